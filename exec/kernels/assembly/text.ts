// Tests on UTF-8 strings, which compare by code point when they compare by byte.
import { lengthOf, orderBytes, sameBytes, startOf } from './access';

/** A mask of `a < b` or `a = b`, or of its opposite. A step of 0 holds an operand at its first string. */
export function compareText(
  less: u32,
  aOffsets: usize,
  aBytes: usize,
  aStep: usize,
  bOffsets: usize,
  bBytes: usize,
  bStep: usize,
  n: usize,
  negate: u32,
  out: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const a = aBytes + startOf(aOffsets, i & aStep);
    const b = bBytes + startOf(bOffsets, i & bStep);
    const aLength = lengthOf(aOffsets, i & aStep);
    const bLength = lengthOf(bOffsets, i & bStep);
    const holds = less
      ? inline.always(orderBytes(a, aLength, b, bLength)) < 0
      : aLength == bLength && inline.always(sameBytes(a, b, aLength));
    store<u8>(out + i, <u32>holds ^ negate);
  }
}

/** Where `needle`, which is not empty, first stands from `at` to `end`; or `end` if it does not. */
function find(at: usize, end: usize, needle: usize, length: usize): usize {
  const first = v128.load8_splat(needle);
  const last = v128.load8_splat(needle + length - 1);
  for (; at + length <= end; at += 16) {
    const both = v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + length - 1), last));
    for (let hits = i8x16.bitmask(both); hits != 0; hits &= hits - 1) {
      const candidate = at + ctz(hits);
      if (candidate + length > end) return end;
      if (inline.always(sameBytes(candidate, needle, length))) return candidate;
    }
  }
  return end;
}

/**
 * Whether each string is made of the pieces, in order, with any text between one and the next. An empty first or last
 * piece leaves that end free, so this one loop tests for a prefix, a suffix, a substring and most LIKE patterns.
 */
export function matchPieces(
  offsets: usize,
  bytes: usize,
  n: usize,
  pieceOffsets: usize,
  pieceBytes: usize,
  pieces: usize,
  out: usize,
): void {
  const prefix = pieceBytes + startOf(pieceOffsets, 0);
  const suffix = pieceBytes + startOf(pieceOffsets, pieces - 1);
  const prefixLength = lengthOf(pieceOffsets, 0);
  const suffixLength = lengthOf(pieceOffsets, pieces - 1);
  for (let i: usize = 0; i < n; i++) {
    let at = bytes + startOf(offsets, i);
    const length = lengthOf(offsets, i);
    const end = at + length - suffixLength;
    let matches =
      length >= prefixLength + suffixLength &&
      inline.always(sameBytes(at, prefix, prefixLength)) &&
      inline.always(sameBytes(end, suffix, suffixLength));
    at += prefixLength;
    for (let piece: usize = 1; matches && piece < pieces - 1; piece++) {
      const pieceLength = lengthOf(pieceOffsets, piece);
      if (pieceLength == 0) continue;
      at = find(at, end, pieceBytes + startOf(pieceOffsets, piece), pieceLength);
      matches = at != end;
      at += pieceLength;
    }
    store<u8>(out + i, matches);
  }
}
