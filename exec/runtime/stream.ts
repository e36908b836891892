import type { Effect, Task } from './task.js';

class Emit<T> {
  constructor(readonly item: T) {}
}

/** The body of a stream: a task that also does `yield emit(item)`. */
export type Producer<T> = Generator<Effect | Emit<T>, void, unknown>;

export function emit<T>(item: T): Emit<T> {
  return new Emit(item);
}

/** Items that a task makes on demand. Nothing runs ahead of `next`, which is where back-pressure comes from. */
export class Stream<T> {
  constructor(private readonly producer: Producer<T>) {}

  static of<T>(...items: T[]): Stream<T> {
    return new Stream(emitAll(items));
  }

  /** The next item, or `undefined` after the last. */
  *next(): Task<T | undefined> {
    return (yield this.#advance()) as T | undefined;
  }

  *#advance(): Task<T | undefined> {
    let step = this.producer.next();
    while (!step.done) {
      if (step.value instanceof Emit) return step.value.item;
      let result: unknown;
      try {
        result = yield step.value;
      } catch (error) {
        step = this.producer.throw(error);
        continue;
      }
      step = this.producer.next(result);
    }
    return undefined;
  }

  *toArray(): Task<T[]> {
    const items: T[] = [];
    for (let item = yield* this.next(); item !== undefined; item = yield* this.next()) items.push(item);
    return items;
  }

  /** Its items as part of another stream's body: `yield* stream.items()`. */
  items(): Producer<T> {
    return mapped(this, (item) => item);
  }

  map<U>(change: (item: T) => U): Stream<U> {
    return new Stream(mapped(this, change));
  }

  /** Ends the stream early, and runs its producer's `finally` blocks. Those cannot wait for anything. */
  close(): void {
    this.producer.return();
  }
}

function* emitAll<T>(items: readonly T[]): Producer<T> {
  for (const item of items) yield emit(item);
}

function* mapped<T, U>(stream: Stream<T>, change: (item: T) => U): Producer<U> {
  for (let item = yield* stream.next(); item !== undefined; item = yield* stream.next()) yield emit(change(item));
}
