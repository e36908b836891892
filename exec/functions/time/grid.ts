/** Cutting a wall clock's time into periods. */
import type { UnitName } from '../../../planner/functions/time/arguments.js';
import {
  civilFromDays,
  daysFromCivil,
  isoYear,
  modulo,
  monthCount,
  startOfIsoYear,
  startOfMonth,
} from '../../../planner/types/calendar.js';
import { type Clock, NANOS_PER_DAY, type Reading, tickOf } from '../../../planner/types/clock.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { type Interval, intervalUnit } from '../../../planner/types/interval.js';
import { floorDivide, type Int, toInt } from '../../../planner/types/scalar.js';
import type { Mask } from '../../column/mask.js';
import { DayTable, type Ints, minus, remainder, times, WallClock } from './wall.js';

/** Periods that the calendar sets, or those of one length from an origin, both in nanoseconds. */
export type Grid =
  { readonly firstDay: (day: number) => number } | { readonly length: bigint; readonly origin: bigint };

export type Origin = Pick<Reading, 'day' | 'time'>;

const DAY = BigInt(NANOS_PER_DAY);
const EPOCH: Origin = { day: 0, time: 0 };
const FIRST_MONDAY: Origin = { day: 4, time: 0 };

function nanosTo({ day, time }: Origin): bigint {
  return BigInt(day) * DAY + BigInt(time);
}

/** Months count from the start of the origin's month. */
export function gridOf({ months, days, nanoseconds }: Interval, origin: Origin): Grid {
  if (months === 0) return { length: BigInt(days) * DAY + BigInt(nanoseconds), origin: nanosTo(origin) };
  const first = monthCount(origin.day);
  return {
    firstDay(day: number): number {
      const count = monthCount(day);
      return startOfMonth(count - modulo(count - first, months));
    },
  };
}

/** The periods as Polars lays them out. `text` tells `'1w'`, which starts on Monday, from `'7d'`. */
export function gridFrom1970(period: Interval, text: string): Grid {
  return gridOf(period, /\d\s*w/i.test(text) ? FIRST_MONDAY : EPOCH);
}

/** The unit that each other part of a date or time changes with. */
export const UNIT_OF_PART: Readonly<Partial<Record<UnitName, UnitName>>> = {
  yearweek: 'week',
  dow: 'day',
  isodow: 'day',
  doy: 'day',
  julian: 'day',
  epoch: 'second',
};

/** The periods of one of SQL's units. As in DuckDB, decades and longer ones are cut toward the year 0. */
export function gridOfUnit(unit: UnitName): Grid {
  if (unit === 'isoyear') return { firstDay: (day) => startOfIsoYear(isoYear(day)) };
  const one = intervalUnit(UNIT_OF_PART[unit] ?? unit)!;
  if (one.months <= 12) return gridOf(one, FIRST_MONDAY);
  return {
    firstDay(day: number): number {
      const { year } = civilFromDays(day);
      return daysFromCivil(year - (year % (one.months / 12)), 1, 1);
    },
  };
}

/** Where a zone repeats an hour, each of the two is a period of its own; but a day starts only once. */
function isInWholeDays(grid: Grid): boolean {
  return 'firstDay' in grid || grid.length % DAY === 0n;
}

/** The start of the period that holds the value. */
export function startOfPeriod(grid: Grid, clock: Clock, value: Int): Int {
  const reading = clock.read(value);
  const preferred = isInWholeDays(grid) ? 'earlier' : reading.offset;
  if ('firstDay' in grid) return clock.valueAt(grid.firstDay(reading.day), 0, preferred);
  const { length, origin } = grid;
  const wall = nanosTo(reading);
  const [day, time] = floorDivide(toInt(wall - ((((wall - origin) % length) + length) % length)), NANOS_PER_DAY);
  return clock.valueAt(Number(day), time, preferred);
}

/** `startOfPeriod` for a batch, unless the periods do not start on whole steps of the dtype. */
export function startsOfPeriods(grid: Grid, dtype: Dtype): ((column: Ints, valid: Mask | null) => Ints) | undefined {
  const clock = new WallClock(dtype);
  const repeated = isInWholeDays(grid) ? 'earlier' : 'same';
  if ('firstDay' in grid) {
    const table = new DayTable(grid.firstDay);
    return (column, valid) => {
      const readings = clock.read(column, valid);
      const ticks = times(table.lookUp(clock.daysOf(readings)), clock.perDay);
      return clock.valuesAt({ ...readings, ticks }, repeated);
    };
  }
  const tick = BigInt(tickOf(dtype));
  if (grid.length % tick !== 0n || grid.origin % tick !== 0n) return undefined;
  const [length, phase] = [toInt(grid.length / tick), toInt((grid.origin % grid.length) / tick)];
  return (column, valid) => {
    const readings = clock.read(column, valid);
    const ticks = minus(readings.ticks, remainder(minus(readings.ticks, phase), length));
    return clock.valuesAt({ ...readings, ticks }, repeated);
  };
}
