import type { ValueOptions } from '../../../exec/values/export.js';
import { toValues } from '../../../exec/values/from-column.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import { checkValueOptions } from '../value-options.js';
import type { Series } from './core.js';

/** The ways out of a series. */
export class SeriesValues<T> {
  /** The values in a new array. */
  toArray<const Options extends ValueOptions = Defaults>(options?: Options): HandedOut<T, Options>[];
  toArray(this: Series<T>, options?: unknown): unknown[] {
    return toValues(this.table, 0, checkValueOptions('toArray', options));
  }

  /** The values, which is what `JSON.stringify` then writes. */
  toJSON(): T[];
  toJSON(this: Series<T>): unknown[] {
    return toValues(this.table, 0, {});
  }

  /** Each label with its value, in a new array. */
  toPairs<const Options extends ValueOptions = Defaults>(options?: Options): [unknown, HandedOut<T, Options>][];
  toPairs(this: Series<T>, given?: unknown): [unknown, unknown][] {
    const options = checkValueOptions('toPairs', given);
    const label = this.index.reader(options);
    return toValues(this.table, 0, options).map((value, position) => [label(position), value]);
  }

  /** Each value in turn. */
  [Symbol.iterator](): IterableIterator<T>;
  *[Symbol.iterator](this: Series<T>): IterableIterator<unknown> {
    const read = this.reader;
    for (let row = 0; row < this.length; row++) yield read(row);
  }
}
