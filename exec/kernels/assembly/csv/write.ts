// From spans to records.
import { copyShort, get, isValid, lengthOf, put, startOf } from '../access';
import { afterSpaces, CR, indexOfByte, LF, MINUS, PLUS, putSpan, SPACE, spanLength, spanStart, TAB } from './common';

const QUOTE: u8 = 0x22;
const APOSTROPHE: u8 = 0x27;
const COMMA: u8 = 0x2c;
const SEMICOLON: u8 = 0x3b;
const EQUALS: u8 = 0x3d;
const AT_SIGN: u8 = 0x40;
const BAR: u8 = 0x7c;

export function spansOfText(offsets: usize, bytes: usize, valid: usize, n: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) {
    inline.always(putSpan(spans, i, bytes + startOf(offsets, i), isValid(valid, i) ? lengthOf(offsets, i) : 0));
  }
}

/** Lists the rows that are not null but have an empty span, and gives their number. */
export function emptySpans(spans: usize, valid: usize, n: usize, rows: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < n; i++) {
    if (spanLength(spans, i) == 0 && isValid(valid, i)) put<u32>(rows, count++, <u32>i);
  }
  return count;
}

export function scatterSpans(from: usize, rows: usize, n: usize, spans: usize): void {
  for (let i: usize = 0; i < n; i++) put<u64>(spans, get<u32>(rows, i), get<u64>(from, i));
}

/** Points the span of each null at one text. */
export function spellNulls(spans: usize, valid: usize, n: usize, text: usize, length: usize): void {
  for (let i: usize = 0; i < n; i++) if (!isValid(valid, i)) putSpan(spans, i, text, length);
}

function needsQuotes(at: usize, length: usize, delimiter: u8): bool {
  if (length == 0 || load<u8>(at) <= SPACE || load<u8>(at + length - 1) == SPACE) return true;
  for (let i: usize = 0; i < length; i += 16) {
    const bytes = v128.load(at + i);
    const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(delimiter)));
    const hits = i8x16.bitmask(v128.or(breaks, marks));
    if (hits != 0) return i + ctz(hits) < length;
  }
  return false;
}

function hasAnyDelimiter(at: usize, end: usize): bool {
  for (; at < end; at++) {
    const byte = load<u8>(at);
    if (byte == COMMA || byte == TAB || byte == SEMICOLON || byte == BAR) return true;
  }
  return false;
}

function isFormula(start: usize, end: usize): bool {
  const at = inline.always(afterSpaces(start, end));
  const byte = load<u8>(at);
  const isSign = byte == EQUALS || byte == PLUS || byte == MINUS || byte == AT_SIGN;
  return at < end && (isSign || byte == TAB || byte == CR || byte == LF);
}

/**
 * Points each span that needs quotes at a quoted copy. If `wary`, any of the usual delimiters calls for them, and if
 * `always`, anything does. If `guard`, an apostrophe goes before a formula.
 * `out` needs room for twice the text, and three bytes a row.
 */
export function quoteSpans(
  spans: usize,
  valid: usize,
  n: usize,
  delimiter: u8,
  wary: u32,
  always: u32,
  guard: u32,
  out: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    let at = spanStart(spans, i);
    const end = at + spanLength(spans, i);
    if (!isValid(valid, i)) continue;
    const guarded = guard != 0 && inline.always(isFormula(at, end));
    const mayDivide = wary != 0 && inline.always(hasAnyDelimiter(at, end));
    if (always == 0 && !guarded && !mayDivide && !inline.always(needsQuotes(at, end - at, delimiter))) continue;
    const start = out;
    store<u8>(out++, QUOTE);
    if (guarded) store<u8>(out++, APOSTROPHE);
    while (at < end) {
      const plain = inline.always(indexOfByte(at, end - at, QUOTE));
      inline.always(copyShort(out, at, plain));
      out += plain;
      at += plain;
      if (at == end) break;
      store<u8>(out++, QUOTE);
      store<u8>(out++, load<u8>(at++));
    }
    store<u8>(out++, QUOTE);
    inline.always(putSpan(spans, i, start, out - start));
  }
}

/** Writes `n` records. `spans` holds those of the first column, then those of the second, and so on. */
export function joinSpans(spans: usize, width: usize, n: usize, delimiter: u8, crlf: u32, out: usize): void {
  for (let row: usize = 0; row < n; row++) {
    for (let i = row; i < width * n; i += n) {
      const length = spanLength(spans, i);
      inline.always(copyShort(out, spanStart(spans, i), length));
      store<u8>(out + length, delimiter);
      out += length + 1;
    }
    store<u8>(out - 1, CR);
    out += crlf;
    store<u8>(out - 1, LF);
  }
}
