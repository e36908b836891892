/** The tables that random SQL reads. */
import { type Dtype, decimal, type Schema } from '../../../planner/types/dtype.js';
import type { Sort } from './expressions.js';

/** A column's first letter tells its sort, so that columns of one name can be joined by `USING`. */
const LETTERS: Record<Sort, string> = {
  int: 'i',
  float: 'f',
  decimal: 'n',
  string: 's',
  bool: 'b',
  date: 'd',
  timestamp: 'm',
};

const shared = { i: 'int64', f: 'float64', s: 'string', b: 'bool', d: 'date' } satisfies Record<string, Dtype>;

export const SCHEMAS = {
  t: { ...shared, i2: 'int32', n: decimal(9, 2), m: 'timestamp' },
  u: { ...shared, i: 'int32', i3: 'int64', n: decimal(5, 1), s2: 'string' },
} satisfies Record<string, Schema>;

export function sortOf(column: string): Sort {
  return (Object.keys(LETTERS) as Sort[]).find((sort) => LETTERS[sort] === column[0])!;
}

export function columnOfSort(sort: Sort): string {
  return LETTERS[sort];
}
