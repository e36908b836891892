/** Which delimiter a file has, and whether its fields are padded. */
import { readRange } from '../bytes.js';
import { isValue } from './looks.js';
import { findPreamble, NO_PREAMBLE, type Preamble, usualWidth } from './preamble.js';
import type { Dialect } from './records.js';
import { leadingRows, type Row, unquoted } from './rows.js';

/** The first rows of a file, as one dialect divides them. */
export interface Division {
  readonly dialect: Dialect;
  readonly preamble: Preamble;
  /** The rows of the preamble, and those after it. */
  readonly above: readonly Row[];
  readonly rows: readonly Row[];
}

export interface Sniffed extends Division {
  /** Another delimiter that might be the right one. */
  readonly rival?: Dialect;
}

export interface Expected {
  readonly hasHeader: boolean;
  readonly mayHavePreamble: boolean;
}

const HEAD_BYTES = 1 << 16;

/** The dialect that divides the most rows alike, and then the one that sets the most values apart. Of equals, the first. */
export function sniff(dialects: readonly Dialect[], start: number, expected: Expected): Sniffed {
  const { bytes } = dialects[0];
  const head = readRange(bytes, start, Math.min(bytes.size, start + HEAD_BYTES));
  const present = dialects.filter(({ delimiter }, i) => i === 0 || head.includes(delimiter));
  const divisions = present.map((dialect) => divide(dialect, start, expected));
  const ranked = divisions.filter(({ rows }) => rows[0]?.fields.length > 1).sort(compare);
  const [best = divisions[0], second] = ranked;
  const isTie = second && compare(best, second) === 0 && best.rows.length > 1 && evenShare(best) === 1;
  if (isTie) return { ...best, rival: second.dialect };
  // In what seems to be one column, the first row may be a title.
  return { ...best, rival: ranked.length > 0 ? undefined : divisions.find(dividesAllButFirst)?.dialect };
}

function divide(dialect: Dialect, start: number, { hasHeader, mayHavePreamble }: Expected): Division {
  const rows = leadingRows(dialect, start);
  const preamble = mayHavePreamble ? findPreamble(rows, hasHeader) : NO_PREAMBLE;
  return { dialect, preamble, above: rows.slice(0, preamble.length), rows: rows.slice(preamble.length) };
}

function compare(a: Division, b: Division): number {
  return (
    evenShare(b) - evenShare(a) ||
    a.preamble.length - b.preamble.length ||
    valueShare(b) - valueShare(a) ||
    b.rows[0].fields.length - a.rows[0].fields.length
  );
}

/** The share of the rows that are as wide as the first, but for a delimiter at the end. A lone row shows nothing. */
function evenShare({ rows }: Division): number {
  const [first] = rows;
  const fits = ({ fields, cells }: Row): boolean =>
    fields.length === first.fields.length || (fields.length === first.fields.length + 1 && cells.at(-1) === '');
  return rows.length > 1 ? rows.filter(fits).length / rows.length : 0;
}

function valueShare({ rows }: Division): number {
  const cells = rows.flatMap((row) => row.cells);
  return cells.filter(isValue).length / cells.length;
}

function dividesAllButFirst({ rows }: Division): boolean {
  const width = usualWidth(rows);
  return width > 1 && rows.length > 2 && rows.slice(1).every(({ fields }) => fields.length === width);
}

/** Whether spaces stand beside each delimiter of the first row or of all the others, or outside a field's quotes. */
export function looksPadded({ dialect, rows }: Division): boolean {
  const isQuoted = (field: string): boolean => unquoted(field, dialect) !== undefined;
  const isSpaced = (left: string, right: string): boolean => left.endsWith(' ') || right.startsWith(' ');
  const hasSpace = ({ fields }: Row): boolean => fields.some((field, i) => i > 0 && isSpaced(fields[i - 1], field));
  const lacksSpace = ({ fields }: Row): boolean =>
    fields.some((field, i) => i > 0 && !isSpaced(fields[i - 1], field) && field !== '' && !isQuoted(field));
  const areSpaced = (some: readonly Row[]): boolean => !some.some(lacksSpace) && some.some(hasSpace);
  const padsQuotes = ({ fields }: Row): boolean => fields.some((field) => /^ | $/.test(field) && isQuoted(field));
  return areSpaced(rows.slice(0, 1)) || areSpaced(rows.slice(1)) || rows.some(padsQuotes);
}
