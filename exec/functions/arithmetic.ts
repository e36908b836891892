import type { arithmetic } from '../../planner/functions/arithmetic.js';
import type { Call } from '../../planner/functions/row.js';
import { isFloat } from '../../planner/types/traits.js';
import { combineFloats, combineInts, divideInts, Operation } from '../column/arithmetic.js';
import { type FloatColumn, floatColumn, type IntColumn, intColumn } from '../column/column.js';
import { compare } from '../column/compare.js';
import { boolColumn, maskOf, restrict } from '../column/mask.js';
import { asFloat32, ZERO } from '../column/numbers.js';
import { broadcast } from '../column/take.js';
import { exactly } from './exact.js';
import { looping } from './floats.js';
import { type Impl, type Impls, type VectorFunction, vector } from './impl.js';
import { rowwise } from './rowwise.js';

const ONE = intColumn(Int8Array.of(1));
const MINUS_ONE = intColumn(Int8Array.of(-1));
const MINUS_TWO = intColumn(Int8Array.of(-2));

/** Float32 is computed in float64, which has enough digits to round to the same result. */
function floats({ dtype }: Call, operation: Operation, constant?: IntColumn): VectorFunction {
  return ([a, b = constant]) => {
    const result = combineFloats(operation, a as FloatColumn, b as FloatColumn);
    return dtype === 'float32' ? floatColumn(asFloat32(result.values)) : result;
  };
}

function binary(operation: Operation, symbol: string, exact: (a: bigint, b: bigint) => bigint): Impl {
  return vector((call) =>
    isFloat(call.dtype)
      ? floats(call, operation)
      : exactly(call, { quick: (a, b) => combineInts(operation, a, b), exact, show: (a, b) => `${a} ${symbol} ${b}` }),
  );
}

/** The result of a division of integers, null where the divisor is zero. */
export function unlessByZero(result: IntColumn | undefined, divisor: IntColumn): IntColumn | undefined {
  if (!result) return undefined;
  const nonZero = boolColumn(compare('ne', divisor, ZERO, 'int64'));
  return restrict(result, maskOf(broadcast(nonZero, result.length)));
}

function remainder(floor: boolean): Impl {
  const needsShift = <N extends number | bigint>(rest: N, divisor: N): boolean =>
    floor && ((rest < 0 && divisor > 0) || (rest > 0 && divisor < 0));
  return vector((call) =>
    isFloat(call.dtype)
      ? rowwise(call, (a: number, b: number) => (needsShift(a % b, b) ? (a % b) + b : a % b))
      : exactly(call, {
          quick: (a, b) => unlessByZero(divideInts(a, b, 'remainder', floor), b),
          exact: (a, b) => (b === 0n ? null : (a % b) + (needsShift(a % b, b) ? b : 0n)),
          show: (a, b) => `${a} % ${b}`,
        }),
  );
}

function quotient(floor: boolean): Impl {
  const ofFloats = floor
    ? (a: number, b: number) => Math.floor(a / b)
    : (a: number, b: number) => (b === 0 ? null : a / b);
  return vector((call) =>
    isFloat(call.dtype)
      ? rowwise(call, ofFloats)
      : exactly(call, {
          quick: (a, b) => unlessByZero(divideInts(a, b, 'quotient', floor), b),
          exact: (a, b) => (b === 0n ? null : a / b - BigInt(floor && (a % b) * b < 0n)),
          show: (a, b) => `${a} // ${b}`,
        }),
  );
}

function magnitudes(values: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = Math.abs(values[i]);
}

/** 1, or -1 where the value is negative. */
function signs(column: IntColumn): IntColumn {
  const negative = boolColumn(compare('lt', column, ZERO, 'int64'));
  return combineInts(Operation.add, combineInts(Operation.multiply, negative, MINUS_TWO)!, ONE)!;
}

export const arithmeticImpls: Impls<typeof arithmetic> = {
  add: binary(Operation.add, '+', (a, b) => a + b),
  sub: binary(Operation.subtract, '-', (a, b) => a - b),
  mul: binary(Operation.multiply, '*', (a, b) => a * b),
  div: vector((call) => floats(call, Operation.divide)),
  floorDiv: quotient(true),
  truncDiv: quotient(false),
  mod: remainder(true),
  rem: remainder(false),
  neg: vector((call) =>
    isFloat(call.dtype)
      ? floats(call, Operation.multiply, MINUS_ONE)
      : exactly(call, {
          quick: (a) => combineInts(Operation.subtract, ZERO, a),
          exact: (a) => -a,
          show: (a) => `-(${a})`,
        }),
  ),
  abs: vector(
    (call) =>
      looping(call, magnitudes) ??
      exactly(call, {
        quick: (a) => combineInts(Operation.multiply, a, signs(a)),
        exact: (a) => (a < 0n ? -a : a),
        show: (a) => `abs(${a})`,
      }),
  ),
};
