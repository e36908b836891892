/** A `DictOfSeries` to and from frames, records and CSV. */
import { intColumn } from '../../../exec/column/column.js';
import type { CsvWriteOptions } from '../../../exec/formats/csv/index.js';
import { partsOf, pickLabels } from '../../../exec/labels/level.js';
import { locate, sortedRows } from '../../../exec/labels/match.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { rowReader } from '../../../exec/values/from-column.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, oneOf, resolveOptions, text } from '../../../planner/functions/options.js';
import { conformed } from '../../labelled/columnwise.js';
import { assemble, Frame } from '../../labelled/frame/core.js';
import { reindexing } from '../../labelled/index/align.js';
import type { Index } from '../../labelled/index/core.js';
import { Entries } from '../../labelled/iterate/entries.js';
import { fillOf } from '../../labelled/pairing.js';
import { Series } from '../../labelled/series/core.js';
import { tableOf } from '../../labelled/tables.js';
import { checkValueOptions } from '../../labelled/value-options.js';
import type { Writer } from '../../lazy/sinks.js';
import type { Untyped } from '../../lazy/types/rows.js';
import type { Defaults, HandedOut, Literal } from '../../lazy/types/values.js';
import { type DictOfSeries, inSeries } from './core.js';
import { commonIndex, stackedLabels, stackedOwners, stackedValues, uniqueIndexes } from './stacking.js';

export interface ToFrameOptions {
  /** Which labels the frame has: those of any series (`'outer'` or `'full'`, the default), or of every one (`'inner'`). */
  readonly how?: 'outer' | 'full' | 'inner';
  /** Stands where a series has no row. By default it is null. A null that was there stays. */
  readonly fillValue?: Literal;
}

export interface ToLongOptions {
  /** The name of the column that says which series a row is from, by default `'variable'`. */
  readonly variableName?: string;
  /** The name of the column of values, by default `'value'`. */
  readonly valueName?: string;
}

export interface DictWriting {
  /**
   * Writes `toFrame()` as a CSV file, or with no path gives its bytes. Under `{ layout: 'long' }` it writes `toLong()`,
   * in which no row and a null stay different.
   */
  readonly writeCsv: Writer<CsvWriteOptions & { readonly layout?: 'wide' | 'long' }>;
}

export const LONG_NAMES = { variableName: text('variable', []), valueName: text('value', []) };

export class DictConverting<T> {
  /** A frame with a column for each series, all padded or cut to the same labels. */
  toFrame(options?: ToFrameOptions): Frame<Record<string, T | null>>;
  toFrame(this: DictOfSeries, options?: unknown): Frame {
    const { fillValue, ...others } = checkOptionNames(['how', 'fillValue'], options, 'toFrame');
    const { how } = resolveOptions({ how: oneOf('outer', 'full', 'inner') }, others, 'toFrame');
    const index = commonIndex(this) ?? this.indexOf(how === 'inner' ? 'intersection' : 'union');
    return padded('toFrame', this, index, fillValue);
  }

  /**
   * A frame with a row for each value, series by series: its label, the name of its series, and the value. Nothing is
   * padded, and `DictOfSeries.fromLong` undoes it.
   */
  toLong(options?: ToLongOptions): Frame<Untyped>;
  toLong(this: DictOfSeries, options?: unknown): Frame {
    const { variableName, valueName } = resolveOptions(LONG_NAMES, options, 'toLong');
    if (variableName === valueName)
      throw new SchemaError(`toLong: variableName and valueName must differ, but both are '${valueName}'.`);
    const columns = [
      { ...partsOf(pickLabels(this.columnIndex.levels[0], stackedOwners(this))), name: variableName },
      { ...stackedValues(this.series.map(({ column }) => column)), name: valueName },
    ];
    const indexes = this.series.map(({ index }) => index);
    return new Frame(tableOf(columns, this.size), undefined, stackedLabels('toLong', indexes)).resetIndex();
  }

  /** The values of each series in an array, by name. */
  toColumns<const Options extends ValueOptions = Defaults>(options?: Options): Record<string, HandedOut<T, Options>[]>;
  toColumns(this: DictOfSeries, given?: unknown): Record<string, unknown[]> {
    const options = checkValueOptions('toColumns', given);
    return Object.fromEntries(Array.from(this, ([name, series]) => [name, series.toArray(options)]));
  }

  /** The labels and values of each series in pairs, by name, which is what `JSON.stringify` then writes. */
  toJSON(): Record<string, [label: unknown, value: T][]>;
  toJSON(this: DictOfSeries): Record<string, unknown> {
    return Object.fromEntries(Array.from(this, ([name, series]) => [name, series.toPairs()]));
  }

  /** Each label of `indexOf()` with a record of the values there. A series that has no such row has no key. */
  rowEntries<const Options extends ValueOptions = Defaults>(
    options?: Options,
  ): Entries<Partial<Record<string, HandedOut<T, Options>>>>;
  rowEntries(this: DictOfSeries, given?: unknown): Entries {
    const options = checkValueOptions('rowEntries', given);
    const stacked = stackedLabels('rowEntries', uniqueIndexes('rowEntries', this));
    const labels = this.indexOf();
    return new Entries(labels, () => recordsOf(this, locate(labels.levels, stacked.levels), options));
  }

  /** The only value, if there is just one; or the only series; or a series by name, if each has one row; or else this. */
  squeeze(): T | Series<T> | DictOfSeries<T>;
  squeeze(this: DictOfSeries): unknown {
    const { series, width, size } = this;
    if (width === 1) return size === 1 ? series[0].iat(0) : series[0];
    if (width === 0 || series.some(({ length }) => length !== 1)) return this;
    return new Series(stackedValues(series.map(({ column }) => column)), undefined, this.columnIndex);
  }
}

export class DictCsv {
  async writeCsv(this: DictOfSeries, ...args: unknown[]): Promise<unknown> {
    const [path, given = {}] = isPlainObject(args[0]) ? [undefined, args[0]] : args;
    const { layout, ...options } = checkOptionNames(Object.keys(given ?? {}), given, 'writeCsv');
    const isLong = resolveOptions({ layout: oneOf('wide', 'long') }, { layout }, 'writeCsv').layout === 'long';
    return (isLong ? this.toLong() : this.toFrame()).writeCsv(path as string, options);
  }
}

/** A frame of every series on the same labels. */
export function padded(method: string, dict: DictOfSeries, index: Index, fillValue?: unknown): Frame {
  const fill = fillOf(method, fillValue);
  const columns = Array.from(dict, ([name, series]) =>
    inSeries(name, () => conformed(method, [series.column], reindexing(series.index, index, method), fill)[0]),
  );
  return assemble(columns, { index, columnIndex: dict.columnIndex });
}

/** `places` has, for each of the stacked values, the position of its label. */
function* recordsOf(dict: DictOfSeries, places: Int32Array, options: ValueOptions): Generator<[number, unknown]> {
  const { columns, series } = dict;
  const readers = series.map(({ table }) => rowReader(table, 0, options));
  const owners = stackedOwners(dict);
  let stacked = 0;
  const starts = series.map(({ length }) => {
    stacked += length;
    return stacked - length;
  });
  const cells = sortedRows([{ dtype: 'int32', column: intColumn(places) }]);
  let fields: [string, unknown][] = [];
  for (const [i, cell] of cells.entries()) {
    const owner = owners[cell];
    fields.push([columns[owner], readers[owner](cell - starts[owner])]);
    if (places[cells[i + 1]] === places[cell]) continue;
    yield [places[cell], Object.fromEntries(fields)];
    fields = [];
  }
}
