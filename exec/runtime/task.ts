/**
 * Tasks: work that is written once and can be run with or without blocking.
 *
 * A task is a generator that yields whatever it must wait for. `runAsync` awaits those things, which is how `collect()`
 * leaves the event loop free, and `runSync` blocks on them, which is how the eager verbs use the same engine.
 */
import { LazuliError } from '../../planner/errors.js';

/** Something to wait for, in either way. */
export class Wait {
  constructor(
    readonly promise: () => Promise<unknown>,
    readonly block: () => unknown,
  ) {}
}

export type Effect = Wait | Task<unknown>;
export interface Task<T> extends Generator<Effect, T, unknown> {}

/** Runs a task from inside another. Unlike a bare `yield*` this costs no stack, so tasks can nest to any depth. */
export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

/** The value of a promise. Only a task that is run asynchronously can wait for one. */
export function* awaited<T>(value: T | Promise<T>): Task<T> {
  if (!(value instanceof Promise)) return value;
  const refuse = (): never => {
    value.catch(() => {});
    throw new LazuliError('This query reads a file or a stream, so it cannot run eagerly. Use await query.collect().');
  };
  return (yield new Wait(() => value, refuse)) as T;
}

export function runSync<T>(task: Task<T>): T {
  const steps = flatten(task);
  let step = steps.next();
  while (!step.done) {
    const wait = step.value;
    step = steps.next(attempt(() => wait.block()));
  }
  return step.value;
}

/** Once `signal` is aborted, whatever the task waits for fails with the signal's reason. */
export async function runAsync<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  const steps = flatten(task);
  const step = steps.next();
  return step.done ? step.value : resume(steps, step, signal);
}

/** The task's result at once if it has nothing to wait for, and otherwise a promise of it. */
export function runPromptly<T>(task: Task<T>): T | Promise<T> {
  const steps = flatten(task);
  const step = steps.next();
  return step.done ? step.value : resume(steps, step);
}

async function resume<T>(
  steps: Generator<Wait, T, Outcome>,
  from: IteratorResult<Wait, T>,
  signal?: AbortSignal,
): Promise<T> {
  let step = from;
  while (!step.done) {
    const outcome = await unlessAborted(step.value.promise(), signal).then(
      (value): Outcome => ({ failed: false, value }),
      (value): Outcome => ({ failed: true, value }),
    );
    step = steps.next(outcome);
  }
  return step.value;
}

/** The promise, but failed with the signal's reason as soon as that is aborted. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

interface Outcome {
  readonly failed: boolean;
  readonly value: unknown;
}

function attempt(work: () => unknown): Outcome {
  try {
    return { failed: false, value: work() };
  } catch (value) {
    return { failed: true, value };
  }
}

/** Runs nested tasks on a stack of its own, and yields only their waits. */
function* flatten<T>(root: Task<T>): Generator<Wait, T, Outcome> {
  const stack: Task<unknown>[] = [root];
  let outcome: Outcome = { failed: false, value: undefined };
  while (stack.length > 0) {
    const task = stack[stack.length - 1];
    let step: IteratorResult<Effect, unknown>;
    try {
      step = outcome.failed ? task.throw(outcome.value) : task.next(outcome.value);
    } catch (value) {
      stack.pop();
      outcome = { failed: true, value };
      continue;
    }
    outcome = { failed: false, value: step.done ? step.value : undefined };
    if (step.done) stack.pop();
    else if (step.value instanceof Wait) outcome = yield step.value;
    else stack.push(step.value);
  }
  if (outcome.failed) throw outcome.value;
  return outcome.value as T;
}
