/** What the ways to reshape share: a frame's cells as one column, the value for empty ones, and their limit. */
import { fromScalars } from '../../../exec/column/build.js';
import { type Grid, layOut } from '../../../exec/labels/grid.js';
import { concatLevels, type Level, levelOf } from '../../../exec/labels/level.js';
import { showValue } from '../../../exec/values/kinds.js';
import { type ColumnParts, toColumn } from '../../../exec/values/to-column.js';
import { LazuliError, LimitError, SchemaError } from '../../../planner/errors.js';
import { type Dtype, formatDtype } from '../../../planner/types/dtype.js';
import { supertype } from '../../../planner/types/supertype.js';
import type { Literal } from '../../lazy/types/values.js';
import type { Frame } from '../frame/core.js';
import { columnAt } from '../tables.js';

export interface FillOptions {
  /** The value for cells that nothing falls into, in place of null. A null that was there stays. */
  readonly fillValue?: Literal;
}

const MOST_CELLS = 2 ** 31 - 1;

export function checkCells(method: string, height: number, width: number): void {
  if (height * width <= MOST_CELLS) return;
  throw new LimitError(
    `${method}: ${height} rows by ${width} columns would pass the limit of ${MOST_CELLS} cells. ` +
      'Select fewer rows first, or keep the data long with groupBy().',
  );
}

/** Some columns end to end, in the dtype that holds them all. That is `'object'` if they are of different kinds. */
export function endToEnd({ table }: Frame, positions: Iterable<number> = table.columns.keys()): Level {
  const levels = Array.from(positions, (position) => levelOf(columnAt(table, position)));
  return levels.length > 0 ? concatLevels(levels) : { dtype: 'null', column: fromScalars([], 'null') };
}

/** The columns of a grid, with `fillValue` in its empty cells. */
export function fillGrid(method: string, values: Level, grid: Grid, fillValue: unknown): ColumnParts[] {
  if (fillValue === undefined || fillValue === null) return layOut(values, grid);
  const { length } = values.column;
  const sources = grid.sources.map((source) => (source < 0 ? length : source));
  return layOut(concatLevels([values, filling(method, fillValue, values.dtype)]), { ...grid, sources });
}

/** The value in the dtype of its neighbours if it fits, so that a 0 widens nothing. */
function filling(method: string, value: unknown, dtype: Dtype): Level {
  const place = (): string => `${method}: the option 'fillValue'`;
  try {
    return levelOf(toColumn([value], { place, dtype }));
  } catch (error) {
    if (!(error instanceof LazuliError)) throw error;
  }
  const own = levelOf(toColumn([value], { place }));
  if (supertype(own.dtype, dtype)) return own;
  throw new SchemaError(`${place()} is ${showValue(value)}, which cannot stand among values of ${formatDtype(dtype)}.`);
}
