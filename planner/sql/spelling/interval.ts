/** Intervals as SQL writes them, such as `'2 days 03:00:00'`. Only those of fixed length are durations. */
import { parseDecimal } from '../../types/number-text.js';
import { type Int, toInt } from '../../types/scalar.js';
import { INT64 } from '../../types/traits.js';

const SECOND = 1_000_000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

const FIXED_UNITS: readonly (readonly [microseconds: number, spellings: string])[] = [
  [1, 'microsecond microseconds us usec usecs'],
  [1000, 'millisecond milliseconds ms msec msecs'],
  [SECOND, 'second seconds s sec secs'],
  [MINUTE, 'minute minutes m min mins'],
  [HOUR, 'hour hours h hr hrs'],
  [24 * HOUR, 'day days d'],
  [7 * 24 * HOUR, 'week weeks w'],
];

const lengths = new Map(FIXED_UNITS.flatMap(([length, names]) => names.split(' ').map((name) => [name, length])));

const CALENDAR_UNIT = /(?<![a-z])(?:(?:month|mon|quarter|year|yr|decade)s?|y|century|centuries|millenni(?:um|a))\b/i;
const PART = /\s*([+-]?)(?:(\d{1,18}):([0-5]?\d)(?::([0-5]?\d(?:\.\d*)?))?|(\d{1,18}(?:\.\d*)?)\s*([a-z]*))/gy;

/** The microseconds in a unit, if it is one of fixed length. */
export function lengthOfUnit(unit: string): number | undefined {
  return lengths.get(unit.toLowerCase());
}

/** Whether the text names months or years, whose length depends on where in the calendar they start. */
export function hasCalendarUnit(text: string): boolean {
  return CALENDAR_UNIT.test(text);
}

/** The microseconds in an interval, or `undefined` if the text is not one of fixed length. */
export function parseInterval(interval: string): Int | undefined {
  const lower = interval.trim().toLowerCase();
  const ago = lower.endsWith(' ago');
  const text = ago ? lower.slice(0, -' ago'.length).trimEnd() : lower;
  let total = 0n;
  let read = 0;
  for (const [part, sign, hours, minutes, seconds = '0', count, unit] of text.matchAll(PART)) {
    // A number alone counts seconds.
    const length = hours !== undefined || (part === text && unit === '') ? SECOND : lengthOfUnit(unit);
    if (length === undefined) return undefined;
    const size =
      hours === undefined ? times(count, length) : times(hours, HOUR) + times(minutes, MINUTE) + times(seconds, SECOND);
    total += sign === '-' ? -size : size;
    read += part.length;
  }
  if (read === 0 || read < text.length || total > INT64.max || total < -INT64.max) return undefined;
  return toInt(ago ? -total : total);
}

function times(count: string, length: number): bigint {
  return (BigInt(parseDecimal(count, 6)!) * BigInt(length)) / 1_000_000n;
}
