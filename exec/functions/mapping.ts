import { ComputeError } from '../../planner/errors.js';
import type { mapping } from '../../planner/functions/mapping.js';
import type { Call } from '../../planner/functions/row.js';
import { formatFloat } from '../../planner/types/number-text.js';
import { addInts, compareScalars, type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import { showScalar } from '../../planner/types/text.js';
import { INT64, isFloat } from '../../planner/types/traits.js';
import { type Column, intColumn } from '../column/column.js';
import { asFloat64 } from '../column/numbers.js';
import { scratch } from '../kernels/scratch.js';
import { type FloatLoop, looping } from './floats.js';
import { type Impl, type Impls, perRow, type RowFunction, type Shortcut } from './impl.js';

function extreme(direction: 1 | -1): Impl {
  const better = (best: Scalar, value: Scalar): Scalar =>
    best === null || (value !== null && compareScalars(value, best) * direction > 0) ? value : best;
  return (...values: Scalar[]) => values.reduce(better);
}

function clip(value: Scalar, lower: Scalar, upper: Scalar = null): Scalar {
  if (value === null || Number.isNaN(value)) return value;
  if (lower !== null && !Number.isNaN(lower) && compareScalars(value, lower) < 0) return lower;
  return upper !== null && compareScalars(value, upper) > 0 ? upper : value;
}

function clipLoop(lower: number, upper: number): FloatLoop {
  return (values, out) => {
    for (let i = 0; i < out.length; i++) {
      const value = values[i];
      if (value < lower) out[i] = lower;
      else if (value > upper) out[i] = upper;
      else out[i] = value;
    }
  };
}

const clipToConstants: Shortcut = (call) => {
  const [lower, upper = null] = call.inputs.slice(1).map(({ value }) => (value === undefined ? 'varies' : value));
  if (![lower, upper].every((bound) => bound === null || typeof bound === 'number')) return undefined;
  const [least, most] = [(lower ?? Number.NEGATIVE_INFINITY) as number, (upper ?? Number.POSITIVE_INFINITY) as number];
  const loop = clipLoop(least, most);
  if (isFloat(call.dtype)) return looping(call, loop);
  if (least >= 2 ** 31 || most < -(2 ** 31)) return undefined;
  return ([column]) => clipNarrowInts(column, loop);
};

function clipNarrowInts(column: Column, loop: FloatLoop): Column | undefined {
  if (column.kind !== 'int' || column.values.BYTES_PER_ELEMENT === 8) return undefined;
  const [clipped, out] = [scratch(Float64Array, column.length), scratch(Int32Array, column.length)];
  loop(asFloat64(column.values), clipped);
  out.set(clipped);
  return intColumn(out, column.valid);
}

/** How many of the sorted values come before this one. With `orEqual`, one that equals it counts too. */
function countBefore(sorted: readonly Scalar[], value: Scalar, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compareScalars(sorted[middle], value);
    if (order < 0 || (orEqual && order === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function cut({ inputs, options }: Call): RowFunction {
  const breaks = (inputs[1].value as Scalar[]).toSorted(compareScalars);
  return (value: Scalar) => (Number.isNaN(value) ? null : countBefore(breaks, value, options.leftClosed as boolean));
}

function widthBucket(value: number, low: number, high: number, count: Int): Int {
  if (count < 1 || count >= INT64.max || low === high || !Number.isFinite(high - low) || Number.isNaN(value)) {
    const shown = [value, low, high].map((float) => formatFloat(float, 'float64')).join(', ');
    throw new ComputeError(
      `Cannot compute width_bucket(${shown}, ${count}). It takes a number, two different finite bounds and a positive count.`,
    );
  }
  const share = (value - low) / (high - low);
  if (share < 0) return 0;
  if (share >= 1) return addInts(count, 1);
  return toInt(BigInt(Math.floor(share * Number(count))) + 1n);
}

function replace({ inputs: [{ dtype }, old, fresh] }: Call): RowFunction {
  const pairs = (old.value as Scalar[])
    .map((key, i) => [key, (fresh.value as Scalar[])[i]])
    .sort(([a], [b]) => compareScalars(a, b));
  const keys = pairs.map(([key]) => key);
  return (value: Scalar, _old: Scalar, _fresh: Scalar, fallback?: Scalar) => {
    const at = countBefore(keys, value, false);
    if (at < keys.length && compareScalars(keys[at], value) === 0) return pairs[at][1];
    if (fallback !== undefined || value === null) return fallback ?? null;
    throw new ComputeError(
      `replaceStrict has no new value for ${showScalar(value, dtype)}. Add one, or give the option 'default'.`,
    );
  };
}

export const mappingImpls: Impls<typeof mapping> = {
  greatest: extreme(1),
  least: extreme(-1),
  clip: perRow(() => clip, clipToConstants),
  cut: perRow(cut),
  widthBucket,
  replace: perRow(replace),
};
