import { ComputeError } from '../../../../planner/errors.js';
import type { Call } from '../../../../planner/functions/row.js';
import { type Dtype, formatDtype } from '../../../../planner/types/dtype.js';
import { type Int, type Scalar, toInt } from '../../../../planner/types/scalar.js';
import { boundsOf } from '../../../../planner/types/traits.js';

/** What a scalar function gives for one row. It sees nulls only if its row in the function table says so. */
export type Definition = (args: readonly Scalar[], call: Call) => Scalar;

/** A function that runs only some of its `count` arguments: it yields the position of each whose value it needs. */
export type Choice = (count: number) => Generator<number, Scalar, Scalar>;

/** What an aggregate gives for the rows of a group, in order. `columns` has the values of each argument. */
export type AggregateDefinition = (columns: readonly (readonly Scalar[])[], call: Call, rows: number) => Scalar;

/** An exact result, which must fit its dtype. */
export function checked(value: bigint, dtype: Dtype): Int {
  const { min, max } = boundsOf(dtype);
  if (value < min || value > max) throw new ComputeError(`A result overflows ${formatDtype(dtype)}.`);
  return toInt(value);
}
