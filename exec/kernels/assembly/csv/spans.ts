// The fields of one column, as spans of the text.
import { copyShort, lengthOf, put, sameBytes, startOf } from '../access';
import { afterSpaces, beforeSpaces, indexOfByte, putSpan, spanLength, spanStart } from './common';

/**
 * Writes the span of each field, without its quotes and if `trim` without spaces around it, and 0 in `valid` for one that
 * is bare and empty. If `padded`, spaces outside any quotes count for nothing.
 * `index` points at the column's first offset, and `stride` is the bytes from one record's to the next.
 */
export function spansOfColumn(
  text: usize,
  index: usize,
  stride: usize,
  n: usize,
  quote: u8,
  padded: u32,
  trim: u32,
  spans: usize,
  valid: usize,
): void {
  // Each has a loop of its own, so that plain files do not pay for the test.
  if (padded) inline.always(fillSpans(text, index, stride, n, quote, true, trim, spans, valid));
  else inline.always(fillSpans(text, index, stride, n, quote, false, trim, spans, valid));
}

function fillSpans(
  text: usize,
  index: usize,
  stride: usize,
  n: usize,
  quote: u8,
  padded: bool,
  trim: u32,
  spans: usize,
  valid: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    let at = text + load<u32>(index);
    let end = text + load<u32>(index, 4) - 1;
    index += stride;
    if (padded) {
      at = inline.always(afterSpaces(at, end));
      end = inline.always(beforeSpaces(at, end));
    }
    store<u8>(valid + i, end != at);
    const quoted = <usize>(load<u8>(at) == quote);
    at += quoted;
    end -= quoted;
    if (trim) {
      at = inline.always(afterSpaces(at, end));
      end = inline.always(beforeSpaces(at, end));
    }
    inline.always(putSpan(spans, i, at, end - at));
  }
}

export function totalSpanLength(spans: usize, n: usize): f64 {
  let total: u64 = 0;
  for (let i: usize = 0; i < n; i++) total += spanLength(spans, i);
  return <f64>total;
}

/** Puts 0 in `valid` for each span that is one of the words. */
export function clearWords(spans: usize, n: usize, offsets: usize, bytes: usize, words: usize, valid: usize): void {
  // A bit for the first byte of each word rules out most spans at a glance.
  let initials: u64 = 0;
  for (let word: usize = 0; word < words; word++) {
    if (lengthOf(offsets, word) > 0) initials |= (<u64>1) << load<u8>(bytes + startOf(offsets, word));
  }
  for (let i: usize = 0; i < n; i++) {
    const at = spanStart(spans, i);
    const length = spanLength(spans, i);
    if (length > 0 && ((initials >> load<u8>(at)) & 1) == 0) continue;
    for (let word: usize = 0; word < words; word++) {
      if (lengthOf(offsets, word) != length) continue;
      if (inline.always(sameBytes(at, bytes + startOf(offsets, word), length))) store<u8>(valid + i, 0);
    }
  }
}

/** Copies the text of a quoted field, with one quote for each pair, and gives the address after the copy. */
function copyUnescaped(to: usize, from: usize, length: usize, quote: u8): usize {
  while (true) {
    const plain = inline.always(indexOfByte(from, length, quote));
    inline.always(copyShort(to, from, plain));
    if (plain + 2 > length) return to + plain;
    store<u8>(to + plain, quote);
    to += plain + 1;
    from += plain + 2;
    length -= plain + 2;
  }
}

/** Copies the spans into a string column. One that follows a quote was quoted. */
export function spansToText(spans: usize, n: usize, quote: u8, offsets: usize, bytes: usize): void {
  let to = bytes;
  put<u32>(offsets, 0, 0);
  for (let i: usize = 0; i < n; i++) {
    const at = spanStart(spans, i);
    const length = spanLength(spans, i);
    if (load<u8>(at - 1) == quote) to = inline.always(copyUnescaped(to, at, length, quote));
    else {
      inline.always(copyShort(to, at, length));
      to += length;
    }
    put<usize>(offsets, i + 1, to - bytes);
  }
}
