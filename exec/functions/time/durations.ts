import type { durationOperators, durations } from '../../../planner/functions/time/durations.js';
import { modulo } from '../../../planner/types/calendar.js';
import { NANOS_PER_DAY, NANOS_PER_SECOND, tickOf } from '../../../planner/types/clock.js';
import { divideRounded, floorDivide, type Int, toInt } from '../../../planner/types/scalar.js';
import { type Impl, type Impls, perRow } from '../impl.js';
import { checked } from './arguments.js';
import { countIn, HOUR, MICROSECOND, MILLISECOND, MINUTE, nearestInt } from './counts.js';

const totalIn = (unit: number): Impl => countIn(() => unit, 'toZero');

export const durationImpls: Impls<typeof durations> = {
  totalDays: totalIn(NANOS_PER_DAY),
  totalHours: totalIn(HOUR),
  totalMinutes: totalIn(MINUTE),
  totalSeconds: totalIn(NANOS_PER_SECOND),
  totalMilliseconds: totalIn(MILLISECOND),
  totalMicroseconds: totalIn(MICROSECOND),
  totalNanoseconds: totalIn(1),
};

function scale(length: Int, factor: Int): Int {
  return nearestInt(Number(length) * Number(factor));
}

function divide(length: Int, divisor: Int): Int | null {
  if (divisor === 0) return null;
  if (typeof length === 'number' || !Number.isInteger(Number(divisor)))
    return nearestInt(Number(length) / Number(divisor));
  // A float would lose the last digits of so long a duration.
  return toInt(divisor < 0 ? divideRounded(-length, -BigInt(divisor)) : divideRounded(length, BigInt(divisor)));
}

function roundTheClock(direction: 1 | -1): Impl {
  return perRow(({ inputs: [, { dtype }] }) => {
    const tick = tickOf(dtype);
    return (time: number, step: Int) =>
      modulo(time + direction * floorDivide(step, NANOS_PER_DAY / tick)[1] * tick, NANOS_PER_DAY);
  });
}

export const durationOperatorImpls: Impls<typeof durationOperators> = {
  scaleDuration: perRow((call) => checked(call, scale)),
  divideDuration: perRow((call) => checked(call, divide)),
  durationRatio: (a: Int, b: Int) => Number(a) / Number(b),
  timeAfter: roundTheClock(1),
  timeBefore: roundTheClock(-1),
};
