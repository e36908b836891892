/** A table as text for a terminal. */
import { toScalars } from '../../exec/column/read.js';
import type { Result } from '../../exec/column/result.js';
import { sliceChunks, totalLength } from '../../exec/column/slice.js';
import { count, resolveOptions } from '../../planner/functions/options.js';
import type { Option } from '../../planner/functions/row.js';
import { formatDtype } from '../../planner/types/dtype.js';
import { isNumeric } from '../../planner/types/traits.js';
import { formatCells } from './cells.js';
import { counted, escapeControls, padTo, truncate, widthOf } from './text.js';

/** How much of a table is shown. `Infinity` lifts a limit. */
export interface DisplayOptions {
  /** The most rows, 20 by default. Those in the middle are left out. */
  readonly maxRows?: number;
  /** The most characters on a line, 120 by default. Columns in the middle are left out. */
  readonly maxWidth?: number;
  /** The most characters of a name or a value, 40 by default. Numbers are never cut. */
  readonly maxCellWidth?: number;
}

function limit(byDefault: number, least: number): Option<number> {
  const finite = count(byDefault, least);
  return { ...finite, accepts: (value): value is number => value === Infinity || finite.accepts(value) };
}

const LIMITS = { maxRows: limit(20, 0), maxWidth: limit(120, 1), maxCellWidth: limit(40, 1) };
const ELLIPSIS = '…';
const HEADER_LINES = 2;
/** The border to the left of a column, and a space on either side of its text. */
const MARGINS = 3;

/** A column's lines, all of one width: its name, its dtype and then its values. */
interface Strip {
  readonly lines: readonly string[];
  readonly width: number;
}

/** The line that gives a table's size. */
export function describeShape({ columns, chunks }: Result): string {
  return `${counted(totalLength(chunks), 'row')} × ${counted(columns.length, 'column')}`;
}

/** The table in a box under `title`, with its names and dtypes at the top. Only the rows that show are read. */
export function renderTable(table: Result, title: string, options?: DisplayOptions): string {
  const { maxRows, maxWidth, maxCellWidth } = resolveOptions(LIMITS, options, 'toString');
  if (table.columns.length === 0) return escapeControls(title);
  const height = totalLength(table.chunks);
  const gapAt = height > maxRows ? Math.ceil(maxRows / 2) : undefined;
  const chunks =
    gapAt === undefined
      ? table.chunks
      : [...sliceChunks(table.chunks, 0, gapAt), ...sliceChunks(table.chunks, height - (maxRows - gapAt), height)];
  const cellWidth = Math.max(1, Math.min(maxCellWidth, maxWidth - 2 * MARGINS - 2));
  const stripAt = (column: number): Strip => stripOf({ ...table, chunks }, column, gapAt, cellWidth);
  return `${escapeControls(title)}\n${box(stripsThatFit(table.columns.length, stripAt, maxWidth))}`;
}

function stripOf({ columns, chunks }: Result, column: number, gapAt: number | undefined, cellWidth: number): Strip {
  const { name, dtype } = columns[column];
  // Measuring is slow, so a very long value is cut roughly first. The factor leaves room for combining marks.
  const fit = (text: string): string => truncate(escapeControls(text.slice(0, cellWidth * 16)), cellWidth);
  const cells = formatCells(
    chunks.flatMap((chunk) => toScalars(chunk.columns[column], dtype)),
    dtype,
  );
  if (gapAt !== undefined) cells.splice(gapAt, 0, ELLIPSIS);
  const texts = [fit(name), fit(formatDtype(dtype)), ...(isNumeric(dtype) ? cells : cells.map(fit))];
  const width = texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
  return { width, lines: texts.map((text) => padTo(text, width, isNumeric(dtype) ? 'right' : 'left')) };
}

/** Takes columns from either end in turn while they fit, and always the first. */
function stripsThatFit(total: number, stripAt: (column: number) => Strip, maxWidth: number): Strip[] {
  const left: Strip[] = [];
  const right: Strip[] = [];
  let room = maxWidth - 1;
  while (left.length + right.length < total) {
    const side = left.length <= right.length ? left : right;
    const strip = stripAt(side === left ? left.length : total - 1 - right.length);
    const isLast = left.length + right.length + 1 === total;
    room -= strip.width + MARGINS;
    if (room < (isLast ? 0 : ELLIPSIS.length + MARGINS) && left.length > 0) {
      left.push({ width: ELLIPSIS.length, lines: strip.lines.map((_, line) => (line === 1 ? ' ' : ELLIPSIS)) });
      break;
    }
    side.push(strip);
  }
  return [...left, ...right.reverse()];
}

function box(strips: readonly Strip[]): string {
  const rule = (start: string, joint: string, end: string): string =>
    start + strips.map(({ width }) => '─'.repeat(width + 2)).join(joint) + end;
  const lines = strips[0].lines.map((_, line) => `│ ${strips.map((strip) => strip.lines[line]).join(' │ ')} │`);
  const body = lines.length > HEADER_LINES ? [rule('├', '┼', '┤'), ...lines.slice(HEADER_LINES)] : [];
  return [rule('┌', '┬', '┐'), ...lines.slice(0, HEADER_LINES), ...body, rule('└', '┴', '┘')].join('\n');
}
