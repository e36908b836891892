import type { ValueOptions } from '../../../exec/values/export.js';
import { rowReader, toValues } from '../../../exec/values/from-column.js';
import { LabelError } from '../../../planner/errors.js';
import { INSPECT, terminalWidth } from '../../display/inspect.js';
import { type DisplayOptions, renderTable } from '../../display/table.js';
import { counted } from '../../display/text.js';
import { checkInteger } from '../../lazy/arguments.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import { checkValueOptions } from '../value-options.js';
import type { Series } from './core.js';

/** Kept between calls of `iat`, which is often called in a loop. */
const readers = new WeakMap<object, (row: number) => unknown>();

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

  /** The value at a position, which counts from the end if it is negative. One past either end is a `LabelError`. */
  iat<const Options extends ValueOptions = Defaults>(position: number, options?: Options): HandedOut<T, Options>;
  iat(this: Series<T>, position: number, options?: unknown): unknown {
    const row = checkInteger('iat', 'the position', position) < 0 ? position + this.length : position;
    if (row < 0 || row >= this.length) {
      throw new LabelError(`iat: there is no position ${position} in a series of ${counted(this.length, 'value')}.`);
    }
    if (options !== undefined) return rowReader(this.table, 0, checkValueOptions('iat', options))(row);
    if (!readers.has(this)) readers.set(this, rowReader(this.table, 0, {}));
    return readers.get(this)!(row);
  }

  /** Each value in turn. */
  [Symbol.iterator](): IterableIterator<T>;
  *[Symbol.iterator](this: Series<T>): IterableIterator<unknown> {
    const read = rowReader(this.table, 0, {});
    for (let row = 0; row < this.length; row++) yield read(row);
  }

  /** The values as a table, with their name and dtype. */
  toString(options?: DisplayOptions): string;
  toString(this: Series<T>, options?: DisplayOptions): string {
    return renderTable(this.table, `Series: ${counted(this.length, 'value')}`, options);
  }

  /** @internal */
  [INSPECT](this: Series<T>): string {
    return this.toString({ maxWidth: terminalWidth() });
  }
}
