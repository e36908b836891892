/** What the time functions take as text: intervals, the names of parts, zones and units. */
import { SchemaError } from '../../errors.js';
import { suggest } from '../../suggest.js';
import { tickOf } from '../../types/clock.js';
import { type Dtype, TIME_UNITS, type TimeUnit } from '../../types/dtype.js';
import { type Interval, isForward, nanoseconds, parseInterval } from '../../types/interval.js';
import { type Int, multiplyInts } from '../../types/scalar.js';
import { showScalar } from '../../types/text.js';
import { zoneNamed } from '../../types/zone.js';
import { oneOf } from '../options.js';
import type { Operand, Option } from '../row.js';

/** Runs a reader on an argument that is constant, so that a bad one is found when the query is bound. */
export function ifConstant<T>(operand: Operand, read: (value: never, dtype: Dtype) => T): T | undefined {
  return operand.value === undefined || operand.value === null
    ? undefined
    : read(operand.value as never, operand.dtype);
}

/** An interval that is given as text or as a duration. */
export function readInterval(value: string | Int, dtype: Dtype = 'string'): Interval {
  if (typeof value !== 'string') return nanoseconds(multiplyInts(value, tickOf(dtype)));
  const interval = parseInterval(value);
  if (interval) return interval;
  throw new SchemaError(
    `${showScalar(value, dtype)} is not an interval. Write one such as '15m', '1d12h', '2w' or '-1mo'.`,
  );
}

/** Whether time can be cut into periods of this length, which it cannot if months are mixed with anything else. */
function isPeriod(interval: Interval): boolean {
  return isForward(interval) && (interval.months === 0 || (interval.days === 0 && interval.nanoseconds === 0));
}

const PERIOD = "an interval above zero that does not mix months with days or hours, such as '15m', '1w' or '3mo'";

export function readPeriod(value: string | Int, dtype: Dtype = 'string'): Interval {
  const interval = readInterval(value, dtype);
  if (isPeriod(interval)) return interval;
  throw new SchemaError(`${showScalar(value, dtype)} cannot divide time into periods. Give ${PERIOD}.`);
}

export const periodOption: Option<string> = {
  expects: PERIOD,
  accepts: (value): value is string => {
    const interval = typeof value === 'string' ? parseInterval(value) : undefined;
    return interval !== undefined && isPeriod(interval);
  },
  samples: ['1ms', '7s', '90m', '1h', '1d', '5d', '2w', '1mo', '1q', '7y'],
};

export const zoneOption: Option<string> = {
  expects: "an IANA time zone such as 'Europe/Paris', or 'UTC'",
  accepts: (value): value is string => typeof value === 'string' && Boolean(zoneNamed(value)),
  samples: ['UTC', 'America/Denver', 'Asia/Kolkata', 'Australia/Lord_Howe'],
};

export const unitOption: Option<TimeUnit> = { ...oneOf(...TIME_UNITS), default: 'us' };

/** What to do with a reading of the clock that a zone repeats, and with one that it skips. */
export const clockChangeOptions = {
  ambiguous: oneOf('raise', 'earliest', 'latest', 'null'),
  nonExistent: oneOf('raise', 'forward', 'null'),
};

/** The parts of a date or time in SQL, each with its other spellings. */
const PARTS = {
  millennium: 'millennia millenniums millenium mil mils',
  century: 'centuries cent c',
  decade: 'decades dec decs',
  year: 'years yr yrs y',
  isoyear: '',
  quarter: 'quarters',
  month: 'months mon mons',
  week: 'weeks w weekofyear',
  yearweek: '',
  day: 'days d dayofmonth',
  dow: 'dayofweek weekday',
  isodow: '',
  doy: 'dayofyear',
  julian: 'jd',
  hour: 'hours hr hrs h',
  minute: 'minutes min mins m',
  second: 'seconds sec secs s',
  epoch: '',
  millisecond: 'milliseconds msec msecs msecond mseconds ms',
  microsecond: 'microseconds usec usecs usecond useconds us',
  era: '',
  timezone: '',
  timezone_hour: '',
  timezone_minute: '',
} as const;

export type PartName = keyof typeof PARTS;
/** The parts that stand for a length of time, so that values can be cut to them and counted in them. */
export type UnitName = Exclude<PartName, 'era' | `timezone${string}`>;

const partsBySpelling = new Map(
  Object.entries(PARTS).flatMap(([name, others]) =>
    `${name} ${others}`.match(/\w+/g)!.map((spelling) => [spelling, name as PartName] as const),
  ),
);

export function readPart(text: string): PartName {
  const part = partsBySpelling.get(text.toLowerCase());
  if (part) return part;
  const advice = suggest(text, Object.keys(PARTS), 'parts');
  throw new SchemaError(`${showScalar(text, 'string')} is not a part of a date or time. ${advice}`);
}

export function readUnit(text: string): UnitName {
  const part = readPart(text);
  if (part !== 'era' && !part.startsWith('timezone')) return part as UnitName;
  throw new SchemaError(`'${text}' is not a length of time. Give one such as 'hour', 'week' or 'month'.`);
}

export function isTimeOfDay(part: PartName): boolean {
  return ['hour', 'minute', 'second', 'millisecond', 'microsecond', 'epoch'].includes(part);
}
