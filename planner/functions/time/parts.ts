/** The parts of dates and times. A timestamp with a zone is read on that zone's clock. */
import { SchemaError } from '../../errors.js';
import { type Dtype, formatDtype } from '../../types/dtype.js';
import { isDuration, isMoment, UNIT_DIGITS, unitOf } from '../../types/traits.js';
import { oneOf } from '../options.js';
import type { Call, Operand, ScalarTable, Signature } from '../row.js';
import { ifConstant, isTimeOfDay, type PartName, readPart } from './arguments.js';

/** The part that the text names, which values of the dtype must have. */
export function readPartOf(text: string, dtype: Dtype): PartName {
  const part = readPart(text);
  if (isMoment(dtype) || isTimeOfDay(part) || (part === 'day' && isDuration(dtype))) return part;
  throw new SchemaError(`A ${formatDtype(dtype)} has no '${part}'. Ask for a part from 'hour' down, or for 'epoch'.`);
}

function datePartRule([name, { dtype }]: readonly Operand[]): Signature {
  const part = ifConstant(name, (text: string) => readPartOf(text, dtype));
  return { returns: part === undefined || part === 'epoch' || part === 'julian' ? 'float64' : 'int64' };
}

/** In seconds or milliseconds, 64 bits reach further than a date does. */
function mayPassDates({ inputs: [{ dtype }] }: Call): boolean {
  return UNIT_DIGITS[unitOf(dtype)] < UNIT_DIGITS.us;
}

const ofDate = { input: 'moment', params: [], returns: 'int64', nulls: 'propagate', canFail: false } as const;
const ofTime = { ...ofDate, input: 'temporal' } as const;

export const parts = {
  /** The year, in which 0 is 1 BC. */
  year: { ...ofDate, sql: ['year'] },
  /** The year to which the ISO week belongs. */
  isoYear: { ...ofDate, sql: ['isoyear'] },
  /** The quarter, from 1 to 4. */
  quarter: { ...ofDate, sql: ['quarter'] },
  /** The month, from 1 to 12. */
  month: { ...ofDate, sql: ['month'] },
  /** The ISO week, from 1 to 53. */
  week: { ...ofDate, sql: ['week', 'weekofyear'] },
  /** The ISO day of the week, from 1 for Monday to 7 for Sunday. */
  weekday: { ...ofDate, sql: ['isodow'] },
  /** The day of the month, from 1. Of a duration, its whole days. */
  day: {
    ...ofTime,
    sql: ['day', 'dayofmonth'],
    resolve: ([{ dtype }]) => (dtype === 'time' ? undefined : { returns: 'int64' }),
  },
  /** The day of the year, from 1. */
  ordinalDay: { ...ofDate, sql: ['dayofyear'] },
  /** The hour, from 0 to 23. */
  hour: { ...ofTime, sql: ['hour'] },
  /** The minute, from 0 to 59. */
  minute: { ...ofTime, sql: ['minute'] },
  /** The whole second, from 0 to 59. */
  second: { ...ofTime, sql: ['second'] },
  /** The whole milliseconds since the last second. */
  millisecond: { ...ofTime, sql: ['millisecond_of_second'] },
  /** The whole microseconds since the last second. */
  microsecond: { ...ofTime, sql: ['microsecond_of_second'] },
  /** The nanoseconds since the last second. */
  nanosecond: { ...ofTime, sql: ['nanosecond_of_second'] },
  /** The year without its last digit. */
  decade: { ...ofDate, sql: ['decade'] },
  /** The century: 2001 starts the 21st. As in DuckDB there is no century 0, and 1 BC is in -1. */
  century: { ...ofDate, sql: ['century'] },
  /** The millennium, counted as centuries are. */
  millennium: { ...ofDate, sql: ['millennium'] },
  /** Whether the year has a 29th of February. */
  isLeapYear: { ...ofDate, sql: ['is_leap_year'], returns: 'bool' },
  /** The length of the month in days. */
  daysInMonth: { ...ofDate, sql: ['days_in_month'] },
  /** The English name of the day of the week. */
  dayName: { ...ofDate, sql: ['dayname'], returns: 'string' },
  /** The English name of the month. */
  monthName: { ...ofDate, sql: ['monthname'], returns: 'string' },
  /** The date, without the time of day. */
  date: { ...ofDate, sql: ['date'], returns: 'date', canFail: mayPassDates },
  /** The time of day. */
  time: { ...ofDate, sql: ['time_of_day'], returns: 'time' },
  /** The days or smaller units since 1970 in UTC, rounded down. Most nanoseconds pass 2^53: cast them to `'bigint'`. */
  epoch: {
    ...ofDate,
    sql: ['epoch_in'],
    options: { unit: oneOf('us', 'ns', 'ms', 's', 'd') },
    positional: ['unit'],
    canFail: true,
  },
} as const satisfies ScalarTable;

const sqlOfDate = { ...ofDate, method: false } as const;
const sqlOfTime = { ...ofTime, method: false } as const;

export const sqlParts = {
  /** The part of a date, time or duration that the text names, such as `'year'` or `'dow'`. It is `EXTRACT` too. */
  datePart: {
    ...sqlOfDate,
    sql: ['date_part', 'datepart'],
    input: 'string',
    params: ['temporal'] as [value: 'temporal'],
    resolve: datePartRule,
    canFail: ({ inputs }) => inputs[0].value === undefined,
  },
  /** The day of the week, from 0 for Sunday to 6 for Saturday. */
  dayOfWeek: { ...sqlOfDate, sql: ['dayofweek', 'weekday'] },
  /** The ISO year and week as one number, such as 202053. */
  yearWeek: { ...sqlOfDate, sql: ['yearweek'] },
  /** 1 for the years AD, and 0 for BC. */
  era: { ...sqlOfDate, sql: ['era'] },
  /** The Julian day, whose fraction counts from midnight. */
  julian: { ...sqlOfDate, sql: ['julian'], returns: 'float64' },
  /** The last day of the month. */
  lastDay: { ...sqlOfDate, sql: ['last_day'], returns: 'date', canFail: true },
  /** The whole milliseconds since the last minute. */
  millisecondOfMinute: { ...sqlOfTime, sql: ['millisecond'] },
  /** The whole microseconds since the last minute. */
  microsecondOfMinute: { ...sqlOfTime, sql: ['microsecond'] },
  /** The nanoseconds since the last minute. */
  nanosecondOfMinute: { ...sqlOfTime, sql: ['nanosecond'] },
  /** The seconds since 1970 in UTC, or since midnight, or in a duration, with their fraction. */
  epochSeconds: { ...sqlOfTime, sql: ['epoch'], returns: 'float64' },
  /** Like `epoch`, in milliseconds, rounded toward zero. */
  epochMilliseconds: { ...sqlOfTime, sql: ['epoch_ms'], canFail: true },
  /** Like `epoch`, in microseconds, rounded toward zero. */
  epochMicroseconds: { ...sqlOfTime, sql: ['epoch_us'], canFail: true },
  /** Like `epoch`, in nanoseconds. */
  epochNanoseconds: { ...sqlOfTime, sql: ['epoch_ns'], returns: 'bigint', canFail: true },
} as const satisfies ScalarTable;
