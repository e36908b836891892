// Finding records and fields, 64 bytes at a time, with a bit for each byte. Text must begin at the start of a record.
import { get, put } from '../access';
import { CR, LF, SPACE, TAB } from './common';

// What `scanBlock` found.
let lineEnds: u64 = 0;
let separators: u64 = 0;
let afterClosingQuote: u64 = 0;

// What it carries to the next block: all ones inside quotes, and one bit for what the last byte was.
let inQuotes: u64 = 0;
let lastWasSeparator: u64 = 0;
let lastWasClosing: u64 = 0;
let lastWasPadding: u64 = 0;

function startScan(): void {
  inQuotes = 0;
  lastWasSeparator = 1;
  lastWasClosing = 0;
  lastWasPadding = 0;
}

function bitsEqual(at: usize, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return <u64>(<u32>low) | ((<u64>high) << 32);
}

/** Each bit becomes the parity of the bits up to it, which turns pairs of quotes into the runs between them. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** The bits of `starts`, each spread over the run of `spaces` that begins there and onto the byte after it. */
function throughSpaces(starts: u64, spaces: u64): u64 {
  return starts | ((spaces + (starts & spaces)) ^ spaces);
}

/**
 * Finds the separators outside quotes, those of them that end a line, and any other text that follows a closing quote.
 * If `padded`, spaces may stand around the quotes.
 */
function scanBlock(at: usize, remaining: usize, delimiter: v128, quote: v128, padded: u32): void {
  const present: u64 = remaining >= 64 ? u64.MAX_VALUE : ((<u64>1) << remaining) - 1;
  const breaks = inline.always(bitsEqual(at, i8x16.splat(LF))) | inline.always(bitsEqual(at, i8x16.splat(CR)));
  const marks = (breaks | inline.always(bitsEqual(at, delimiter))) & present;
  let quotes = inline.always(bitsEqual(at, quote)) & present;
  let quoted = inQuotes;
  const spaces: u64 = padded ? inline.always(bitsEqual(at, i8x16.splat(SPACE))) : 0;
  let starts = (marks << 1) | lastWasSeparator;
  if (padded) starts = inline.always(throughSpaces(starts, spaces));
  // A quote opens a field only at its start, or reopens it as the second of a pair. Any other is text.
  while (quotes != 0) {
    quoted = inline.always(runningParity(quotes)) ^ inQuotes;
    const strays = quotes & quoted & ~(starts | (quotes << 1) | lastWasClosing);
    if (strays == 0) break;
    quotes ^= strays & -strays;
    quoted = inQuotes;
  }
  const closing = quotes & ~quoted;
  separators = marks & ~quoted;
  lineEnds = separators & breaks;
  let closed = (closing << 1) | lastWasClosing;
  inQuotes = <u64>(<i64>quoted >> 63);
  lastWasSeparator = separators >> 63;
  lastWasClosing = closing >> 63;
  if (padded) {
    closed = inline.always(throughSpaces(closed | lastWasPadding, spaces));
    lastWasSeparator |= (starts & spaces) >> 63;
    lastWasPadding = (closed & spaces) >> 63;
  }
  afterClosingQuote = closed & ~(marks | quotes | spaces) & present;
}

/** The length of the whole records in the text. If other text follows a closing quote, the complement of its position. */
export function wholeRecordsLength(text: usize, length: usize, delimiter: u8, quote: u8, padded: u32): i32 {
  let whole: usize = 0;
  startScan();
  for (let i: usize = 0; i < length; i += 64) {
    inline.always(scanBlock(text + i, length - i, i8x16.splat(delimiter), i8x16.splat(quote), padded));
    if (afterClosingQuote != 0) return ~(<i32>(i + <usize>ctz(afterClosingQuote)));
    whole = select<usize>(i + 64 - <usize>clz(lineEnds), whole, lineEnds != 0);
  }
  return <i32>whole;
}

function isBlank(at: usize, end: usize, delimiter: u8): bool {
  while (at < end && (load<u8>(at) == delimiter || load<u8>(at) == SPACE || load<u8>(at) == TAB)) at++;
  return at == end;
}

/**
 * Writes `width + 1` offsets for each record: where each field starts, and where another would. Blank lines are left out,
 * unless the width is 1, and if `dropsEmpty` so are lines of bare delimiters. It stops at the end of the text or of a
 * record of another width, whose offsets follow the others. `counts` gets the number of good records, the number of fields
 * begun after them, whether those make a whole record, and where the first line of bare delimiters is, or -1.
 */
export function indexRecords(
  text: usize,
  length: usize,
  delimiter: u8,
  quote: u8,
  padded: u32,
  dropsEmpty: u32,
  width: usize,
  index: usize,
  counts: usize,
): void {
  const stride = (width + 1) * 4;
  let record = index;
  let out = index + 4;
  let ragged = false;
  put<u32>(counts, 3, u32.MAX_VALUE);
  store<u32>(record, 0);
  startScan();
  for (let i: usize = 0; i < length && !ragged; i += 64) {
    inline.always(scanBlock(text + i, length - i, i8x16.splat(delimiter), i8x16.splat(quote), padded));
    const ends = lineEnds;
    for (let bits = separators; bits != 0; bits &= bits - 1) {
      const at = i + <usize>ctz(bits);
      store<u32>(out, at + 1);
      out += 4;
      if ((bits & -bits & ends) == 0) continue;

      const start = load<u32>(record);
      const initial = load<u8>(text + start);
      if (out - record == stride && initial > SPACE && initial != delimiter) record = out;
      else if (
        (out - record == 8 ? width != 1 : dropsEmpty != 0) &&
        inline.always(isBlank(text + start, text + at, delimiter))
      ) {
        if (out - record != 8) put<u32>(counts, 3, min(get<u32>(counts, 3), start));
      } else if (out - record == stride) {
        const secondOfPair = width == 1 && load<u8>(text + at) == LF && load<u8>(text + at - 1) == CR;
        if (!secondOfPair) record = out;
      } else {
        ragged = true;
        out -= 4;
        break;
      }
      store<u32>(record, at + 1);
      out = record + 4;
    }
  }
  put<usize>(counts, 0, (record - index) / stride);
  put<usize>(counts, 1, (out - record) / 4);
  put<u32>(counts, 2, <u32>ragged);
}

/** How many lines end in the text, CRLF counting at its CR. The byte before the text must be there to read. */
export function countLineEnds(text: usize, length: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < length; i += 16) {
    const bytes = v128.load(text + i);
    const feeds = v128.andnot(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(v128.load(text + i - 1), i8x16.splat(CR)));
    const ends = <u32>i8x16.bitmask(v128.or(feeds, i8x16.eq(bytes, i8x16.splat(CR))));
    count += popcnt(length - i >= 16 ? ends : ends & ((1 << (<u32>(length - i))) - 1));
  }
  return count;
}
