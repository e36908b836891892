import { decimal, isKind, kindOf, MAX_PRECISION } from '../types/dtype.js';
import { isFloat, isInteger, isNumeric } from '../types/traits.js';
import { count } from './options.js';
import type { AggregateTable, Operand, Signature } from './row.js';

function totalRule([{ dtype }]: readonly Operand[]): Signature | undefined {
  if (dtype === 'bigint' || dtype === 'uint64' || kindOf(dtype) === 'duration') return { returns: dtype };
  if (dtype === 'bool' || dtype === 'null' || isInteger(dtype)) return { returns: 'int64' };
  if (isKind(dtype, 'decimal')) return { returns: decimal(MAX_PRECISION, dtype.scale) };
  return isFloat(dtype) ? { returns: 'float64' } : undefined;
}

function meanRule([{ dtype }]: readonly Operand[]): Signature | undefined {
  return isNumeric(dtype) || dtype === 'bool' || dtype === 'null' ? { returns: 'float64' } : undefined;
}

const counting = { input: 'any', params: [], returns: 'int64', nulls: 'never' } as const;
const total = { input: 'any', params: [], returns: 'widened', resolve: totalRule } as const;
const extreme = { input: 'ordered', params: [], returns: 'same', nulls: 'custom' } as const;
const pick = { ...extreme, input: 'any', ordered: true } as const;
const spread = {
  input: 'float',
  params: [],
  options: { ddof: count(1) },
  returns: 'float64',
  nulls: 'custom',
} as const;

export const aggregates = {
  /** The number of rows. */
  len: { ...counting, sql: ['count_star'], method: false, input: 'none' },
  /** The number of values that are not null. */
  count: { ...counting, sql: ['count'] },
  /** The number of nulls. */
  nullCount: { ...counting, sql: ['null_count'] },
  /** The number of distinct values. Null counts as one. */
  nUnique: { ...counting, sql: ['n_unique'], input: 'ordered' },
  /** The sum of the values, which is 0 if there are none. */
  sum: { ...total, sql: ['total'], nulls: 'never' },
  /** The sum of the values, which is null if there are none. */
  sumOrNull: { ...total, sql: ['sum'], method: false, nulls: 'custom' },
  /** The arithmetic mean. */
  mean: { sql: ['avg', 'mean'], input: 'any', params: [], returns: 'float64', resolve: meanRule, nulls: 'custom' },
  /** The least value. */
  min: { ...extreme, sql: ['min'] },
  /** The greatest value. NaN is greater than every number. */
  max: { ...extreme, sql: ['max'] },
  /** The value in the first row, even if it is null. */
  first: { ...pick, sql: ['first', 'arbitrary'] },
  /** The value in the last row, even if it is null. */
  last: { ...pick, sql: ['last'] },
  /** The variance, whose divisor is the number of values less `ddof`. */
  var: { ...spread, sql: ['var_samp', 'variance'], presets: { var_pop: { ddof: 0 } } },
  /** The standard deviation: the square root of `var`. */
  std: { ...spread, sql: ['stddev_samp', 'stddev'], presets: { stddev_pop: { ddof: 0 } } },
} as const satisfies AggregateTable;
