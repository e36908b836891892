/** Dates, times and timestamps as a calendar and a wall clock show them, and back. */
import type { Dtype, TimeUnit } from './dtype.js';
import { addInts, floorDivide, type Int, multiplyInts } from './scalar.js';
import { SECONDS_PER_DAY, UNIT_DIGITS, unitOf, zoneOf } from './traits.js';
import { offsetOfWall, type Preference, zoneNamed } from './zone.js';

export const NANOS_PER_SECOND = 1e9;
export const NANOS_PER_DAY = SECONDS_PER_DAY * NANOS_PER_SECOND;

export interface Reading {
  /** Days since 1970-01-01. */
  readonly day: number;
  /** Nanoseconds since midnight. */
  readonly time: number;
  /** Seconds ahead of UTC: 0 where there is no zone. */
  readonly offset: number;
}

export interface Clock {
  /** Nanoseconds in one step of the dtype. */
  readonly tick: number;
  read(value: Int): Reading;
  /** The value that reads so, rounded down, as `offsetOfWall` finds it. It may lie outside the dtype's range. */
  valueAt(day: number, time: number, preferred?: Preference): Int;
}

export function nanosIn(unit: TimeUnit): number {
  return 10 ** (UNIT_DIGITS.ns - UNIT_DIGITS[unit]);
}

/** Nanoseconds in one step of a date, time, timestamp or duration. */
export function tickOf(dtype: Dtype): number {
  return dtype === 'date' ? NANOS_PER_DAY : nanosIn(unitOf(dtype));
}

/** The whole seconds since 1970 that a clock shows. */
export function wallSeconds(day: number, time: number): number {
  return day * SECONDS_PER_DAY + Math.floor(time / NANOS_PER_SECOND);
}

/** A time has no day, not even at 24:00. */
const TIME_OF_DAY: Clock = {
  tick: 1,
  read: (value) => ({ day: 0, time: value as number, offset: 0 }),
  valueAt: (_, time) => time,
};

export function clockOf(dtype: Dtype): Clock {
  if (dtype === 'time') return TIME_OF_DAY;
  const tick = tickOf(dtype);
  const perDay = NANOS_PER_DAY / tick;
  const plain: Clock = {
    tick,
    read(value: Int): Reading {
      const [day, ticks] = floorDivide(value, perDay);
      return { day: Number(day), time: ticks * tick, offset: 0 };
    },
    valueAt: (day, time) => addInts(multiplyInts(day, perDay), Math.floor(time / tick)),
  };
  const zoneName = zoneOf(dtype);
  if (zoneName === null) return plain;

  const zone = zoneNamed(zoneName);
  const perSecond = NANOS_PER_SECOND / tick;
  return {
    tick,
    read(value: Int): Reading {
      const offset = zone.offsetAt(Number(floorDivide(value, perSecond)[0]));
      const { day, time } = plain.read(addInts(value, offset * perSecond));
      return { day, time, offset };
    },
    valueAt(day: number, time: number, preferred?: Preference): Int {
      const offset = offsetOfWall(zone, wallSeconds(day, time), preferred);
      return addInts(plain.valueAt(day, time), -offset * perSecond);
    },
  };
}
