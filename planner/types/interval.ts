/** Lengths of time as a calendar counts them, and their text. A parser gives `undefined` for bad text. */
import { addMonths } from './calendar.js';
import { type Clock, NANOS_PER_DAY, NANOS_PER_SECOND, tickOf } from './clock.js';
import type { Dtype } from './dtype.js';
import { parseDecimal } from './number-text.js';
import { addInts, floorDivide, type Int, multiplyInts, toInt } from './scalar.js';
import { INT64, zoneOf } from './traits.js';

/** The parts are kept apart since a month has 28 to 31 days, and a day 23 to 25 hours where clocks change. */
export interface Interval {
  readonly months: number;
  readonly days: number;
  readonly nanoseconds: Int;
}

const months = (count: number): Interval => ({ months: count, days: 0, nanoseconds: 0 });
const days = (count: number): Interval => ({ months: 0, days: count, nanoseconds: 0 });
export const nanoseconds = (count: Int): Interval => ({ months: 0, days: 0, nanoseconds: count });

/** Each unit, with its spellings. The first is Polars'. */
const UNITS: readonly (readonly [one: Interval, spellings: string])[] = [
  [nanoseconds(1), 'ns nanosecond nanoseconds'],
  [nanoseconds(1e3), 'us µs microsecond microseconds usec usecs usecond useconds'],
  [nanoseconds(1e6), 'ms millisecond milliseconds msec msecs msecond mseconds'],
  [nanoseconds(NANOS_PER_SECOND), 's second seconds sec secs'],
  [nanoseconds(60 * NANOS_PER_SECOND), 'm minute minutes min mins'],
  [nanoseconds(3600 * NANOS_PER_SECOND), 'h hour hours hr hrs'],
  [days(1), 'd day days'],
  [days(7), 'w week weeks'],
  [months(1), 'mo month months mon mons'],
  [months(3), 'q quarter quarters'],
  [months(12), 'y year years yr yrs'],
  [months(120), 'decade decades'],
  [months(1200), 'century centuries'],
  [months(12_000), 'millennium millennia millenniums'],
];

const units = new Map(UNITS.flatMap(([one, names]) => names.split(' ').map((name) => [name, one])));

/** One of the unit that a word such as `'day'`, `'months'` or `'ms'` names. */
export function intervalUnit(name: string): Interval | undefined {
  return units.get(name.toLowerCase());
}

/** No interval is longer, and the patterns would be slow on a long run of digits. */
const LONGEST_TEXT = 400;
const COMPACT = /^([+-]?)((?:\d{1,19}[a-zµ]{1,2})+)$/;
const ISO =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d{1,9})?)\d*S)?)?$/;
const ISO_UNITS = ['y', 'mo', 'w', 'd', 'h', 'm', 's'];
const SQL_PART = /\s*([+-]?)(?:(\d{1,18}):([0-5]?\d)(?::([0-5]?\d(?:\.\d*)?))?|(\d{1,19}(?:\.\d*)?)\s*([a-zµ]*))/gy;

/** Text as Polars (`'1d12h'`, where a sign covers all the parts), SQL (`'1 day 12:00:00'`) or ISO 8601 writes it. */
export function parseInterval(text: string): Interval | undefined {
  const compact = text.length > LONGEST_TEXT ? null : COMPACT.exec(text);
  if (!compact) return /[a-z:]/i.test(text) ? parseSqlInterval(text) : undefined;
  const size = parseSqlInterval(compact[2]);
  return size && compact[1] === '-' ? scaleInterval(size, -1) : size;
}

/** Text as SQL, where each part has a sign of its own, or ISO 8601 writes it. */
export function parseSqlInterval(interval: string): Interval | undefined {
  const lower = interval.trim().toLowerCase();
  const ago = lower.endsWith(' ago');
  const text = ago ? lower.slice(0, -' ago'.length).trimEnd() : lower;
  if (text.length > LONGEST_TEXT) return undefined;
  const parts: Part[] = [];
  let read = 0;
  for (const [part, written, hours, minutes, seconds = '0', count, unit] of text.matchAll(SQL_PART)) {
    const sign = (written === '-') === ago ? '' : '-';
    if (hours !== undefined) parts.push([sign + hours, 'h'], [sign + minutes, 'm'], [sign + seconds, 's']);
    // A number alone counts seconds.
    else parts.push([sign + count, part === text && unit === '' ? 's' : unit]);
    read += part.length;
  }
  return read === 0 || read < text.length ? parseIsoInterval(interval.trim()) : sumOf(parts);
}

export function parseIsoInterval(text: string): Interval | undefined {
  const match = text.length > LONGEST_TEXT ? null : ISO.exec(text);
  if (!match) return undefined;
  return sumOf(ISO_UNITS.flatMap((unit, i): Part[] => (match[i + 2] ? [[match[1] + match[i + 2], unit]] : [])));
}

type Part = readonly [count: string, unit: string];

const BILLION = 1_000_000_000n;
const DAYS_PER_MONTH = 30n;

/** As in DuckDB, a fraction of a month spills into days, and one of a day into hours. */
function sumOf(parts: readonly Part[]): Interval | undefined {
  let [months, days, nanoseconds] = [0n, 0n, 0n];
  for (const [count, unit] of parts) {
    const one = units.get(unit);
    if (!one) return undefined;
    const billionths = BigInt(parseDecimal(count, 9)!);
    const inMonths = billionths * BigInt(one.months);
    const inDays = billionths * BigInt(one.days) + (one.months < 12 ? (inMonths % BILLION) * DAYS_PER_MONTH : 0n);
    const spilt = one.months === 0 ? (inDays % BILLION) * BigInt(NANOS_PER_DAY) : 0n;
    months += inMonths / BILLION;
    days += inDays / BILLION;
    nanoseconds += (billionths * BigInt(one.nanoseconds) + spilt) / BILLION;
  }
  const interval = { months: Number(months), days: Number(days), nanoseconds: toInt(nanoseconds) };
  return Math.abs(interval.months) < 2 ** 31 && Number.isSafeInteger(interval.days) ? interval : undefined;
}

/** Text that both parsers read back. */
export function formatInterval({ months, days, nanoseconds }: Interval): string {
  const parts = Object.entries({ months, days, nanoseconds }).filter(([, count]) => count !== 0);
  return parts.map(([unit, count]) => `${count} ${unit}`).join(' ') || '0 days';
}

export function addIntervals(a: Interval, b: Interval): Interval {
  return { months: a.months + b.months, days: a.days + b.days, nanoseconds: addInts(a.nanoseconds, b.nanoseconds) };
}

export function scaleInterval({ months, days, nanoseconds }: Interval, by: number): Interval {
  // Adding zero turns -0 into 0.
  return { months: months * by + 0, days: days * by + 0, nanoseconds: multiplyInts(nanoseconds, by) };
}

/** Whether its length depends on where it starts. Without a zone, every day has 24 hours. */
export function needsCalendar({ months, days }: Interval, dtype: Dtype): boolean {
  return months !== 0 || (days !== 0 && zoneOf(dtype) !== null);
}

/** Whether it moves forward: no part is negative, and not all are zero. */
export function isForward({ months, days, nanoseconds }: Interval): boolean {
  return months >= 0 && days >= 0 && nanoseconds >= 0 && (months > 0 || days > 0 || nanoseconds > 0);
}

const MEAN_DAYS_PER_MONTH = 365.2425 / 12;

/** About how many nanoseconds it lasts. */
export function roughLength({ months, days, nanoseconds }: Interval): number {
  return (months * MEAN_DAYS_PER_MONTH + days) * NANOS_PER_DAY + Number(nanoseconds);
}

/**
 * Its length in steps of a temporal dtype, shortened toward zero, with days of 24 hours. There is none if it has
 * months, or needs more than 64 bits.
 */
export function fixedLength({ months, days, nanoseconds }: Interval, dtype: Dtype): Int | undefined {
  const length = (BigInt(days) * BigInt(NANOS_PER_DAY) + BigInt(nanoseconds)) / BigInt(tickOf(dtype));
  return months === 0 && length >= INT64.min && length <= INT64.max ? toInt(length) : undefined;
}

/**
 * A date or timestamp moved by months, then by days on its own clock, then by the fixed part, and rounded down.
 * The caller checks that the result is in the dtype's range.
 */
export function addInterval(clock: Clock, value: Int, { months, days, nanoseconds }: Interval): Int {
  let moved = value;
  if (months !== 0 || days !== 0) {
    const { day, time, offset } = clock.read(value);
    moved = clock.valueAt(addMonths(day, months) + days, time, offset);
  }
  return nanoseconds === 0 ? moved : addInts(moved, floorDivide(nanoseconds, clock.tick)[0]);
}
