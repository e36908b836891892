import { totalLength } from '../../../exec/column/slice.js';
import { Collector } from '../../../exec/values/collector.js';
import { isNumberArray } from '../../../exec/values/kinds.js';
import { type ColumnParts, type ImportOptions, toColumn } from '../../../exec/values/to-column.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import { type Dtype, sameDtype } from '../../../planner/types/dtype.js';
import { checkItems } from '../../lazy/arguments.js';
import type { NullOf, Stored, ValueOf } from '../../lazy/types/values.js';
import { type IndexLike, indexFor, indexOption } from '../index/from.js';
import { Series } from './core.js';

export interface SeriesOptions<D extends Dtype = Dtype> {
  /** Its name, which it keeps as a column. */
  readonly name?: string;
  /** A label for each value. By default they count from 0. */
  readonly index?: IndexLike;
  /** The dtype, which every value must fit. Left out, it is inferred from them. */
  readonly dtype?: D;
  /** False shares a typed array's memory where that is possible. You must then never change the array. */
  readonly copy?: boolean;
}

/** The type of a column's values, given that of what was put in and the dtype that was declared, if any was. */
export type Imported<T, D> = [D] extends [never] ? Stored<T> : D extends 'object' ? T : ValueOf<D> | NullOf<Stored<T>>;

const SERIES_OPTIONS = {
  name: optional(text(undefined, [])),
  dtype: optional(dtypeOption),
  copy: flag(true),
  index: indexOption,
};

/**
 * A series of the values in an array, a typed array or any other iterable. Safe integers become int64, other numbers
 * float64, bigints `'bigint'` and `Date`s timestamps; `undefined` is null.
 */
export function from<T, const D extends Dtype = never>(
  values: Iterable<T> & object,
  options?: SeriesOptions<D>,
): Series<Imported<T, D>>;
export function from(values: unknown, given?: unknown): Series {
  const { name, index, ...options } = resolveOptions(SERIES_OPTIONS, given, 'Series.from');
  const place = (row: number): string => `Series.from: row ${row}`;
  const column = importColumn('Series.from', 'the values', values, { ...options, place });
  const original = values instanceof Series ? values : undefined;
  return new Series(
    column,
    name ?? original?.name,
    indexFor('Series.from', index ?? original?.index, totalLength(column.parts)),
  );
}

/** A column from a series, a collector, a typed array or any other iterable, which `what` names for errors. */
export function importColumn(method: string, what: string, values: unknown, options: ImportOptions): ColumnParts {
  if (values instanceof Collector || isNumberArray(values)) return toColumn(values, options);
  if (!(values instanceof Series)) return toColumn(checkItems(method, what, values), options);
  const { dtype = values.dtype } = options;
  return sameDtype(dtype, values.dtype) ? values.column : values.cast(dtype).column;
}
