/** Which of a sheet's cells are a table's names, and which its values. */
import { distinctNames } from '../../../planner/types/names.js';
import { type Cell, textOf } from '../books/cells.js';
import type { Manifest } from '../books/manifest.js';
import { findHeader, isFilled, spreadRow } from './header.js';
import type { XlsxSettings } from './options.js';
import { type Area, referenceTo } from './references.js';
import type { Sheet } from './sheet.js';

export interface Layout {
  /** The sheet's rows and columns that hold the values. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** For each row of the header, a cell for each column. */
  readonly header: readonly (readonly Cell[])[];
  readonly names: readonly string[];
}

export function numbersFrom(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}

export function headerDepth({ labels }: Manifest): number {
  return labels?.columns?.levels.length ?? 1;
}

/** The layout of a sheet that Lazuli wrote, in which an empty row is a row of nulls. */
export function writtenLayout({ rows }: Sheet, manifest: Manifest): Layout {
  const names = manifest.columns.map(({ name }) => name);
  return { rows: numbersFrom(headerDepth(manifest), rows.length), columns: [...names.keys()], header: [], names };
}

export function foundLayout(sheet: Sheet, area: Area, settings: XlsxSettings, place: string): Layout {
  const { header, skipRows, skipFooter, range, onWarning } = settings;
  const start = area.top + (skipRows ?? 0);
  const filled = numbersFrom(start, sheet.rows.length).filter((row) => sheet.rows[row]?.some(isFilled));
  const used = filled.slice(0, Math.max(0, filled.length - skipFooter));
  const mayBeTitled = skipRows === undefined && !/\d/.test(range ?? '');
  const found = header ? findHeader(sheet, used, mayBeTitled) : [];
  const headerRows = typeof header === 'number' ? used.filter((row) => row >= found[0]).slice(0, header) : found;
  if (used.some((row) => row < headerRows[0] && sheet.rows[row]!.filter(isFilled).length > 1)) {
    onWarning(
      `The header of ${place} is taken to be in row ${headerRows[0] + 1}, and the rows above it are skipped. The option 'skipRows' settles it.`,
    );
  }

  if (header === true && found.length === 1 && !sheet.rows[found[0]]!.some((cell) => typeof cell === 'string')) {
    onWarning(
      `Row ${found[0] + 1} of ${place} is taken for the header, but has no text. If it is data, pass { header: false }; if not, { header: 1 }.`,
    );
  }

  const body = used.filter((row) => row > (headerRows.at(-1) ?? -1));
  const columns = usedColumns(sheet, [...headerRows, ...body]);
  const last = body.at(-1);
  const lastLabel = last === undefined ? undefined : sheet.rows[last]!.find(isFilled);
  if (skipFooter === 0 && typeof lastLabel === 'string' && /^(?:grand )?totals?\W*$/i.test(lastLabel)) {
    onWarning(
      `The last row of ${place}, at ${referenceTo(last!, columns[0])}, looks like totals. The option 'skipFooter' leaves it out.`,
    );
  }
  const keepsEmpty = !(settings.dropEmptyRows ?? columns.length > 1) && last !== undefined;
  const rows = keepsEmpty ? numbersFrom(headerRows.length > 0 ? headerRows.at(-1)! + 1 : body[0], last + 1) : body;

  const cells = headerRows
    .map((row) => spreadRow(sheet, row, false))
    .map((row) => columns.map((column) => labelOf(row[column])));
  const nameAt = (i: number): string => cells.flatMap((row) => (row[i] === null ? [] : textOf(row[i]))).join('_');
  return { rows, columns, header: cells, names: distinctNames(columns.map((_, i) => nameAt(i) || `column_${i + 1}`)) };
}

function labelOf(cell: Cell | undefined): Cell {
  return typeof cell === 'string' ? cell.trim() || null : (cell ?? null);
}

function usedColumns(sheet: Sheet, rows: readonly number[]): number[] {
  const used = new Set<number>();
  for (const row of rows) {
    sheet.rows[row]!.forEach((cell, column) => {
      if (isFilled(cell)) used.add(column);
    });
  }
  return [...used].sort((a, b) => a - b);
}
