/** Shortcuts for functions of floats, which loop over typed arrays and box no value. */
import type { Call } from '../../planner/functions/row.js';
import { isFloat } from '../../planner/types/traits.js';
import { type Column, type FloatColumn, floatColumn } from '../column/column.js';
import { asFloat32, asFloat64 } from '../column/numbers.js';
import { scratch } from '../kernels/scratch.js';

/** Fills `out` from `values`. Each hot function has a loop of its own, in which it becomes one instruction. */
export type FloatLoop = (values: Float64Array, out: Float64Array) => void;

export function loopOf(compute: (value: number) => number): FloatLoop {
  return (values, out) => {
    for (let i = 0; i < out.length; i++) out[i] = compute(values[i]);
  };
}

export function floatsOf(column: Column): Float64Array {
  return asFloat64((column as FloatColumn).values);
}

/** Runs the loop over a call's first argument, if the call gives floats. Its other arguments must be constants. */
export function looping({ dtype }: Call, loop: FloatLoop): ((args: readonly Column[]) => FloatColumn) | undefined {
  if (!isFloat(dtype)) return undefined;
  return ([column]) => {
    const out = scratch(Float64Array, column.length);
    loop(floatsOf(column), out);
    return floatColumn(dtype === 'float32' ? asFloat32(out) : out, column.valid);
  };
}
