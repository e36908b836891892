import type { ValueOptions } from '../../../exec/values/export.js';
import { checkValueOptions } from '../value-options.js';
import type { Index } from './core.js';

/** The ways out of an index. */
export class IndexValues<L> {
  /** The labels in a new array. */
  toArray(options?: ValueOptions): L[];
  toArray(this: Index<L>, options?: unknown): L[] {
    const read = this.reader(checkValueOptions('toArray', options));
    return Array.from({ length: this.length }, (_, position) => read(position));
  }

  /** The labels, which is what `JSON.stringify` then writes. */
  toJSON(): L[] {
    return this.toArray();
  }

  /** Each label in turn. */
  [Symbol.iterator](): IterableIterator<L>;
  *[Symbol.iterator](this: Index<L>): IterableIterator<L> {
    const read = this.reader();
    for (let position = 0; position < this.length; position++) yield read(position);
  }
}
