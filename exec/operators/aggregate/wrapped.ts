/**
 * Sums of the widest decimals can pass 128 bits on the way to a total or a mean that fits. Such a state is a struct of
 * each sum's low 128 bits and the number of times that they have wrapped around.
 */
import { type Dtype, isKind, WIDEST_DECIMAL } from '../../../planner/types/dtype.js';
import { type Int, toInt } from '../../../planner/types/scalar.js';
import { fromScalars } from '../../column/build.js';
import { type Column, type IntColumn, intColumn, structColumn } from '../../column/column.js';
import { rangeOf, zeros } from '../../column/numbers.js';
import { toScalars } from '../../column/read.js';

/** It takes more than 2^53 values of this many digits to fill 128 bits. */
const SAFE_DIGITS = 22;

export function sumMayWrap(dtype: Dtype): boolean {
  return isKind(dtype, 'decimal') && dtype.precision > SAFE_DIGITS;
}

/** The state of sums that have not wrapped. */
export function neverWrapped(sums: Column): Column {
  return structColumn(sums.length, [sums, intColumn(zeros(sums.length))]);
}

/** The state of sums of a dtype, of any size. */
export function largeTotals(totals: readonly bigint[], dtype: Dtype): Column {
  const lows = totals.map((total) => BigInt.asIntN(128, total));
  const low = fromScalars(lows.map(toInt), WIDEST_DECIMAL);
  if (!sumMayWrap(dtype)) return low;
  const wraps = totals.map((total, i) => Number((total - lows[i]) >> 128n));
  return structColumn(totals.length, [low, fromScalars(wraps, 'int64')]);
}

/** The sums in a state: as a column, unless one of them is too large for any. */
export function unwrapped(state: Column): Column | bigint[] {
  if (state.kind !== 'struct') return state;
  const [low, wraps] = state.fields;
  const range = rangeOf(wraps as IntColumn);
  if (!range?.min && !range?.max) return low;
  const counts = toScalars(wraps, 'int64') as number[];
  return (toScalars(low, WIDEST_DECIMAL) as Int[]).map((sum, i) => BigInt(sum) + (BigInt(counts[i]) << 128n));
}
