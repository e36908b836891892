/** What a query gives, from a file or through a caller's connection. */
import type { Dtype } from '../../../planner/types/dtype.js';
import { isTemporal } from '../../../planner/types/traits.js';
import { type Cell, dtypeOfTexts } from '../books/cells.js';

/** Values for `?` in an array, or for `:name`, `@name` and `$name` in an object. */
export type Params<Value = unknown> = readonly Value[] | Readonly<Record<string, Value>>;

export interface Answer {
  readonly names: readonly string[];
  /** The type that each column was declared with, where it comes straight from a table. */
  readonly types: readonly (string | null | undefined)[];
  readonly columns: readonly (readonly Cell[])[];
  readonly height: number;
  /** Whether a number may stand for an integer. Otherwise integers are bigints, and a number is a real. */
  readonly blursNumbers?: boolean;
}

export type Ask = (query: string, params: Params) => Promise<Answer>;

/** The dtype that a column's declared type and its storage classes suggest. SQLite holds a column to neither. */
export function likelyDtype({ types, columns, blursNumbers }: Answer, position: number): Dtype | undefined {
  const type = types[position]?.toUpperCase() ?? '';
  const cells = columns[position];
  if (/^BOOL/.test(type)) return 'bool';
  if (/REAL|FLOA|DOUB/.test(type)) return 'float64';
  const isEmpty = cells.every((cell) => cell === null);
  if (isEmpty) return EMPTY_DTYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (/^(?:DATE|TIME)/.test(type)) {
    const spelt = dtypeOfTexts(cells);
    if (isTemporal(spelt)) return spelt;
  }
  const isNumber = (cell: Cell): boolean => cell === null || typeof cell === 'number' || typeof cell === 'bigint';
  return !blursNumbers && cells.some((cell) => typeof cell === 'number') && cells.every(isNumber)
    ? 'float64'
    : undefined;
}

const EMPTY_DTYPES: readonly (readonly [type: RegExp, dtype: Dtype])[] = [
  [/INT/, 'int64'],
  [/BLOB/, 'binary'],
  [/^(?:DATETIME|TIMESTAMP)/, 'timestamp'],
  [/^DATE/, 'date'],
  [/^TIME/, 'time'],
  [/^(?:NUMERIC|DECIMAL)/, 'float64'],
];

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
