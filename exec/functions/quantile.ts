import type { Call } from '../../planner/functions/row.js';
import { fractionsOf } from '../../planner/functions/statistics.js';
import { type Dtype, isKind, kindOf } from '../../planner/types/dtype.js';
import { decimalToFloat } from '../../planner/types/number-text.js';
import { addInts, type Int, multiplyInts, type Scalar, toInt } from '../../planner/types/scalar.js';
import { isFloat, isTemporal, scaleOf } from '../../planner/types/traits.js';

/** The rank, from 0, of a quantile among `count` sorted values. A fraction lies between two of them. */
type Ranking = (fraction: number, count: number) => number;

const linear: Ranking = (fraction, count) => fraction * (count - 1);

const RANKINGS = {
  linear,
  nearest: (fraction, count) => Math.round(linear(fraction, count)),
  lower: (fraction, count) => Math.floor(linear(fraction, count)),
  higher: (fraction, count) => Math.ceil(linear(fraction, count)),
  midpoint: (fraction, count) => (Math.floor(linear(fraction, count)) + Math.ceil(linear(fraction, count))) / 2,
  equiprobable: (fraction, count) => Math.max(Math.ceil(fraction * count), 1) - 1,
  // 0.07 * 100 is more than 7 in floats, but SQL's fraction is a decimal.
  discrete: (fraction, count) => Math.max(Math.ceil(fraction * count * (1 - Number.EPSILON)), 1) - 1,
} satisfies Record<string, Ranking>;

export type Interpolation = keyof typeof RANKINGS;

/** The result of a call for `count` values, of which there is at least one. `valueAt` gives each by its rank. */
export type Quantiles = (count: number, valueAt: (rank: number) => Scalar) => Scalar;

/** A call without a second argument is for the median. */
export function quantilesFor({ inputs: [input, given], dtype }: Call, interpolation: Interpolation): Quantiles {
  const fractions = given ? fractionsOf(given)! : [0.5];
  const isList = given !== undefined && isKind(given.dtype, 'list');
  const result = isList && isKind(dtype, 'list') ? dtype.item : dtype;
  const [rankOf, between] = [RANKINGS[interpolation], interpolator(input.dtype, result)];
  return (count, valueAt) => {
    const values = fractions.map((fraction) => {
      const rank = rankOf(fraction, count);
      return between(valueAt(Math.floor(rank)), valueAt(Math.ceil(rank)), rank % 1);
    });
    return isList ? values : values[0];
  };
}

/** The value that lies a share of the way from one to another. */
function interpolator(from: Dtype, to: Dtype): (low: Scalar, high: Scalar, share: number) => Scalar {
  if (isFloat(to)) {
    const scale = scaleOf(from);
    const toFloat = (value: Scalar): number => (scale > 0 ? decimalToFloat(value as Int, scale) : Number(value));
    const rounded = to === 'float32' ? Math.fround : Number;
    return (low, high, share) => rounded(betweenFloats(toFloat(low), toFloat(high), share));
  }
  if (!isTemporal(to) && !isKind(to, 'decimal')) return (low) => low;
  // As in DuckDB, a moment is the nearest, and any other count is rounded down.
  const whole = kindOf(to) === 'timestamp' ? Math.round : Math.floor;
  return (low, high, share) => {
    const gap = addInts(high as Int, multiplyInts(low as Int, -1));
    return addInts(
      low as Int,
      toInt(share === 0.5 && typeof gap === 'bigint' ? gap / 2n : BigInt(whole(Number(gap) * share))),
    );
  };
}

function betweenFloats(low: number, high: number, share: number): number {
  if (low === high) return low;
  return Number.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
}
