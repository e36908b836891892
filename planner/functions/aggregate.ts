import { SchemaError } from '../errors.js';
import { decimal, isKind, kindOf, list, MAX_PRECISION } from '../types/dtype.js';
import { isFloat, isInteger } from '../types/traits.js';
import { widenedInteger } from './arithmetic.js';
import type { AggregateTable, Operand, Signature } from './row.js';

function totalRule([{ dtype }]: readonly Operand[]): Signature | undefined {
  if (dtype === 'bigint' || dtype === 'uint64' || kindOf(dtype) === 'duration') return { returns: dtype };
  if (dtype === 'bool' || dtype === 'null' || isInteger(dtype)) return { returns: 'int64' };
  if (isKind(dtype, 'decimal')) return { returns: decimal(MAX_PRECISION, dtype.scale) };
  return isFloat(dtype) ? { returns: 'float64' } : undefined;
}

function productRule(operands: readonly Operand[]): Signature {
  return isInteger(operands[0].dtype)
    ? { returns: widenedInteger(operands) }
    : { args: ['float64'], returns: 'float64' };
}

function joinRule([, separator]: readonly Operand[]): Signature {
  if (separator && separator.value === undefined) throw new SchemaError('The separator to join by must be a constant.');
  return { args: ['string'], returns: 'string' };
}

const counting = { input: 'any', params: [], returns: 'int64', nulls: 'never' } as const;
const total = { input: 'any', params: [], returns: 'widened', resolve: totalRule } as const;
const extreme = { input: 'ordered', params: [], returns: 'same', nulls: 'custom' } as const;
const pick = { ...extreme, input: 'any', ordered: true } as const;
const pickBy = { ...pick, params: ['ordered'] as [by: 'ordered'] } as const;
const position = { ...extreme, returns: 'int64', ordered: true } as const;
const truth = { input: 'bool', params: [], returns: 'bool' } as const;
const bits = { ...extreme, input: 'integer' } as const;
const listing = {
  ...pick,
  returns: 'list',
  resolve: ([{ dtype }]: readonly Operand[]) => ({ returns: list(dtype) }),
} as const;
const joining = {
  params: ['string?'] as [separator: 'string?'],
  returns: 'string',
  resolve: joinRule,
  ordered: true,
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
  /** The number of values that are true, which is null if there are only nulls. */
  countIf: { ...counting, sql: ['count_if', 'countif'], method: false, input: 'bool', nulls: 'custom' },
  /** The sum of the values, which is 0 if there are none. */
  sum: { ...total, sql: ['total'], skipsNulls: true, nulls: 'never' },
  /** The sum of the values, which is null if there are none. */
  sumOrNull: { ...total, sql: ['sum'], method: false, nulls: 'custom' },
  /** The product of the values, which is 1 if there are none. That of integers is exact, and any other a float. */
  product: {
    ...total,
    sql: ['exact_product'],
    skipsNulls: true,
    input: 'number',
    resolve: productRule,
    nulls: 'never',
  },
  /** The product of the values as a float, which is null if there are none. */
  productOrNull: { sql: ['product'], method: false, input: 'float', params: [], returns: 'float64', nulls: 'custom' },
  /** The least value. */
  min: { ...extreme, sql: ['min'], skipsNulls: true },
  /** The greatest value. NaN is greater than every number. */
  max: { ...extreme, sql: ['max'], skipsNulls: true },
  /** The position of the first least value, from 0. */
  argMin: { ...position, sql: ['position_of_min'], skipsNulls: true },
  /** The position of the first greatest value, from 0. NaN is greater than every number, where Polars skips it. */
  argMax: { ...position, sql: ['position_of_max'], skipsNulls: true },
  /** The value in the first row where `by` is least, even if it is null. */
  minBy: { ...pickBy, sql: ['arg_min_null'] },
  /** The value in the first row where `by` is greatest, even if it is null. */
  maxBy: { ...pickBy, sql: ['arg_max_null'] },
  /** Of the values that are not null, the first whose `by` is least. */
  presentMinBy: { ...pickBy, sql: ['arg_min', 'min_by', 'argmin'], method: false },
  /** Of the values that are not null, the first whose `by` is greatest. */
  presentMaxBy: { ...pickBy, sql: ['arg_max', 'max_by', 'argmax'], method: false },
  /** The value in the first row, even if it is null. */
  first: { ...pick, sql: ['first', 'arbitrary'] },
  /** The value in the last row, even if it is null. */
  last: { ...pick, sql: ['last'] },
  /** The first value that is not null. */
  anyValue: { ...pick, sql: ['any_value'] },
  /** Whether any value is true. Nulls are left out. */
  any: { ...truth, sql: ['any_true'], skipsNulls: true, nulls: 'never' },
  /** Whether no value is false. */
  all: { ...truth, sql: ['all_true'], skipsNulls: true, nulls: 'never' },
  /** Whether any value is true, which is null if there are only nulls. */
  anyOrNull: { ...truth, sql: ['bool_or'], method: false, nulls: 'custom' },
  /** Whether no value is false, which is null if there are only nulls. */
  allOrNull: { ...truth, sql: ['bool_and'], method: false, nulls: 'custom' },
  /** The bits that are set in every value. */
  bitwiseAnd: { ...bits, sql: ['bit_and'] },
  /** The bits that are set in any value. */
  bitwiseOr: { ...bits, sql: ['bit_or'] },
  /** The bits that are set in an odd number of the values. */
  bitwiseXor: { ...bits, sql: ['bit_xor'] },
  /** The values as a list, in order and with their nulls. */
  implode: { ...listing, sql: ['implode'], nulls: 'never' },
  /** The values as a list, in order and with their nulls. It is null if there are no rows. */
  implodeOrNull: { ...listing, sql: ['list', 'array_agg'], method: false },
  /** The values that are not null as one text, with a constant separator or else commas. It is null if there are none. */
  joinOrNull: {
    ...joining,
    sql: ['string_agg', 'group_concat', 'listagg'],
    method: false,
    input: 'any',
    nulls: 'custom',
  },
} as const satisfies AggregateTable;

/** The aggregates under `.str`. */
export const stringAggregates = {
  /** The strings that are not null as one, with any constant separator between them. */
  join: { ...joining, sql: ['join_strings'], input: 'string', nulls: 'never' },
} as const satisfies AggregateTable;
