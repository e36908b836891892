// Values as text, spelt as a cast spells them. Each kernel writes its rows end to end from `out`, and their spans. A null
// gets an empty span, and so does a value that the kernel leaves to its caller.
import { get, isValid } from '../access';
import { civilFromDays, hasFourDigitYear, SECONDS_PER_DAY } from './calendar';
import {
  COLON,
  FALS_WORD,
  floatTenTo,
  LETTER_E,
  MINUS,
  PLUS,
  POINT,
  putSpan,
  SPACE,
  TRUE_WORD,
  tenTo,
  ZERO,
} from './common';

const PAIRS = memory.data(200);
for (let pair: usize = 0; pair < 100; pair++) {
  store<u8>(PAIRS + pair * 2, pair / 10 + ZERO);
  store<u8>(PAIRS + pair * 2, (pair % 10) + ZERO, 1);
}

// Each `write` function gives the address after what it wrote.

function writePair(at: usize, pair: u32): usize {
  store<u16>(at, get<u16>(PAIRS, pair));
  return at + 2;
}

function writeByte(at: usize, byte: u8): usize {
  store<u8>(at, byte);
  return at + 1;
}

/** Exactly `length` digits. */
function writeDigits(at: usize, value: u64, length: usize): usize {
  let rest = length;
  for (; rest >= 2; rest -= 2) {
    writePair(at + rest - 2, <u32>(value % 100));
    value /= 100;
  }
  if (rest == 1) store<u8>(at, value + ZERO);
  return at + length;
}

function digitCount(value: u64): usize {
  // 1233 / 2 ** 12 is log10(2).
  const estimate = <usize>(((64 - clz(value | 1)) * 1233) >> 12);
  return estimate + <usize>((value | 1) >= tenTo(estimate));
}

function writeWhole(at: usize, value: u64): usize {
  return inline.always(writeDigits(at, value, inline.always(digitCount(value))));
}

/** A point and `places` digits, less the zeros at their end, but at least one. */
function writeFraction(at: usize, fraction: u64, places: usize): usize {
  let end = writeDigits(writeByte(at, POINT), fraction, places);
  while (end > at + 2 && load<u8>(end - 1) == ZERO) end--;
  return end;
}

/** Ends row `i`, whose text is from `start` to `end`. */
function endRow(spans: usize, i: usize, start: usize, end: usize): usize {
  inline.always(putSpan(spans, i, start, end - start));
  return end;
}

export function formatBooleans(values: usize, valid: usize, n: usize, out: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const value = get<i64>(values, i) != 0;
    store<u32>(out, select<u32>(TRUE_WORD, FALS_WORD, value));
    store<u8>(out, LETTER_E, 4);
    out = inline.always(endRow(spans, i, out, isValid(valid, i) ? out + 5 - <usize>value : out));
  }
}

function writeExact(at: usize, value: i64, scale: usize): usize {
  store<u8>(at, MINUS);
  at += <usize>(value < 0);
  const size = <u64>abs(value);
  if (scale == 0) return inline.always(writeWhole(at, size));
  return writeDigits(writeByte(writeWhole(at, size / tenTo(scale)), POINT), size % tenTo(scale), scale);
}

/** Integers, or decimals with a `scale` of at most 18. */
export function formatExact(values: usize, valid: usize, n: usize, scale: usize, out: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const end = isValid(valid, i) ? inline.always(writeExact(out, get<i64>(values, i), scale)) : out;
    out = inline.always(endRow(spans, i, out, end));
  }
}

/** No two decimals of 15 digits give the same float, so one that gives this float is its shortest spelling. */
function writeShortFloat(at: usize, value: f64): usize {
  const size = abs(value);
  if (!(size < 1e14 && (size >= 1e-4 || size == 0))) return at;
  const whole = <u64>(<i64>size);
  let places: usize = 15 - inline.always(digitCount(whole));
  if (whole == 0) while (places < 18 && size * floatTenTo(places) < 1e14) places++;
  const digits = nearest(size * floatTenTo(places));
  if (digits / floatTenTo(places) != size) return at;
  store<u8>(at, MINUS);
  at += <usize>(reinterpret<i64>(value) < 0);
  return writeFraction(writeWhole(at, whole), <u64>(<i64>digits) - whole * tenTo(places), places);
}

export function formatFloats(values: usize, valid: usize, n: usize, out: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const end = isValid(valid, i) ? inline.always(writeShortFloat(out, get<f64>(values, i))) : out;
    out = inline.always(endRow(spans, i, out, end));
  }
}

function writeDate(at: usize, days: i64): usize {
  if (!hasFourDigitYear(days)) return at;
  const date = civilFromDays(<i32>days);
  at = writePair(writePair(at, date / 1_000_000), (date / 10_000) % 100);
  at = writePair(writeByte(at, MINUS), (date / 100) % 100);
  return writePair(writeByte(at, MINUS), date % 100);
}

export function formatDates(values: usize, valid: usize, n: usize, out: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) {
    out = inline.always(endRow(spans, i, out, isValid(valid, i) ? writeDate(out, get<i64>(values, i)) : out));
  }
}

function writeTimestamp(start: usize, value: i64, places: usize, utc: u32): usize {
  const perSecond = <i64>tenTo(places);
  const perDay = SECONDS_PER_DAY * perSecond;
  const days = value / perDay - <i64>(value % perDay < 0);
  let at = writeDate(start, days);
  if (at == start) return start;
  const time = value - days * perDay;
  const second = <u32>(time / perSecond);
  at = writePair(writeByte(at, SPACE), second / 3600);
  at = writePair(writeByte(at, COLON), (second / 60) % 60);
  at = writePair(writeByte(at, COLON), second % 60);
  if (time % perSecond != 0) at = writeFraction(at, time % perSecond, places);
  return utc ? writePair(writeByte(at, PLUS), 0) : at;
}

/** Timestamps in units of `places` digits after the second, with no zone or in UTC. */
export function formatTimestamps(
  values: usize,
  valid: usize,
  n: usize,
  places: usize,
  utc: u32,
  out: usize,
  spans: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const end = isValid(valid, i) ? writeTimestamp(out, get<i64>(values, i), places, utc) : out;
    out = inline.always(endRow(spans, i, out, end));
  }
}
