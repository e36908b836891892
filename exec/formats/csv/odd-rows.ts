/** Rows that look out of place, and guesses at the layout that may be wrong. */
import { showCell, type Warning } from './errors.js';
import type { Guesses } from './guesses.js';
import { type Layout, showDelimiter } from './layout.js';
import { isPeriod, isValue, lookOf, looksLikeNames, wordsOverValues } from './looks.js';
import type { CsvSettings } from './options.js';
import type { Row } from './rows.js';

const TOTAL =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|totale|totaal|totalt|sum|summe|suma|somme|gesamt(?:summe|ergebnis)?|итого|всего|合计|总计|合計|합계)(?: g[eé]n[eé]ral)?\s*(?:\(.*\))?\W*$/i;

const MAYBE_TOTAL = /\b(?:totals?|overall)\b|^all\b/i;

/** The warnings, and the rows of data that they are about. */
export function oddRows(
  layout: Layout,
  guesses: Guesses,
  settings: CsvSettings,
): { warnings: (Warning | undefined)[]; strays: Row[] } {
  const guessesHeader =
    settings.header === undefined && !layout.file.names.every((name) => Object.hasOwn(settings.schema, name));
  const underHeader = guessesHeader ? textUnderHeader(layout, guesses) : undefined;
  const header = guessesHeader ? (missingHeader(layout) ?? underHeader ?? sparseHeader(layout)) : undefined;
  const totals = settings.skipFooter === undefined ? totalsRows(layout) : [];
  return {
    warnings: [rivalDelimiter(layout, settings), skippedRows(layout), header, totalsWarning(totals)],
    strays: underHeader ? [layout.rows[0], ...totals] : totals,
  };
}

function rivalDelimiter(
  { file, sniffed: { rival, rows } }: Layout,
  { decimalComma }: CsvSettings,
): Warning | undefined {
  if (!rival || (decimalComma && showDelimiter(rival) === "','")) return undefined;
  const text =
    file.names.length > 1
      ? `the delimiter is taken to be ${showDelimiter(file)}, but ${showDelimiter(rival)} fits as well. Set 'delimiter'.`
      : `the file is read as one column, but ${showDelimiter(rival)} divides the lines below this one. ` +
        "If it is a title, set 'skipRows'. If not, set 'delimiter'.";
  return { position: rows[0].start, text };
}

function skippedRows({ sniffed: { preamble, rows } }: Layout): Warning | undefined {
  if (!preamble.doubtful) return undefined;
  const text = "this is taken for the header, and the lines above it are skipped. Set 'skipRows' to settle it.";
  return { position: rows[0].start, text };
}

/** The header has numbers or dates just where the first row of data has. */
export function missingHeader({ sniffed, rows }: Layout): Warning | undefined {
  if (rows.length === 0) return undefined;
  const [{ start, cells }] = sniffed.rows;
  const values = cells.filter(isValue);
  const isAlike = (cell: string, i: number): boolean => {
    const looks = [lookOf(cell), lookOf(rows[0].cells[i] ?? '')];
    return looks[0] === looks[1] || looks.includes('missing');
  };
  const areYears = values.every((cell) => isPeriod(cell) && lookOf(cell) === 'number');
  // Columns may be numbered: from 0 if all are, or from 1 after one with a name.
  const counts = (from: number): boolean => values.length > 1 && values.every((cell, i) => cell === String(from + i));
  const areCounted = counts(0) || (values.length < cells.length && counts(1));
  if (areYears || areCounted || !cells.every(isAlike)) return undefined;
  const text = `this is taken for the header, but ${showCell(values[0])} looks like data. Set 'header' to false if it is, or to true.`;
  return { position: start, text };
}

/** Units, or the lower row of a header, make text of the columns below them. */
function textUnderHeader({ rows }: Layout, guesses: Guesses): Warning | undefined {
  if (rows.length < 2 || !looksLikeNames(rows[0].cells)) return undefined;
  const column = wordsOverValues(rows.map(({ cells }) => cells)).find((i) => guesses[i]?.dtype === 'string');
  if (column === undefined) return undefined;
  const text =
    `${showCell(rows[0].cells[column])} stands above numbers or dates, which it keeps as text. If this row holds units or ` +
    "is part of a two-row header, set 'header' to 2. If it is the header, set 'skipRows'. If the word means that " +
    "there is no value, set 'nullValues'.";
  return { position: rows[0].start, column, text };
}

/** A header with many gaps, above a row that has names for all the columns. */
function sparseHeader({ sniffed, rows }: Layout): Warning | undefined {
  if (rows.length < 2) return undefined;
  const [{ start, cells }] = sniffed.rows;
  const gaps = cells.filter((cell, i) => cell === '' && rows[0].cells[i]).length;
  if (gaps < 2 || !looksLikeNames(rows[0].cells)) return undefined;
  const text =
    "this is taken for the header, but it has gaps that the next row fills. If it is a title, set 'skipRows'. " +
    "If the two rows are one header, set 'header' to 2.";
  return { position: start, text };
}

/** The last rows, from the first of them that is labelled as totals or is the sum of those above. */
function totalsRows({ file, rows, lastRows }: Layout): Row[] {
  const isTotals = (row: Row): boolean => {
    const above = rows.filter(({ start }) => start < row.start);
    if (row.fields.length !== file.names.length || above.length === 0 || !row.cells.some(isValue)) return false;
    const isLabel = (cell: string, i: number): boolean =>
      TOTAL.test(cell) && above.every(({ cells }) => cells[i] !== cell);
    return row.cells.some(isLabel) || addsUp(above, row, above.length < rows.length);
  };
  const first = lastRows.findIndex(isTotals);
  return first < 0 ? [] : lastRows.slice(first);
}

function totalsWarning(totals: readonly Row[]): Warning | undefined {
  if (totals.length === 0) return undefined;
  const what = totals.length > 1 ? 'this row near the end' : 'the last row';
  const text = `${what} looks like totals, and is read as data. Set 'skipFooter' to ${totals.length} to leave it out, or to 0.`;
  return { position: totals[0].start, text };
}

/** Whether a row stands out, and has the sums of the numbers above it, or more if those are not `all` the rows. */
function addsUp(above: readonly Row[], { cells }: Row, all: boolean): boolean {
  const hasGap = cells.some((cell, i) => cell === '' && above.every((row) => row.cells[i] !== ''));
  const numbers = [...cells.keys()].filter((i) => lookOf(cells[i]) === 'number');
  const isSum = (column: number): boolean => {
    const sum = above.reduce((total, row) => total + (Number(row.cells[column]) || 0), 0);
    const ratio = Number(cells[column]) / sum;
    return all ? Math.abs(ratio - 1) < 1e-6 : ratio > 1;
  };
  const isPastChance = Math.min(numbers.length, above.length) > 2;
  const isHinted = MAYBE_TOTAL.test(cells[0]) && above.every((row) => row.cells[0] !== cells[0]);
  const isEvident = isHinted || (all ? hasGap || isPastChance : hasGap && cells[0] === '');
  return above.length > 1 && isEvident && numbers.length > 0 && numbers.every(isSum);
}
