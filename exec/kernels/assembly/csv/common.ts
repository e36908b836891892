// A span is the address and the length of one field's text, in two 32-bit words.
import { get, put } from '../access';

export const TAB: u8 = 0x09;
export const LF: u8 = 0x0a;
export const CR: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const PLUS: u8 = 0x2b;
export const MINUS: u8 = 0x2d;
export const POINT: u8 = 0x2e;
export const ZERO: u8 = 0x30;
export const COLON: u8 = 0x3a;

/** 'true' and 'fals' as little-endian words. */
export const TRUE_WORD: u32 = 0x65757274;
export const FALS_WORD: u32 = 0x736c6166;
export const LETTER_E: u8 = 0x65;
export const LOWER_CASE: u8 = 0x20;

export function spanStart(spans: usize, row: usize): usize {
  return load<u32>(spans + (row << 3));
}

export function spanLength(spans: usize, row: usize): usize {
  return load<u32>(spans + (row << 3), 4);
}

export function putSpan(spans: usize, row: usize, start: usize, length: usize): void {
  store<u32>(spans + (row << 3), start);
  store<u32>(spans + (row << 3), length, 4);
}

const TENS = memory.data(20 * 8);
const FLOAT_TENS = memory.data(23 * 8);
put<u64>(TENS, 0, 1);
put<f64>(FLOAT_TENS, 0, 1);
for (let i: usize = 1; i < 20; i++) put<u64>(TENS, i, get<u64>(TENS, i - 1) * 10);
for (let i: usize = 1; i < 23; i++) put<f64>(FLOAT_TENS, i, get<f64>(FLOAT_TENS, i - 1) * 10);

/** For exponents up to 19. */
export function tenTo(exponent: usize): u64 {
  return load<u64>(TENS + (exponent << 3));
}

/** For exponents up to 22, which give the powers that a float holds exactly. */
export function floatTenTo(exponent: usize): f64 {
  return load<f64>(FLOAT_TENS + (exponent << 3));
}

/** What `digitsAt` gives for anything but digits. It is more than any 19 of them. */
export const NOT_DIGITS: u64 = u64.MAX_VALUE;

/** Sixteen zeros and then sixteen ones: a load from `n` bytes in keeps the last `n` lanes. */
const LAST_LANES = memory.data(32);
memory.fill(LAST_LANES + 16, 0xff, 16);

/** The value of the `length` digits, at most 16, that stop at `end`. Neighbours merge in pairs, with no branch on length. */
function digitsBefore(end: usize, length: usize): u64 {
  const ones = v128.and(i8x16.sub(v128.load(end - 16), i8x16.splat(ZERO)), v128.load(LAST_LANES + length));
  if (v128.any_true(i8x16.sub_sat_u(ones, i8x16.splat(9)))) return NOT_DIGITS;
  const twos = i16x8.shr_u(i16x8.mul(ones, i16x8.splat((10 << 8) | 1)), 8);
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat((1 << 16) | 100));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat((1 << 16) | 10000));
  const halves = <u64>i64x2.extract_lane(eights, 0);
  return <u64>(<u32>halves) * 100_000_000 + (halves >> 32);
}

function longDigitsAt(at: usize, length: usize): u64 {
  if (length > 19) return NOT_DIGITS;
  const high = digitsBefore(at + length - 16, length - 16);
  const low = digitsBefore(at + length, 16);
  return high == NOT_DIGITS || low == NOT_DIGITS ? NOT_DIGITS : high * tenTo(16) + low;
}

/** The value of up to 19 digits, and 0 for none. */
export function digitsAt(at: usize, length: usize): u64 {
  return length <= 16 ? inline.always(digitsBefore(at + length, length)) : longDigitsAt(at, length);
}

/** The position of the first `byte`, or `length` if there is none. */
export function indexOfByte(at: usize, length: usize, byte: u8): usize {
  for (let i: usize = 0; i < length; i += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(at + i), i8x16.splat(byte)));
    if (hits != 0) return min(i + ctz(hits), length);
  }
  return length;
}

export function afterSpaces(at: usize, end: usize): usize {
  while (load<u8>(at) == SPACE && at < end) at++;
  return at;
}

export function beforeSpaces(at: usize, end: usize): usize {
  while (load<u8>(end - 1) == SPACE && at < end) end--;
  return end;
}
