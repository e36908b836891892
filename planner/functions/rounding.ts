import { decimal, isKind, MAX_PRECISION } from '../types/dtype.js';
import type { Int } from '../types/scalar.js';
import { isFloat, isInteger } from '../types/traits.js';
import { widenedInteger } from './arithmetic.js';
import { oneOf } from './options.js';
import type { Call, Operand, ScalarTable, Signature } from './row.js';

const NO_DIGITS: Operand = { dtype: 'int64', value: 0 };

/** Whether rounding may reach the digits before the point, and so need one more of them. */
function mayCarry({ value }: Operand): boolean {
  return value === undefined || (value !== null && (value as Int) < 0);
}

/** A decimal loses the places that a constant number of digits rounds away. */
function roundingRule([{ dtype }, digits = NO_DIGITS]: readonly Operand[]): Signature {
  if (isInteger(dtype)) return { returns: mayCarry(digits) ? widenedInteger([{ dtype }]) : dtype };
  if (!isKind(dtype, 'decimal')) return { returns: dtype };
  const scale = Math.max(0, Math.min(dtype.scale, Number(digits.value ?? dtype.scale)));
  const grows = scale === dtype.scale && mayCarry(digits);
  return { returns: decimal(Math.min(MAX_PRECISION, dtype.precision + Number(grows)), scale) };
}

const toWhole = {
  input: 'number',
  params: [],
  returns: 'same',
  resolve: roundingRule,
  nulls: 'propagate',
  canFail: false,
} as const;

const toDigits = {
  ...toWhole,
  params: ['integer?'] as [digits: 'integer?'],
  canFail: ({ inputs: [{ dtype }, digits = NO_DIGITS] }: Call) => !isFloat(dtype) && mayCarry(digits),
} as const;

export const rounding = {
  /**
   * The nearest number with `digits` places after the point, or before it if negative. Halves go to the even
   * neighbour, and in SQL's `round` away from zero. Unlike in Polars, a decimal loses the places that are rounded away.
   */
  round: {
    ...toDigits,
    sql: ['round_even', 'roundbankers'],
    presets: { round: { mode: 'halfAwayFromZero' } },
    options: { mode: oneOf('halfToEven', 'halfAwayFromZero') },
  },
  /** The number cut off after `digits` places, toward zero. */
  trunc: { ...toDigits, sql: ['trunc'], canFail: false },
  /** The greatest whole number that is not greater. An integer stays one, where DuckDB makes it a float. */
  floor: { ...toWhole, sql: ['floor'] },
  /** The least whole number that is not less. An integer stays one, where DuckDB makes it a float. */
  ceil: { ...toWhole, sql: ['ceil', 'ceiling'] },
} as const satisfies ScalarTable;
