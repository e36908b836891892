import type { Int } from '../../../../planner/types/scalar.js';
import { isFloat } from '../../../../planner/types/traits.js';
import { checked, type Definition } from './definition.js';

/** The binder has brought decimals and counts of time to the scale at which their integers can be combined. */
function numeric(
  onFloats: (...args: number[]) => number | null,
  onInts: (...args: bigint[]) => bigint | null = () => null,
): Definition {
  return (args, { dtype }) => {
    if (isFloat(dtype)) {
      const result = onFloats(...(args as number[]));
      return dtype === 'float32' && result !== null ? Math.fround(result) : result;
    }
    const result = onInts(...(args as Int[]).map(BigInt));
    return result === null ? null : checked(result, dtype);
  };
}

export const arithmetic = {
  add: numeric(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  sub: numeric(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  mul: numeric(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  div: numeric((a, b) => a / b),
  floorDiv: numeric(
    (a, b) => Math.floor(a / b),
    (a, b) => (b === 0n ? null : (a - (((a % b) + b) % b)) / b),
  ),
  truncDiv: numeric(
    (a, b) => (b === 0 ? null : a / b),
    (a, b) => (b === 0n ? null : a / b),
  ),
  mod: numeric(
    (a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b),
    (a, b) => (b === 0n ? null : ((a % b) + b) % b),
  ),
  rem: numeric(
    (a, b) => a % b,
    (a, b) => (b === 0n ? null : a % b),
  ),
  neg: numeric(
    (a) => -a,
    (a) => -a,
  ),
  abs: numeric(Math.abs, (a) => (a < 0n ? -a : a)),
};
