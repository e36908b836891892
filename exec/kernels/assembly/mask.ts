// Masks hold a byte for each row, 0 or 1.
import { put } from './access';

export function andMasks(a: usize, b: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n; i += 16) v128.store(out + i, v128.and(v128.load(a + i), v128.load(b + i)));
}

export function orMasks(a: usize, b: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n; i += 16) v128.store(out + i, v128.or(v128.load(a + i), v128.load(b + i)));
}

export function notMask(mask: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n; i += 16) v128.store(out + i, v128.xor(v128.load(mask + i), i8x16.splat(1)));
}

/** A bit for each of the next 16 rows, of which `remaining` exist. */
function bitsAt(at: usize, remaining: usize): u32 {
  const bits = <u32>i8x16.bitmask(i8x16.shl(v128.load(at), 7));
  return remaining >= 16 ? bits : bits & ((1 << (<u32>remaining)) - 1);
}

export function countMask(mask: usize, n: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i += 16) count += popcnt(inline.always(bitsAt(mask + i, n - i)));
  return count;
}

/** For each byte, the positions of its set bits. */
const POSITIONS = memory.data(256 * 8);
for (let byte: u32 = 0; byte < 256; byte++) {
  let at = POSITIONS + byte * 8;
  for (let bits = byte; bits != 0; bits &= bits - 1) store<u8>(at++, ctz(bits));
}

/** Writes the rows where the mask is set, eight at a time and without a branch, and gives their number. */
export function selectMask(mask: usize, n: usize, out: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i += 8) {
    const byte = inline.always(bitsAt(mask + i, n - i)) & 0xff;
    const positions = v128.load8x8_u(POSITIONS + byte * 8);
    const base = i32x4.splat(<i32>i);
    v128.store(out + count * 4, i32x4.add(base, i32x4.extend_low_i16x8_u(positions)));
    v128.store(out + count * 4, i32x4.add(base, i32x4.extend_high_i16x8_u(positions)), 16);
    count += popcnt(byte);
  }
  return count;
}

/** To Arrow's form: a bit for each row, the lowest first. Spare bits are 0. */
export function packMask(mask: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n; i += 16) put<u16>(out, i >> 4, <u16>inline.always(bitsAt(mask + i, n - i)));
}

export function unpackMask(bits: usize, n: usize, out: usize): void {
  const spread = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const ownBit = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  for (let i: usize = 0; i < n; i += 16) {
    const bytes = i8x16.swizzle(v128.load16_splat(bits + (i >> 3)), spread);
    v128.store(out + i, i8x16.min_u(v128.and(bytes, ownBit), i8x16.splat(1)));
  }
}
