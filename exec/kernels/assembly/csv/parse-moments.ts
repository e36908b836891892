// ISO dates and times from spans. These leave what they cannot read to the caller, as the kernels for numbers do.
import { put } from '../access';
import { daysFromCivil, daysInMonth, SECONDS_PER_DAY } from './calendar';
import { COLON, digitsAt, MINUS, NOT_DIGITS, PLUS, POINT, SPACE, spanLength, spanStart, tenTo, ZERO } from './common';

const UNREAD: i64 = i64.MIN_VALUE;
const DATE_LENGTH: usize = 10;
const LETTER_T: u8 = 0x54;
const LETTER_Z: u8 = 0x5a;

/** The value of two digits, or 10,000 for other text. */
function pairAt(at: usize): u32 {
  const tens = <u32>load<u8>(at) - ZERO;
  const ones = <u32>load<u8>(at, 1) - ZERO;
  return select<u32>(tens * 10 + ones, 10_000, max(tens, ones) <= 9);
}

/** YYYY-MM-DD as days. */
function dateAt(at: usize): i64 {
  const year = inline.always(pairAt(at)) * 100 + inline.always(pairAt(at + 2));
  const month = inline.always(pairAt(at + 5));
  const day = inline.always(pairAt(at + 8));
  if (load<u8>(at, 4) != MINUS || load<u8>(at, 7) != MINUS || year > 9999 || month - 1 >= 12) return UNREAD;
  if (day - 1 >= 28 && day - 1 >= daysInMonth(year, month)) return UNREAD;
  return inline.always(daysFromCivil(year, month, day));
}

/** HH:MM, with any seconds and a fraction of up to `places` digits, in units of that many places. */
function timeAt(at: usize, length: usize, places: usize): i64 {
  if (length < 5 || load<u8>(at, 2) != COLON) return UNREAD;
  if (length > 5 && (length < 8 || load<u8>(at, 5) != COLON)) return UNREAD;
  const hour = inline.always(pairAt(at));
  const minute = inline.always(pairAt(at + 3));
  const second = length > 5 ? inline.always(pairAt(at + 6)) : 0;
  if (hour > 23 || minute > 59 || second > 59) return UNREAD;
  const whole = <u64>(hour * 3600 + minute * 60 + second) * tenTo(places);
  if (length <= 8) return whole;

  const given = length - 9;
  if (load<u8>(at, 8) != POINT || given == 0 || given > places) return UNREAD;
  const fraction = inline.always(digitsAt(at + 9, given));
  return fraction == NOT_DIGITS ? UNREAD : whole + fraction * tenTo(places - given);
}

function isSign(byte: u8): bool {
  return byte == PLUS || byte == MINUS;
}

/** The length of the offset that stops at `end`: Z, +HH, +HHMM or +HH:MM. */
function offsetLength(end: usize): usize {
  if (load<u8>(end - 1) == LETTER_Z) return 1;
  if (isSign(load<u8>(end - 3))) return 3;
  if (isSign(load<u8>(end - 5))) return 5;
  return isSign(load<u8>(end - 6)) && load<u8>(end - 3) == COLON ? 6 : 0;
}

/** An offset in seconds. */
function offsetAt(at: usize, length: usize): i64 {
  if (length <= 1) return length == 1 ? 0 : UNREAD;
  const hours = pairAt(at + 1);
  const minutes = length > 3 ? pairAt(at + length - 2) : 0;
  if (hours > 23 || minutes > 59) return UNREAD;
  const seconds = <i64>(hours * 3600 + minutes * 60);
  return load<u8>(at) == MINUS ? -seconds : seconds;
}

// Nanoseconds in 64 bits reach a little further than this from 1970.
const MOST_NANOSECOND_DAYS: i64 = 106_000;

function timestampAt(at: usize, length: usize, places: usize, zoned: u32): i64 {
  const days = length >= DATE_LENGTH ? inline.always(dateAt(at)) : UNREAD;
  if (days == UNREAD || (places == 9 && abs(days) > MOST_NANOSECOND_DAYS)) return UNREAD;
  if (length == DATE_LENGTH) return zoned ? UNREAD : days * SECONDS_PER_DAY * <i64>tenTo(places);

  const between = load<u8>(at + DATE_LENGTH);
  const suffix = zoned ? offsetLength(at + length) : 0;
  if ((between != LETTER_T && between != SPACE) || length <= DATE_LENGTH + suffix) return UNREAD;
  const offset = zoned ? offsetAt(at + length - suffix, suffix) : 0;
  const time = inline.always(timeAt(at + DATE_LENGTH + 1, length - DATE_LENGTH - 1 - suffix, places));
  return offset == UNREAD || time == UNREAD ? UNREAD : (days * SECONDS_PER_DAY - offset) * <i64>tenTo(places) + time;
}

/** Stores row `i`, or adds it to the `count` rows that are left. Gives their number. */
function settle(value: i64, i: usize, valid: usize, out: usize, left: usize, count: u32): u32 {
  put<i64>(out, i, value == UNREAD ? 0 : value);
  if (value == UNREAD && load<u8>(valid + i)) put<u32>(left, count++, <u32>i);
  return count;
}

export function parseDates(spans: usize, valid: usize, n: usize, out: usize, left: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i++) {
    const value = spanLength(spans, i) == DATE_LENGTH ? inline.always(dateAt(spanStart(spans, i))) : UNREAD;
    count = inline.always(settle(value, i, valid, out, left, count));
  }
  return count;
}

export function parseTimes(spans: usize, valid: usize, n: usize, out: usize, left: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i++) {
    count = inline.always(settle(timeAt(spanStart(spans, i), spanLength(spans, i), 9), i, valid, out, left, count));
  }
  return count;
}

/** Timestamps in units of `places` digits after the second: those with an offset if `zoned`, and else those without. */
export function parseTimestamps(
  spans: usize,
  valid: usize,
  n: usize,
  places: usize,
  zoned: u32,
  out: usize,
  left: usize,
): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i++) {
    const value = inline.always(timestampAt(spanStart(spans, i), spanLength(spans, i), places, zoned));
    count = inline.always(settle(value, i, valid, out, left, count));
  }
  return count;
}
