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

/** Whether each string starts with (`where` 0), contains (1) or ends with (2) its own needle. Steps are as above. */
export function matchNeedles(
  where: u32,
  offsets: usize,
  bytes: usize,
  step: usize,
  needleOffsets: usize,
  needleBytes: usize,
  needleStep: usize,
  n: usize,
  out: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const at = bytes + startOf(offsets, i & step);
    const end = at + lengthOf(offsets, i & step);
    const needle = needleBytes + startOf(needleOffsets, i & needleStep);
    const length = lengthOf(needleOffsets, i & needleStep);
    let matches = length <= end - at;
    if (matches && length > 0) {
      matches =
        where == 1 ? find(at, end, needle, length) != end : sameBytes(where == 0 ? at : end - length, needle, length);
    }
    store<u8>(out + i, matches);
  }
}

const PERCENT: u32 = 0x25;
const UNDERSCORE: u32 = 0x5f;

function nextCharacter(at: usize): usize {
  const lead = <u32>load<u8>(at);
  return at + (lead < 0x80 ? 1 : clz(~(lead << 24)));
}

/** After a mismatch, only the last `%` takes one more character: what came before it has matched as early as it can. */
function isLike(at: usize, end: usize, pattern: usize, patternEnd: usize, escapeByte: u32): bool {
  let retryAt: usize = 0;
  let retryPattern: usize = 0;
  while (true) {
    if (pattern < patternEnd) {
      const escaped = <u32>load<u8>(pattern) == escapeByte && pattern + 1 < patternEnd;
      pattern += <usize>escaped;
      const symbol = <u32>load<u8>(pattern++);
      if (symbol == PERCENT && !escaped) {
        if (pattern == patternEnd) return true;
        retryAt = at;
        retryPattern = pattern;
        continue;
      }
      if (at >= end) return false;
      if (symbol == UNDERSCORE && !escaped) {
        at = nextCharacter(at);
        continue;
      }
      if (symbol == <u32>load<u8>(at++)) continue;
    } else if (at >= end) return true;
    if (retryPattern == 0) return false;
    retryAt = nextCharacter(retryAt);
    at = retryAt;
    pattern = retryPattern;
  }
}

/** Whether each string matches its own LIKE pattern. An `escapeByte` past 255 stands for none. */
export function matchLike(
  escapeByte: u32,
  offsets: usize,
  bytes: usize,
  step: usize,
  patternOffsets: usize,
  patternBytes: usize,
  patternStep: usize,
  n: usize,
  out: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const at = bytes + startOf(offsets, i & step);
    const pattern = patternBytes + startOf(patternOffsets, i & patternStep);
    const patternEnd = pattern + lengthOf(patternOffsets, i & patternStep);
    store<u8>(out + i, isLike(at, at + lengthOf(offsets, i & step), pattern, patternEnd, escapeByte));
  }
}

export function isAscii(bytes: usize, length: usize): bool {
  for (let i: usize = 0; i < length; i += 16) {
    const high = i8x16.bitmask(v128.load(bytes + i));
    if (high != 0) return i + ctz(high) >= length;
  }
  return true;
}

/** Copies bytes, and changes the case of the 26 letters from `first` on. */
export function flipCase(bytes: usize, length: usize, first: u32, out: usize): void {
  for (let i: usize = 0; i < length; i += 16) {
    const chunk = v128.load(bytes + i);
    const isLetter = i8x16.lt_u(i8x16.sub(chunk, i8x16.splat(<i8>first)), i8x16.splat(26));
    v128.store(out + i, v128.xor(chunk, v128.and(isLetter, i8x16.splat(0x20))));
  }
}
