// Merging two strictly ascending lists, until there are `most` items or either runs out. For each item of their union,
// `left` and `right` get each list's row or -1. `used` gets how many rows each list gave. The result is the number of items.
// Which list comes next cannot be predicted, so nothing branches on it.
import { get, lengthOf, orderBytes, put, startOf } from './access';

function mergeOf<T extends number>(
  a: usize,
  aCount: u32,
  b: usize,
  bCount: u32,
  most: u32,
  left: usize,
  right: usize,
  used: usize,
  items: usize,
): u32 {
  let i: u32 = 0;
  let j: u32 = 0;
  let n: u32 = 0;
  for (; n < most && i < aCount && j < bCount; n++) {
    const x = get<T>(a, i);
    const y = get<T>(b, j);
    const inA = <u32>(x <= y);
    const inB = <u32>(y <= x);
    put<u32>(left, n, i | (inA - 1));
    put<u32>(right, n, j | (inB - 1));
    put<T>(items, n, select<T>(x, y, inA));
    i += inA;
    j += inB;
  }
  put<u32>(used, 0, i);
  put<u32>(used, 1, j);
  return n;
}

/** For integers of 4 or 8 bytes. `items` gets the integers of the union. */
export function mergeInts(
  width: u32,
  a: usize,
  aCount: u32,
  b: usize,
  bCount: u32,
  most: u32,
  left: usize,
  right: usize,
  used: usize,
  items: usize,
): u32 {
  if (width == 4) return mergeOf<i32>(a, aCount, b, bCount, most, left, right, used, items);
  return mergeOf<i64>(a, aCount, b, bCount, most, left, right, used, items);
}

/** `items` gets the row of each in the two lists laid end to end. */
export function mergeText(
  aOffsets: usize,
  aBytes: usize,
  aCount: u32,
  bOffsets: usize,
  bBytes: usize,
  bCount: u32,
  most: u32,
  left: usize,
  right: usize,
  used: usize,
  items: usize,
): u32 {
  let i: u32 = 0;
  let j: u32 = 0;
  let n: u32 = 0;
  for (; n < most && i < aCount && j < bCount; n++) {
    const x = aBytes + startOf(aOffsets, i);
    const y = bBytes + startOf(bOffsets, j);
    const order = inline.always(orderBytes(x, lengthOf(aOffsets, i), y, lengthOf(bOffsets, j)));
    const inA = <u32>(order <= 0);
    const inB = <u32>(order >= 0);
    put<u32>(left, n, i | (inA - 1));
    put<u32>(right, n, j | (inB - 1));
    put<u32>(items, n, min(i | (inA - 1), aCount + j));
    i += inA;
    j += inB;
  }
  put<u32>(used, 0, i);
  put<u32>(used, 1, j);
  return n;
}

/** Adds `amount` to each row that is not -1, in place. */
export function shiftRows(rows: usize, n: usize, amount: i32): void {
  const lanes = i32x4.splat(amount);
  for (let i: usize = 0; i < n * 4; i += 16) {
    const given = v128.load(rows + i);
    v128.store(rows + i, v128.or(i32x4.add(given, lanes), i32x4.shr_s(given, 31)));
  }
}
