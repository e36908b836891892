/** Going through values, rows and columns with their labels. */
import { blankRecord, type ValueOptions } from '../../../exec/values/export.js';
import { rowReader } from '../../../exec/values/from-column.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { Fields } from '../../lazy/types/rows.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import type { Frame } from '../frame/core.js';
import type { AnyValue } from '../frame/selecting.js';
import { rowsAsColumns } from '../reshape/transpose.js';
import { Series } from '../series/core.js';
import { checkValueOptions } from '../value-options.js';
import { Entries, entriesOf } from './entries.js';

// Rows are turned into series this many cells at a time, which costs far less than one by one.
const BLOCK_CELLS = 1 << 14;

export class SeriesEntries<T> {
  /** Each label with its value. */
  entries<const Options extends ValueOptions = Defaults>(options?: Options): Entries<HandedOut<T, Options>>;
  entries(this: Series, options?: unknown): Entries {
    return entriesOf(this.index, rowReader(this.table, 0, checkValueOptions('entries', options)));
  }
}

export class FrameEntries<Row> {
  /** Each row's label with its values as a series, under the labels of the columns and in a dtype that holds them all. */
  rowEntries(options: { readonly as: 'series' }): Entries<Series<AnyValue<Row>>>;
  /** Each row's label with its values in an array. */
  rowEntries<const Options extends ValueOptions & { readonly as: 'array' }>(
    options: Options,
  ): Entries<HandedOut<AnyValue<Row>, Options>[]>;
  /**
   * Each row's label with its record.
   *
   * @example frame.rowEntries().apply(({ distance, hours }) => distance / hours)
   */
  rowEntries<const Options extends ValueOptions & { readonly as?: 'record' } = Defaults>(
    options?: Options,
  ): Entries<HandedOut<Fields<Row>, Options>>;
  rowEntries(this: Frame, given?: unknown): Entries {
    const { as, ...rest } = checkOptionNames(['as', 'int64', 'decimal', 'temporal'], given, 'rowEntries');
    const form = resolveOptions({ as: oneOf('record', 'array', 'series') }, { as }, 'rowEntries').as;
    const options = checkValueOptions('rowEntries', rest);
    if (form === 'series') return new Entries(this.index, () => rowsAsSeries(this));
    const names = this.columns;
    const readers = names.map((_, position) => rowReader(this.table, position, options));
    if (form === 'array') return entriesOf(this.index, (row) => readers.map((read) => read(row)));
    const blank = blankRecord(names);
    return entriesOf(this.index, (row) => {
      const record = { ...blank };
      for (let i = 0; i < names.length; i++) record[names[i]] = readers[i](row);
      return record;
    });
  }

  /** Each column's label with its series. */
  columnEntries(): Entries<Series<AnyValue<Row>>>;
  columnEntries(this: Frame): Entries {
    return entriesOf(this.columnIndex, (position) => this.seriesAt(position));
  }
}

function* rowsAsSeries(frame: Frame): Generator<[position: number, row: Series]> {
  const blockRows = Math.max(16, Math.floor(BLOCK_CELLS / (frame.width + 1)));
  for (let start = 0; start < frame.height; start += blockRows) {
    const rows = rowsAsColumns('rowEntries', frame.sliced(start, blockRows));
    for (const [i, row] of rows.entries()) yield [start + i, new Series(row, undefined, frame.columnIndex)];
  }
}
