/** What the ways to reshape share: a frame's cells as one column, the value for empty ones, and their limit. */
import { fromScalars } from '../../../exec/column/build.js';
import { listRows } from '../../../exec/column/rows.js';
import { type Grid, layOut } from '../../../exec/labels/grid.js';
import { concatLevels, type Level, levelOf, partsOf } from '../../../exec/labels/level.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { LimitError } from '../../../planner/errors.js';
import type { Literal } from '../../lazy/types/values.js';
import { conformed } from '../columnwise.js';
import type { Frame } from '../frame/core.js';
import { fillOf } from '../pairing.js';
import { columnAt } from '../tables.js';

export interface FillOptions {
  /** The value for cells that nothing falls into, in place of null. A null that was there stays. */
  readonly fillValue?: Literal;
}

/** The name of a frame's only column, when nothing gives it another. */
export const LONE_COLUMN = 'value';

const MOST_CELLS = 2 ** 31 - 1;

export function checkCells(method: string, height: number, width: number): void {
  if (height * width <= MOST_CELLS) return;
  throw new LimitError(
    `${method}: ${height} rows by ${width} columns would pass the limit of ${MOST_CELLS} cells. ` +
      'Select fewer rows first, or keep the data long with groupBy().',
  );
}

/** Some columns end to end, in the dtype that holds them all. That is `'object'` if they are of different kinds. */
export function endToEnd(frame: Frame, positions: Iterable<number> = frame.columns.keys()): Level {
  const levels = Array.from(positions, (position) => levelOf(columnAt(frame.table, position)));
  return levels.length > 0 ? concatLevels(levels) : { dtype: 'null', column: fromScalars([], 'null') };
}

/** The columns of a grid, with `fillValue` in its empty cells. */
export function fillGrid(method: string, values: Level, grid: Grid, fillValue: unknown): ColumnParts[] {
  const fill = fillOf(method, fillValue);
  if (!fill) return layOut(values, grid);
  const { length } = values.column;
  const andOneMore = listRows({ start: 0, end: length + 1 }).fill(-1, length);
  const [withFill] = conformed(method, [{ ...partsOf(values), name: values.name }], andOneMore, fill);
  return layOut(levelOf(withFill), { ...grid, sources: grid.sources.map((source) => (source < 0 ? length : source)) });
}
