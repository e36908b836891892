/** Finding the header among the titles and notes that people put above a table. */
import type { Cell } from '../books/cells.js';
import type { Sheet } from './sheet.js';

const ROWS_SEARCHED = 30;

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '';
}

/** The cells of a row, with the value of each merged area in all of its columns, and with `down` in all of its rows. */
export function spreadRow({ rows, merges }: Sheet, row: number, down: boolean): (Cell | undefined)[] {
  const cells = [...(rows[row] ?? [])];
  for (const { top, left, bottom, right } of merges) {
    const value = rows[top]?.[left];
    if (value === undefined || row < top || row > (down ? bottom : top)) continue;
    for (let column = left; column <= right; column++) cells[column] = value;
  }
  return cells;
}

/** The header's rows, of the rows `used`, which are those that are not empty. */
export function findHeader(sheet: Sheet, used: readonly number[], mayBeTitled: boolean): number[] {
  if (used.length === 0) return [];
  let first = mayBeTitled ? headerRow(sheet, used) : used[0];
  let last = first;
  while (first > used[0] && headsGroups(sheet, first - 1)) first--;
  while (last + 1 < used.at(-1)! && headsGroups(sheet, last)) last++;
  return used.filter((row) => row >= first && row <= last);
}

function headerRow(sheet: Sheet, used: readonly number[]): number {
  const lines = used.slice(0, ROWS_SEARCHED).map((row) => {
    const own = sheet.rows[row]!.filter(isFilled);
    const isTiered = headsGroups(sheet, row) || headsGroups(sheet, row - 1);
    const width = isTiered ? spreadRow(sheet, row, true).filter(isFilled).length : own.length;
    return { row, width, isText: own.every(isText) };
  });
  const widest = Math.max(...lines.map(({ width }) => width));
  // The first full row is the header if it is all text, and either stands apart or has something else under it.
  const at = lines.findIndex(({ width }) => width === widest);
  const standsApart = at > 0 && lines[at - 1].row < lines[at].row - 1 && lines[at - 1].width < widest - 1;
  if (lines[at].isText && (standsApart || lines[at + 1]?.isText === false)) return lines[at].row;
  // Otherwise only lone cells are titles.
  const next = lines.find(({ width }) => width > 1);
  const lacksCorner =
    widest === 2 && sheet.rows[used[0]]!.findIndex(isFilled) > sheet.rows[lines[at].row]!.findIndex(isFilled);
  return next && (next.isText || widest > 2) && !lacksCorner ? next.row : used[0];
}

/** Whether a row has a merged cell over several names, and is not just a title over all of them. */
function headsGroups({ rows, merges }: Sheet, row: number): boolean {
  const [own, below] = [rows[row] ?? [], rows[row + 1] ?? []];
  if (!below.filter(isFilled).every(isText)) return false;
  const isTitle = own.filter(isFilled).length === 1 && own.findIndex(isFilled) <= below.findIndex(isFilled);
  const isGroup = (left: number, right: number): boolean =>
    isFilled(own[left]) && below.slice(left, right + 1).filter(isFilled).length > 1;
  const starting = merges.filter(({ top }) => top === row);
  // A plain cell over a name is part of a note.
  const isNote = own.some(
    (cell, column) => isFilled(cell) && isFilled(below[column]) && !starting.some(({ left }) => left === column),
  );
  return !isTitle && !isNote && starting.some(({ left, right }) => isGroup(left, right));
}

function isText(cell: Cell | undefined): boolean {
  return typeof cell === 'string';
}
