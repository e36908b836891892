/** Values as counts of a unit of fixed length, which is given in nanoseconds. */
import type { Call } from '../../../planner/functions/row.js';
import { NANOS_PER_SECOND, tickOf } from '../../../planner/types/clock.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { addInts, floorDivide, type Int, multiplyInts } from '../../../planner/types/scalar.js';
import { roundHalfEven } from '../cast-value.js';
import { type Impl, perRow } from '../impl.js';
import { checked } from './arguments.js';
import { onInts, quotient, times } from './wall.js';

export const MICROSECOND = 1e3;
export const MILLISECOND = 1e6;
export const MINUTE = 60 * NANOS_PER_SECOND;
export const HOUR = 60 * MINUTE;

export type Rounding = 'down' | 'toZero';

/** Counts the `unit`s in so many `tick`s. One of the two lengths is a multiple of the other. */
export function wholeCount(tick: number, unit: number, rounding: Rounding): (ticks: Int) => Int {
  if (tick >= unit) return (ticks) => multiplyInts(ticks, tick / unit);
  return (ticks) => {
    const [count, rest] = floorDivide(ticks, unit / tick);
    return rounding === 'toZero' && ticks < 0 && rest > 0 ? addInts(count, 1) : count;
  };
}

export function fractionalCount(dtype: Dtype, unit: number): (value: Int) => number {
  const tick = tickOf(dtype);
  return tick >= unit ? (value) => Number(value) * (tick / unit) : (value) => Number(value) / (unit / tick);
}

/** A function that counts the units in its argument, with their fraction if the call gives floats. */
export function countIn(unitOf: (call: Call) => number, rounding: Rounding): Impl {
  return converting((call) => [tickOf(call.inputs[0].dtype), unitOf(call)], rounding);
}

/** A function from a count of the unit to a value of the call's dtype. */
export function fromCountOf(unit: number): Impl {
  return converting((call) => [unit, tickOf(call.dtype)], 'down');
}

function converting(lengthsOf: (call: Call) => [from: number, to: number], rounding: Rounding): Impl {
  return perRow(
    (call) => {
      const [from, to] = lengthsOf(call);
      if (call.dtype === 'float64') return fractionalCount(call.inputs[0].dtype, to);
      return checked(call, wholeCount(from, to, rounding));
    },
    onInts(0, (call) => {
      const [from, to] = lengthsOf(call);
      if (call.dtype === 'float64') return undefined;
      return (column) => (from >= to ? times(column, from / to) : quotient(column, to / from, rounding === 'down'));
    }),
  );
}

/** The nearest integer, the even one on a tie. What is not finite stays so, and is in no dtype's range. */
export function nearestInt(value: number): Int {
  const nearest = roundHalfEven(value) + 0;
  return Number.isSafeInteger(nearest) || !Number.isFinite(nearest) ? nearest : BigInt(nearest);
}
