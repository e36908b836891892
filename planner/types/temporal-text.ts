/** Dates, times, timestamps and durations to and from ISO 8601 text. A parser gives `undefined` for bad text. */
import { civilFromDays, daysIfValid } from './calendar.js';
import { nanosIn, wallSeconds } from './clock.js';
import { duration, type TimeUnit } from './dtype.js';
import { fixedLength, parseIsoInterval } from './interval.js';
import { addInts, floorDivide, type Int, multiplyInts } from './scalar.js';
import { SECONDS_PER_DAY, UNIT_DIGITS } from './traits.js';
import { offsetOfWall, parseOffset, zoneNamed } from './zone.js';

const DATE = /^([+-]?\d{4,7})-(\d\d?)-(\d\d?)$/;
const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)?$/;
const TIMESTAMP = /^([+-]?[\d-]+)(?:[T ]([\d:.]+) ?(Z|UTC|[+-][\d:]+)?)?$/;

export function parseDate(text: string): number | undefined {
  const match = DATE.exec(text);
  return match ? daysIfValid(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** Units since midnight. Digits finer than the unit are dropped. */
export function parseTime(text: string, unit: TimeUnit = 'ns'): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  const perSecond = 10 ** UNIT_DIGITS[unit];
  const time = (hour * 3600 + minute * 60 + second) * perSecond + parseFraction(match[4], unit);
  return minute > 59 || second > 59 || time > SECONDS_PER_DAY * perSecond ? undefined : time;
}

/** A reading of a clock, with its offset if the text gives one. */
export interface ParsedTime {
  readonly day: number;
  readonly time: number;
  readonly offset: number | undefined;
}

/** A date, which a time and an offset may follow. */
export function parseIsoMoment(text: string): ParsedTime | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const day = parseDate(match[1]);
  const time = match[2] === undefined ? 0 : parseTime(match[2]);
  if (day === undefined || time === undefined) return undefined;
  if (match[3] === undefined) return { day, time, offset: undefined };
  const offset = match[3] === 'Z' ? 0 : parseOffset(match[3]);
  return offset === undefined ? undefined : { day, time, offset };
}

/** Units since 1970 in UTC. Text with no offset is read on the clock of `zone`. */
export function parseTimestamp(text: string, unit: TimeUnit, zone: string | null): Int | undefined {
  const parsed = parseIsoMoment(text);
  if (!parsed) return undefined;
  const { day, time } = parsed;
  const offset = parsed.offset ?? (zone === null ? 0 : offsetOfWall(zoneNamed(zone), wallSeconds(day, time)));
  const midnight = multiplyInts(day * SECONDS_PER_DAY - offset, 10 ** UNIT_DIGITS[unit]);
  return addInts(midnight, Math.floor(time / nanosIn(unit)));
}

export function parseDuration(text: string, unit: TimeUnit): Int | undefined {
  const interval = parseIsoInterval(text);
  return interval && fixedLength(interval, duration(unit));
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  // Years outside 0000 to 9999 take a sign and six digits, as in `Date.toISOString`.
  const yearText = year >= 0 && year <= 9999 ? pad(year, 4) : `${year < 0 ? '-' : '+'}${pad(Math.abs(year), 6)}`;
  return `${yearText}-${pad(month, 2)}-${pad(day, 2)}`;
}

export function formatTime(time: number, unit: TimeUnit = 'ns'): string {
  const [seconds, fraction] = floorDivide(time, 10 ** UNIT_DIGITS[unit]);
  return formatClock(Number(seconds)) + formatFraction(fraction, unit);
}

/** With a `T` this is ISO 8601. With a space it is the form that SQL uses, whose offsets are as short as they can be. */
export function formatTimestamp(value: Int, unit: TimeUnit, zone: string | null, separator: 'T' | ' '): string {
  const [instant, fraction] = floorDivide(value, 10 ** UNIT_DIGITS[unit]);
  const offset = zone === null ? 0 : zoneNamed(zone).offsetAt(Number(instant));
  const [days, second] = floorDivide(addInts(instant, offset), SECONDS_PER_DAY);
  const wall = `${formatDate(Number(days))}${separator}${formatClock(second)}${formatFraction(fraction, unit)}`;
  if (zone === null) return wall;
  return wall + (separator === 'T' && offset === 0 ? 'Z' : formatOffset(offset, separator === ' '));
}

/** `+01:00`, or `+01` if it is to be as `short` as it can. */
export function formatOffset(seconds: number, short: boolean): string {
  return (seconds < 0 ? '-' : '+') + formatClock(Math.abs(seconds)).replace(short ? /(:00)+$/ : /:00$/, '');
}

export function formatDuration(value: Int, unit: TimeUnit): string {
  const size = value < 0 ? -value : value;
  const [total, fraction] = floorDivide(size, 10 ** UNIT_DIGITS[unit]);
  const [days, rest] = floorDivide(total, SECONDS_PER_DAY);
  const part = (count: Int, letter: string): string => (count === 0 ? '' : `${count}${letter}`);
  const seconds = rest % 60 > 0 || fraction > 0 || size === 0 ? `${rest % 60}${formatFraction(fraction, unit)}S` : '';
  const time = part(Math.floor(rest / 3600), 'H') + part(Math.floor(rest / 60) % 60, 'M') + seconds;
  return `${value < 0 ? '-' : ''}P${part(days, 'D')}${time && `T${time}`}`;
}

export function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

function parseFraction(digits: string | undefined, unit: TimeUnit): number {
  return Number((digits ?? '').slice(0, UNIT_DIGITS[unit]).padEnd(UNIT_DIGITS[unit], '0'));
}

function formatFraction(fraction: number, unit: TimeUnit): string {
  return fraction === 0 ? '' : `.${pad(fraction, UNIT_DIGITS[unit]).replace(/0+$/, '')}`;
}

function formatClock(seconds: number): string {
  return `${pad(Math.floor(seconds / 3600), 2)}:${pad(Math.floor(seconds / 60) % 60, 2)}:${pad(seconds % 60, 2)}`;
}
