/** What the implementations of the time functions share in taking arguments and giving results. */
import { ComputeError, SchemaError } from '../../../planner/errors.js';
import type { Call } from '../../../planner/functions/row.js';
import { type Dtype, formatDtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import { boundsOf } from '../../../planner/types/traits.js';

const MOST_REMEMBERED = 1024;

/**
 * Reads each distinct value of an argument once. What would be a `SchemaError` in a constant is a `ComputeError` in a
 * column.
 */
export function remembering<Value, T>(read: (value: Value) => T): (value: Value) => T {
  const known = new Map<Value, T>();
  return (value) => {
    if (!known.has(value)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      try {
        known.set(value, read(value));
      } catch (cause) {
        throw cause instanceof SchemaError ? new ComputeError(cause.message, { cause }) : cause;
      }
    }
    return known.get(value)!;
  };
}

/** Tests whether an integer is in the range of the dtype. */
export function rangeTest(dtype: Dtype): (value: Int) => boolean {
  const { min, max } = boundsOf(dtype);
  const [low, high] = [Number(min), Number(max)];
  return (value) => (typeof value === 'number' ? value >= low && value <= high : value >= min && value <= max);
}

/** The function, made to fail if its result is outside the range of the call's dtype. */
export function checked<Args extends Scalar[]>(
  call: Call,
  compute: (...args: Args) => Int | null,
): (...args: Args) => Int | null {
  const fits = rangeTest(call.dtype);
  return (...args) => {
    const result = compute(...args);
    if (result === null || fits(result)) return result;
    throw outOfRange(call, args);
  };
}

export function outOfRange({ inputs, dtype }: Call, args: readonly Scalar[]): ComputeError {
  const given = args.map((arg, i) => showScalar(arg, inputs[i].dtype)).join(', ');
  return new ComputeError(`Overflow: the result for ${given} is outside the range of ${formatDtype(dtype)}.`);
}
