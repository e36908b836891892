/** Which of a file's first rows come before its table: comments, titles and an opening fence. */
import { looksLikeNames, wordsOverValues } from './looks.js';
import { isComment, type Row } from './rows.js';

export interface Preamble {
  /** How many of the rows it has. */
  readonly length: number;
  /** Whether one of them might be the header after all. */
  readonly doubtful: boolean;
}

export const NO_PREAMBLE: Preamble = { length: 0, doubtful: false };

const USUAL_TITLES = 4;

export function isFence(line: string): boolean {
  return /^\s*(?:`{3,}|~{3,})\s?[\w-]*\s*$/.test(line);
}

/** The most usual number of fields among the rows that are divided at all. Of equals, the first. */
export function usualWidth(rows: readonly Row[]): number {
  const first = rows.findIndex((row) => !isComment(row));
  const counts = new Map([[1, 0]]);
  for (const { fields } of rows.slice(Math.max(first, 0))) {
    if (fields.length > 1) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  }
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

export function findPreamble(rows: readonly Row[], hasHeader: boolean): Preamble {
  const width = usualWidth(rows);
  const fence = rows.length > 1 && rows[0].fields.length === 1 && isFence(rows[0].fields[0]) ? 1 : 0;
  const comments = findComments(rows.slice(fence), width, hasHeader);
  const above = fence + comments.length;
  const titles = hasHeader ? findTitles(rows.slice(above), width) : NO_PREAMBLE;
  return { length: above + titles.length, doubtful: comments.doubtful || titles.doubtful };
}

function filledIn({ fields }: Row): number {
  return fields.filter((field) => field.trim() !== '').length;
}

/** Whether the first row is plainly a header: it has words above columns of numbers or dates. */
function headsValues(rows: readonly Row[], width: number): boolean {
  const cells = rows.filter(({ fields }, i) => i === 0 || fields.length >= width).map((row) => row.cells);
  const [names, ...below] = cells;
  if (!looksLikeNames(names)) return false;
  // One row is enough, since others may hold units or gaps.
  return below.slice(0, 3).some((row) => wordsOverValues([names, row]).length > 0);
}

/** Lines that begin with `#`, but for those that belong to the table, as `#id,name` and `#ff0000,red` do. */
function findComments(rows: readonly Row[], width: number, hasHeader: boolean): Preamble {
  const length = rows.findIndex((row) => !isComment(row));
  if (length <= 0) return NO_PREAMBLE;
  const isProse = (row: Row): boolean => /^#(?:#| \S)/.test(row.fields[0]);
  const fits = (row: Row): boolean => row.fields.length === width && filledIn(row) >= Math.min(width, 2);
  const lastMisfit = rows.slice(0, length).findLastIndex((row) => !fits(row) || (!hasHeader && isProse(row)));
  if (!hasHeader || lastMisfit === length - 1) return { length: lastMisfit + 1, doubtful: false };

  const isHeaded = headsValues(rows.slice(length), width);
  if (isProse(rows[length - 1])) {
    return looksLikeNames(rows[length].cells)
      ? { length, doubtful: !isHeaded }
      : { length: length - 1, doubtful: false };
  }
  return isHeaded && width > 1 ? { length, doubtful: true } : { length: lastMisfit + 1, doubtful: false };
}

/** Rows with few cells, above one that is shown to be a header by the values below it or by a blank line before it. */
function findTitles(rows: readonly Row[], width: number): Preamble {
  // A header may lack the delimiter that ends each row of data.
  const least = width - Number(endsEmpty(rows, width));
  const first = rows.findIndex((row) => filledIn(row) > 1 && row.fields.length >= least);
  const length = first === 0 ? afterDetails(rows, width) : first;
  if (length <= 0) return NO_PREAMBLE;
  const [titles, table] = [rows.slice(0, length), rows.slice(length)];
  const [header] = table;
  const even = table.filter(({ fields }) => fields.length >= least).length;
  // A header whose first name is missing is no title.
  const isFlush = marginOf(rows[0]) <= marginOf(header);
  if (!isFlush || even < Math.max(2, table.length / 2) || !looksLikeNames(header.cells)) return NO_PREAMBLE;

  const isSpaced = header.start > titles.at(-1)!.end;
  if (!isSpaced && !headsValues(table, width)) {
    const readsAsTitle = ({ fields }: Row): boolean => fields.length === 1 && (width > 2 || fields[0].includes(' '));
    return length === 1 && readsAsTitle(rows[0]) && even === table.length ? { length, doubtful: true } : NO_PREAMBLE;
  }
  const divided = titles.filter((row) => filledIn(row) > 1 && !isComment(row));
  const mayBeData = divided.length > Number(isSpaced) || length > Math.max(table.length, USUAL_TITLES);
  return { length, doubtful: mayBeData };
}

function marginOf({ fields }: Row): number {
  return fields.findIndex((field) => field.trim() !== '');
}

/** Whether the rows that have `width` fields all end in a bare delimiter. */
export function endsEmpty(rows: readonly Row[], width: number): boolean {
  return rows.every(({ fields }) => fields.length !== width || fields[width - 1].trim() === '');
}

/** A spreadsheet pads `Exported,2024-01-31` to the table's width. Gives the row after a block of such and a blank line. */
function afterDetails(rows: readonly Row[], width: number): number {
  const at = rows.findIndex((row) => filledIn(row) > 2);
  const isHeader = at > 0 && rows[at].start > rows[at - 1].end && headsValues(rows.slice(at), width);
  return isHeader ? at : 0;
}
