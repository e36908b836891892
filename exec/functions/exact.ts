/** What the functions on integers, decimals and times share. */
import { ComputeError } from '../../planner/errors.js';
import type { Call } from '../../planner/functions/row.js';
import { type Dtype, formatDtype } from '../../planner/types/dtype.js';
import { type Int, toInt } from '../../planner/types/scalar.js';
import { showScalar } from '../../planner/types/text.js';
import { boundsOf, isTemporal } from '../../planner/types/traits.js';
import { plainlyFits } from '../column/arithmetic.js';
import type { IntColumn } from '../column/column.js';
import { restrict } from '../column/mask.js';
import type { VectorFunction } from './impl.js';
import { rowwise } from './rowwise.js';

/** Both ways to compute one exact function. */
export interface ExactForms {
  /** In 64 bits, or `undefined` if that is not enough. */
  readonly quick: (...args: IntColumn[]) => IntColumn | undefined;
  readonly exact: (...args: bigint[]) => bigint | null;
  /** The call as an error shows it, given its arguments as text. */
  readonly show: (...args: string[]) => string;
}

/** Tries the kernel first. A batch in which it overflows is done again in bigints, which finds the row at fault. */
export function exactly(call: Call, { quick, exact, show }: ExactForms): VectorFunction {
  const { min, max } = boundsOf(call.dtype);
  const slow = rowwise(call, (...args: Int[]) => {
    const result = exact(...args.map(BigInt));
    if (result === null || (result >= min && result <= max)) return result === null ? null : toInt(result);
    throw overflow(show(...args.map((arg, i) => showScalar(arg, call.inputs[i].dtype))), call.dtype);
  });
  return (args, rows) => {
    const result = args.every((arg) => arg.kind === 'int') ? quick(...args) : undefined;
    return result && plainlyFits(restrict(result, rows.valid), call.dtype) ? result : slow(args, rows);
  };
}

export function overflow(what: string, dtype: Dtype): ComputeError {
  const advice = isTemporal(dtype) ? '' : " Cast to 'float64' or to a wider decimal first.";
  return new ComputeError(`Overflow: ${what} does not fit in ${formatDtype(dtype)}.${advice}`);
}
