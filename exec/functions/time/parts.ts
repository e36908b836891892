import type { PartName } from '../../../planner/functions/time/arguments.js';
import { type parts, readPartOf, type sqlParts } from '../../../planner/functions/time/parts.js';
import {
  civilFromDays,
  DAY_NAMES,
  daysInMonth,
  isLeapYear,
  isoWeek,
  isoWeekday,
  isoYear,
  lastOfMonth,
  MONTH_NAMES,
  ordinalDay,
} from '../../../planner/types/calendar.js';
import { clockOf, NANOS_PER_DAY, NANOS_PER_SECOND, type Reading, tickOf } from '../../../planner/types/clock.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { intervalUnit, roughLength } from '../../../planner/types/interval.js';
import type { Int } from '../../../planner/types/scalar.js';
import { isDuration, isMoment } from '../../../planner/types/traits.js';
import { fromScalars } from '../../column/build.js';
import { type BytesColumn, dictionaryColumn, type IntColumn, intColumn, newDictionary } from '../../column/column.js';
import { resize } from '../../column/numbers.js';
import { type Impl, type Impls, perRow, type Shortcut } from '../impl.js';
import { checked, remembering } from './arguments.js';
import { countIn, fractionalCount, HOUR, MICROSECOND, MILLISECOND, MINUTE } from './counts.js';
import { DayTable, type Ints, onInts, quotient, remainder, times, WallClock } from './wall.js';

/** A part is a function of the day; a count of `unit`s since the last whole `within`, both in nanoseconds; or neither. */
export type Part =
  | { readonly ofDay: (day: number) => number }
  | { readonly unit: number; readonly within: number }
  | { readonly prepare: (dtype: Dtype) => (value: Int) => number };

const JULIAN_DAY_OF_1970 = 2_440_588;

const yearOf = (day: number): number => civilFromDays(day).year;
const monthOf = (day: number): number => civilFromDays(day).month;

/** Which run of so many years holds the day. They are counted from 1 in both directions. */
const runOfYears = (length: number): Part => ({
  ofDay(day: number): number {
    const year = yearOf(day);
    return year > 0 ? Math.ceil(year / length) : Math.trunc(year / length) - 1;
  },
});

const ofReading = (part: (reading: Reading) => number): Part => ({
  prepare(dtype: Dtype): (value: Int) => number {
    const clock = clockOf(dtype);
    // Adding zero turns -0 into 0.
    return (value) => part(clock.read(value)) + 0;
  },
});

export const PARTS = {
  millennium: runOfYears(1000),
  century: runOfYears(100),
  decade: { ofDay: (day) => Math.trunc(yearOf(day) / 10) + 0 },
  year: { ofDay: yearOf },
  isoyear: { ofDay: isoYear },
  quarter: { ofDay: (day) => Math.ceil(monthOf(day) / 3) },
  month: { ofDay: monthOf },
  week: { ofDay: isoWeek },
  yearweek: { ofDay: (day) => isoYear(day) * 100 + (isoYear(day) > 0 ? isoWeek(day) : -isoWeek(day)) },
  day: { ofDay: (day) => civilFromDays(day).day },
  dow: { ofDay: (day) => isoWeekday(day) % 7 },
  isodow: { ofDay: isoWeekday },
  doy: { ofDay: ordinalDay },
  era: { ofDay: (day) => Number(yearOf(day) > 0) },
  hour: { unit: HOUR, within: NANOS_PER_DAY },
  minute: { unit: MINUTE, within: HOUR },
  second: { unit: NANOS_PER_SECOND, within: MINUTE },
  millisecond: { unit: MILLISECOND, within: MINUTE },
  microsecond: { unit: MICROSECOND, within: MINUTE },
  epoch: { prepare: (dtype) => fractionalCount(dtype, NANOS_PER_SECOND) },
  julian: ofReading(({ day, time }) => JULIAN_DAY_OF_1970 + day + time / NANOS_PER_DAY),
  timezone: ofReading(({ offset }) => offset),
  timezone_hour: ofReading(({ offset }) => Math.trunc(offset / 3600)),
  timezone_minute: ofReading(({ offset }) => Math.trunc(offset / 60) % 60),
} satisfies Record<PartName, Part>;

function readerOf(part: Part, dtype: Dtype): (value: Int) => number {
  if ('prepare' in part) return part.prepare(dtype);
  const clock = clockOf(dtype);
  const pick = ({ day, time }: Reading): number => {
    if ('ofDay' in part) return isDuration(dtype) ? day : part.ofDay(day);
    // A time may be 24:00.
    return Math.floor((part.within === NANOS_PER_DAY ? time : time % part.within) / part.unit);
  };
  // Each part of a duration has the sign of the whole.
  if (isDuration(dtype)) return (value) => (value < 0 ? 0 - pick(clock.read(-value)) : pick(clock.read(value)));
  return (value) => pick(clock.read(value));
}

function columnReaderOf(part: Part, dtype: Dtype): ((column: IntColumn) => Ints) | undefined {
  if ('prepare' in part || !isMoment(dtype)) return undefined;
  const clock = new WallClock(dtype);
  if ('ofDay' in part) {
    const table = new DayTable(part.ofDay);
    return (column) => table.lookUp(clock.daysOf(clock.read(column, column.valid)));
  }
  const tick = tickOf(dtype);
  if (tick > part.within) return undefined;
  return (column) => {
    const ticks = remainder(clock.read(column, column.valid).ticks, part.within / tick);
    return tick > part.unit ? times(ticks, tick / part.unit) : quotient(ticks, part.unit / tick);
  };
}

const shortcutTo = (part: Part): Shortcut => onInts(0, (_, dtype) => columnReaderOf(part, dtype));

export function partImpl(part: Part): Impl {
  return perRow((call) => {
    const read = readerOf(part, call.inputs[0].dtype);
    return call.dtype === 'date' ? checked(call, read) : read;
  }, shortcutTo(part));
}

/** A part that is one of a few values, which `position` chooses by the day. */
function choiceImpl(choices: readonly string[] | readonly [false, true], position: (day: number) => number): Impl {
  return perRow(
    (call) => {
      const read = readerOf({ ofDay: position }, call.inputs[0].dtype);
      return (value: Int) => choices[read(value)];
    },
    (call) => {
      const positionsOf = shortcutTo({ ofDay: position })({ ...call, dtype: 'int64' })!;
      const names = call.dtype === 'string' && newDictionary(fromScalars(choices, 'string') as BytesColumn);
      return (args, rows) => {
        const positions = positionsOf(args, rows) as Ints;
        const codes = positions && resize(positions.values, 1);
        return codes && (names ? dictionaryColumn(codes, names) : intColumn(codes));
      };
    },
  );
}

const datePart = perRow(
  ({ inputs: [, { dtype }] }) => {
    const readerNamed = remembering((name: string) => readerOf(PARTS[readPartOf(name, dtype)], dtype));
    return (name: string, value: Int) => readerNamed(name)(value);
  },
  onInts(1, (call, dtype) =>
    call.dtype === 'int64'
      ? columnReaderOf(PARTS[readPartOf(call.inputs[0].value as string, dtype)], dtype)
      : undefined,
  ),
);

export const partImpls: Impls<typeof parts> = {
  year: partImpl(PARTS.year),
  isoYear: partImpl(PARTS.isoyear),
  quarter: partImpl(PARTS.quarter),
  month: partImpl(PARTS.month),
  week: partImpl(PARTS.week),
  weekday: partImpl(PARTS.isodow),
  day: partImpl(PARTS.day),
  ordinalDay: partImpl(PARTS.doy),
  hour: partImpl(PARTS.hour),
  minute: partImpl(PARTS.minute),
  second: partImpl(PARTS.second),
  millisecond: partImpl({ unit: MILLISECOND, within: NANOS_PER_SECOND }),
  microsecond: partImpl({ unit: MICROSECOND, within: NANOS_PER_SECOND }),
  nanosecond: partImpl({ unit: 1, within: NANOS_PER_SECOND }),
  decade: partImpl(PARTS.decade),
  century: partImpl(PARTS.century),
  millennium: partImpl(PARTS.millennium),
  isLeapYear: choiceImpl([false, true], (day) => Number(isLeapYear(yearOf(day)))),
  daysInMonth: partImpl({ ofDay: (day) => daysInMonth(yearOf(day), monthOf(day)) }),
  dayName: choiceImpl(DAY_NAMES, (day) => isoWeekday(day) - 1),
  monthName: choiceImpl(MONTH_NAMES, (day) => monthOf(day) - 1),
  date: partImpl({ ofDay: (day) => day }),
  time: partImpl({ unit: 1, within: NANOS_PER_DAY }),
  epoch: countIn(({ options }) => roughLength(intervalUnit(options.unit as string)!), 'down'),
};

export const sqlPartImpls: Impls<typeof sqlParts> = {
  datePart,
  dayOfWeek: partImpl(PARTS.dow),
  yearWeek: partImpl(PARTS.yearweek),
  era: partImpl(PARTS.era),
  julian: partImpl(PARTS.julian),
  lastDay: partImpl({ ofDay: lastOfMonth }),
  millisecondOfMinute: partImpl(PARTS.millisecond),
  microsecondOfMinute: partImpl(PARTS.microsecond),
  nanosecondOfMinute: partImpl({ unit: 1, within: MINUTE }),
  epochSeconds: partImpl(PARTS.epoch),
  epochMilliseconds: countIn(() => MILLISECOND, 'toZero'),
  epochMicroseconds: countIn(() => MICROSECOND, 'toZero'),
  epochNanoseconds: countIn(() => 1, 'toZero'),
};
