/** The static types of a frame's aggregates and window functions. */
import type { FunctionRow } from '../../../planner/functions/row.js';
import type { plainAggregates } from '../../../planner/functions/table.js';
import type { windows } from '../../../planner/functions/window.js';
import type { DeclaredOptions, Result } from '../../lazy/expr/signatures.js';
import type { SkipNulls } from '../../lazy/expr/skip-nulls.js';
import type { Difference, RollingOptions } from '../../lazy/expr/spreads.js';
import type { Fields } from '../../lazy/types/rows.js';
import type { NullOf } from '../../lazy/types/values.js';
import type { Frame } from '../frame/core.js';
import type { Series } from '../series/core.js';
import type { AxisOption } from './along.js';

/** The type of any cell. */
export type Cell<Row> = [Row] extends [infer Known] ? Fields<Known>[keyof Fields<Known>] : never;

/** The same columns, all with values of one type. */
export type AllCells<Row, T> = [Row] extends [infer Known extends object] ? { [Column in keyof Known]: T } : unknown;

/** The names of a table's methods that need no second column. */
type Listed<Name, Fn> = Fn extends { method: false }
  ? never
  : Fn extends { params: readonly 'integer'[] }
    ? Name
    : never;

type Options<Fn> = AxisOption & DeclaredOptions<Fn>;

/** Across the columns, a result may come from any of them. */
type Sequenced<Fn extends FunctionRow, Row, Given> = [Row] extends [infer Known extends object]
  ? { [Column in keyof Known]: Result<Fn, 'columns' extends Given ? Cell<Known> : Known[Column], []> }
  : unknown;

type Summaries<Table, Row> = {
  readonly [Name in keyof Table as Listed<Name, Table[Name]>]: [Table[Name], Cell<Row>] extends [
    infer Fn extends FunctionRow,
    infer T,
  ]
    ? (Fn extends { skipsNulls: true }
        ? (options: Options<Fn> & SkipNulls) => Series<Result<Fn, T, []> | NullOf<T>>
        : unknown) &
        ((options?: Options<Fn>) => Series<Result<Fn, T, []>>)
    : never;
};

type Sequences<Table, Row> = {
  readonly [Name in keyof Table as Listed<Name, Table[Name]>]: [Table[Name], Row] extends [
    infer Fn extends FunctionRow,
    infer Known,
  ]
    ? <Along extends AxisOption['axis'] = 'rows'>(
        ...args: [
          ...(Fn['params'] extends readonly [] ? [] : [size: number]),
          options?: Options<Fn> & { readonly axis?: Along } & (Fn extends { skipsNulls: true }
              ? Partial<SkipNulls>
              : unknown),
        ]
      ) => Frame<Sequenced<Fn, Known, Along>>
    : never;
};

export interface FrameStatistics<Row> extends Summaries<typeof plainAggregates, Row>, Sequences<typeof windows, Row> {
  /** The value that a fraction of the others lie below. */
  quantile(
    fraction: number,
    options?: Options<typeof plainAggregates.quantile>,
  ): Series<Result<typeof plainAggregates.median, Cell<Row>, []>>;
  /** The greatest value less the least. */
  range(options?: AxisOption): Series<Difference<Cell<Row>>>;
  /** Each value less the one `n` places before. */
  diff(n?: number, options?: AxisOption): Frame<AllCells<Row, Difference<Cell<Row>>>>;
  /** The change since `n` places before, as a fraction of the value then. */
  pctChange(n?: number, options?: AxisOption): Frame<AllCells<Row, number | null>>;
  /** The greatest of the last `size` values less the least. */
  rollingRange(size: number, options?: AxisOption & RollingOptions): Frame<AllCells<Row, Difference<Cell<Row>>>>;
  /** How many standard deviations each value lies above the mean. `ddof` is as for `std`. */
  standardize(options?: AxisOption & { readonly ddof?: number }): Frame<AllCells<Row, number | null>>;
  /** How many values in a row have been true, up to each one. It is 0 for false and null. */
  streak(options?: AxisOption): Frame<AllCells<Row, number>>;
  /** The number of the run of equal values that each is in, from 0. */
  rleId(options?: AxisOption): Frame<AllCells<Row, number>>;
}
