/** What the top of a file says: its encoding, its delimiter, its column names, and where its data starts. */
import { ParseError } from '../../../planner/errors.js';
import { distinctNames } from '../../../planner/types/names.js';
import { decodeUtf8 } from '../../column/utf8.js';
import { withScratch } from '../../kernels/scratch.js';
import { type Bytes, readRange } from '../bytes.js';
import { asUtf8, ENCODING_ADVICE } from '../encoding.js';
import { explained, type Named, placeOf } from './errors.js';
import type { CsvSettings } from './options.js';
import { CR, checkUtf8, type Dialect, LF, leadingRecords, readBlock, recordsOf, unlessFlawed } from './records.js';
import type { Spelling } from './spelling.js';

/** All that a thread needs to read a file's records. It is plain data. */
export interface CsvFile extends Named {
  /** Where the first record of data starts. */
  readonly start: number;
  readonly spelling: Spelling;
}

/** The delimiters to try, in order, when none is given. */
export const DELIMITERS = [',', '\t', ';', '|'];

const SNIFF_BYTES = 1 << 16;
/** A byte that valid UTF-8 never has. */
const NO_QUOTE = 0xff;

export function readLayout(input: Bytes, settings: CsvSettings): CsvFile {
  const { header, quote, skipRows, encoding, nullValues, dateFormat = null, decimalComma } = settings;
  const { bytes, start: textStart } = asUtf8(input, encoding);
  const declared = declaredDelimiter(bytes, textStart);
  const top = skipLines(bytes, textStart, Math.max(skipRows, declared ? 1 : 0));
  const dialectFor = (mark: string): Dialect => ({
    bytes,
    delimiter: mark.charCodeAt(0),
    quote: quote === '' ? NO_QUOTE : quote.charCodeAt(0),
  });
  const candidates = DELIMITERS.filter((mark) => mark !== quote && !(decimalComma && mark === ','));
  const delimiter = settings.delimiter ?? declared;
  const dialect = delimiter ? dialectFor(delimiter) : sniff(candidates.map(dialectFor), top);

  const unnamed = { ...dialect, names: [] };
  const first = explained(unnamed, () => firstRecord(dialect, top));
  if (first.fields.some((field) => field.includes('\0'))) {
    throw new ParseError(`${placeOf(unnamed, top)}: the text has zero bytes, so it may not be CSV. ${ENCODING_ADVICE}`);
  }
  return {
    ...dialect,
    names: distinctNames(
      first.fields.map((field, i) => (header ? nameIn(field, quote) : undefined) ?? `column_${i + 1}`),
    ),
    start: header ? first.end : top,
    spelling: { nullValues: nullValues === undefined ? null : [nullValues].flat(), dateFormat, decimalComma },
  };
}

/** Excel takes a first line such as `sep=;` to name the delimiter. */
function declaredDelimiter(bytes: Bytes, start: number): string | undefined {
  const head = decodeUtf8(readRange(bytes, start, Math.min(bytes.size, start + 'sep=;\n'.length)));
  return /^sep=([,\t;|])[\r\n]/i.exec(head)?.[1];
}

function skipLines(bytes: Bytes, start: number, count: number): number {
  let position = start;
  let skipped = 0;
  while (skipped < count && position < bytes.size) {
    const text = readRange(bytes, position, Math.min(bytes.size, position + SNIFF_BYTES + 1));
    let at = 0;
    for (; skipped < count && at < Math.min(text.length, SNIFF_BYTES); at++) {
      if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) skipped++;
    }
    position += at;
  }
  return position;
}

/** The first dialect that divides the first records evenly, or failing that, the first that divides the first at all. */
function sniff(dialects: readonly Dialect[], start: number): Dialect {
  let uneven: Dialect | undefined;
  for (const dialect of dialects) {
    const width = unlessFlawed(() => firstRecord(dialect, start))?.fields.length ?? 0;
    if (width < 2) continue;
    const readAll = (): boolean => recordsOf(dialect, readBlock(dialect, start, SNIFF_BYTES), width).length > 0;
    if (withScratch(() => unlessFlawed(readAll))) return dialect;
    uneven ??= dialect;
  }
  return uneven ?? dialects[0];
}

interface FirstRecord {
  /** As they are in the file, quotes and all. An empty file has none. */
  readonly fields: readonly string[];
  readonly end: number;
}

/** The first record that is not blank. It reads little more than that, so that later flaws wait for the column names. */
function firstRecord(dialect: Dialect, start: number): FirstRecord {
  let found: FirstRecord = { fields: [], end: start };
  for (let wanted = 1; found.fields.length === 0 && found.end < dialect.bytes.size; ) {
    found = withScratch(() => firstInBlock(dialect, found.end, wanted));
    wanted = Math.min(wanted * 2, SNIFF_BYTES);
  }
  return found;
}

function firstInBlock(dialect: Dialect, start: number, wanted: number): FirstRecord {
  // No record has a width of 0, so the first that is not blank is ragged.
  const { text, index, nextFields, ragged, end } = leadingRecords(dialect, readBlock(dialect, start, wanted), 0);
  if (!ragged) return { fields: [], end };
  let length = index[nextFields];
  if (text[length - 1] === CR && text[length] === LF) length++;
  checkUtf8({ start, end, text: text.subarray(0, length) });
  return {
    fields: Array.from({ length: nextFields }, (_, i) => decodeUtf8(text.subarray(index[i], index[i + 1] - 1))),
    end: Math.min(start + length, end),
  };
}

/** The name that a field of the header gives, if it is not bare and empty. */
function nameIn(field: string, quote: string): string | undefined {
  if (quote !== '' && field.startsWith(quote)) return field.slice(1, -1).split(quote.repeat(2)).join(quote);
  return field.trim() || undefined;
}
