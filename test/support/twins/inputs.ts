/** The columns that twins are called on. */
import { importerFor } from '../../../exec/values/import.js';
import { type Field, newField } from '../../../planner/expr/nodes.js';
import {
  category,
  type Dtype,
  decimal,
  formatDtype,
  list,
  map,
  struct,
  timestamp,
} from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { Frame } from '../../../src/index.js';
import { presentValue } from '../../../src/testing/data/values.js';
import { tableOfRows } from '../../../src/testing/rows.js';
import { portable } from '../portable.js';
import { seeded } from '../seeded.js';

/** One dtype of each kind that DuckDB has too. */
export const DTYPES: readonly Dtype[] = [
  ...(['int64', 'float64', 'string', 'bool', 'timestamp', 'date', 'time', 'duration', 'binary'] as const),
  ...(['int8', 'int16', 'int32', 'bigint', 'uint8', 'uint16', 'uint32', 'uint64', 'float32'] as const),
  ...[decimal(4, 1), decimal(18, 3), decimal(30, 10), category(['low', 'a', 'high', ''])],
  ...[timestamp('s'), timestamp('ms'), timestamp('ns'), timestamp('us', 'UTC')],
  ...[list('int64'), list('float64'), list('string'), list('bool'), list(list('int32'))],
  ...[struct({ a: 'int32', b: 'string' }), map('string', 'int64')],
];

/** The sizes of the groups that aggregates see. The first is all null, and the last four hold no extreme values. */
const GROUP_SIZES = [2, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6, 6, 3, 5, 8, 12];
const NULL_ROWS = 2;
const ORDINARY_FROM = 44;
const GROUPS = GROUP_SIZES.flatMap((size, group) => Array<number>(size).fill(group));

/** Which result each row goes into. A scalar function has one for each row, and an aggregate one for each group. */
export interface Units {
  readonly column: string;
  /** The first row of each unit, and then the number of rows. */
  readonly starts: readonly number[];
}

export const ROWS: Units = { column: 'i', starts: [...GROUPS.keys(), GROUPS.length] };
export const GROUPED: Units = { column: 'g', starts: [...GROUP_SIZES.map((_, g) => GROUPS.indexOf(g)), GROUPS.length] };

export interface InputColumn extends Field {
  readonly values: readonly Scalar[];
}

export class Inputs {
  readonly #columns = new Map<string | readonly unknown[], InputColumn[]>();
  #count = 0;

  /** The column for an argument. Those for other positions are equal to it in some rows and differ in the rest. */
  columnFor(position: number, dtype: Dtype, given?: readonly unknown[]): InputColumn {
    const key = given ?? formatDtype(dtype);
    const columns = this.#columns.get(key) ?? [];
    this.#columns.set(key, columns);
    columns[position] ??= { ...newField(`c${this.#count++}`, dtype), values: valuesFor(position, dtype, given) };
    return columns[position];
  }
}

/** The columns, after those that number the rows and the groups. */
export function frameOf(inputs: readonly InputColumn[]): Frame {
  const numbering = [ROWS, GROUPED].map(({ column }) => newField(column, 'int32'));
  const rows = GROUPS.map((group, row) => [row, group, ...inputs.map(({ values }) => values[row])]);
  return new Frame(tableOfRows([...numbering, ...inputs], rows));
}

function valuesFor(position: number, dtype: Dtype, given: readonly unknown[] | undefined): Scalar[] {
  const [shared, own] = ['shared', position].map((whose) => seeded(`${formatDtype(dtype)} ${whose}`));
  const pool = given?.map(importerFor(dtype));
  const unused: Scalar[] = [];
  return GROUPS.map((_, row) => {
    const random = row % 6 === 0 ? shared : own;
    if (row < NULL_ROWS || random.chance(0.1)) return null;
    if (pool) {
      if (unused.length === 0) unused.push(...own.sample(pool, pool.length, pool.length));
      return unused.pop()!;
    }
    return portable(presentValue(random, dtype, { nulls: 0.15, extremes: row < ORDINARY_FROM ? 0.6 : 0 }), dtype);
  });
}
