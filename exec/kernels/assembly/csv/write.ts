// From spans to records.
import { copyShort, get, isValid, lengthOf, put, startOf } from '../access';
import { CR, indexOfByte, LF, putSpan, spanLength, spanStart } from './common';

const QUOTE: u8 = 0x22;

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

function needsQuotes(at: usize, length: usize, delimiter: u8): bool {
  for (let i: usize = 0; i < length; i += 16) {
    const bytes = v128.load(at + i);
    const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(delimiter)));
    const hits = i8x16.bitmask(v128.or(breaks, marks));
    if (hits != 0) return i + ctz(hits) < length;
  }
  return length == 0;
}

/** Points each span that needs quotes at a quoted copy. `out` needs room for twice the text, and two bytes a row. */
export function quoteSpans(spans: usize, valid: usize, n: usize, delimiter: u8, out: usize): void {
  for (let i: usize = 0; i < n; i++) {
    let at = spanStart(spans, i);
    const end = at + spanLength(spans, i);
    if (!isValid(valid, i) || !inline.always(needsQuotes(at, end - at, delimiter))) continue;
    const start = out;
    store<u8>(out++, QUOTE);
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
export function joinSpans(spans: usize, width: usize, n: usize, delimiter: u8, out: usize): void {
  for (let row: usize = 0; row < n; row++) {
    for (let i = row; i < width * n; i += n) {
      const length = spanLength(spans, i);
      inline.always(copyShort(out, spanStart(spans, i), length));
      store<u8>(out + length, delimiter);
      out += length + 1;
    }
    store<u8>(out - 1, LF);
  }
}
