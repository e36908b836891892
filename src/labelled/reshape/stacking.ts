/** Moving levels between the labels of the columns and those of the rows. */
import { crossing, product, type Side, sideOf } from '../../../exec/labels/grid.js';
import { type Level, levelOf } from '../../../exec/labels/level.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { LabelError } from '../../../planner/errors.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import type { Fields } from '../../lazy/types/rows.js';
import { duplicateLabel } from '../errors.js';
import { columnsOf } from '../frame/aligning.js';
import { labelsOfNames } from '../frame/column-labels.js';
import { assemble, type Frame } from '../frame/core.js';
import { type Index, trustedIndex } from '../index/core.js';
import { type LevelKeys, levelPositions } from '../index/levels.js';
import { Series } from '../series/core.js';
import { checkCells, endToEnd, type FillOptions, fillGrid, LONE_COLUMN } from './cells.js';
import { asRowLabels } from './transpose.js';

export interface StackOptions extends FillOptions {
  /** The level to move, or several, by name or position. By default it is the innermost. */
  readonly level?: LevelKeys;
}

export class FrameStacking<Row> {
  /**
   * From wide to long: the innermost level of the column labels becomes the innermost of the row labels. If that leaves
   * the columns no level, there is one, `'value'`. Labels come as they are first seen, and nulls are kept.
   */
  stack(options?: StackOptions): Frame;
  stack(this: Frame, given?: unknown): Frame {
    const { level = -1, fillValue } = checkOptionNames(['level', 'fillValue'], given, 'stack');
    return stacked('stack', this, level, fillValue);
  }

  /**
   * From long to wide, which undoes `stack`: the innermost level of the row labels becomes the innermost of the column
   * labels, or takes the place of a lone column `'value'`. Labels come as they are first seen, and empty cells are null.
   */
  unstack(options?: StackOptions): Frame;
  unstack(this: Frame, given?: unknown): Frame {
    const { level = -1, fillValue } = checkOptionNames(['level', 'fillValue'], given, 'unstack');
    const { moving, staying } = divide('unstack', this.index, level);
    if (staying.labels.length === 0) {
      throw new LabelError(
        'unstack: the rows must keep a level. Give them a hierarchy with setIndex(), or use transpose().',
      );
    }
    checkCells('unstack', staying.length, moving.length * this.width);
    const grid = crossing(staying, moving, (first, second) =>
      duplicateLabel('unstack', this.index.reader()(first), first, second, 'Use pivot() to aggregate the repeats.'),
    );
    const columns = columnsOf(this).flatMap((column) =>
      fillGrid('unstack', levelOf(column, column.name), grid, fillValue),
    );
    const isLone = this.width === 1 && !this.columnLabels && this.columns[0] === LONE_COLUMN;
    const labels = product(isLone ? [] : this.columnIndex.levels, moving.labels);
    return assemble(columns, {
      index: asRowLabels(trustedIndex(staying.labels, false)),
      columnIndex: trustedIndex(labels, this.columnIndex.allowsRepeats),
      name: this.name,
    });
  }

  /** Every value, row by row, under its row's label and then its column's. A series' `unstack` undoes it. */
  cells(): Series<Fields<Row>[keyof Fields<Row>]>;
  cells(this: Frame): Series {
    const { column, index } = stacked('cells', this, [...this.columnIndex.levels.keys()]).seriesAt(0);
    return new Series(column, this.name, index);
  }
}

/** The distinct labels in the levels that are named, and in the others. */
function divide(method: string, index: Index, level: unknown): { moving: Side; staying: Side } {
  const chosen = levelPositions(method, index, level);
  const side = (levels: readonly Level[]): Side => sideOf(levels, index.length, 'seen');
  return {
    moving: side(chosen.map((position) => index.levels[position])),
    staying: side(index.levels.filter((_, position) => !chosen.includes(position))),
  };
}

function stacked(method: string, frame: Frame, level: unknown, fillValue?: unknown): Frame {
  const { moving, staying } = divide(method, frame.columnIndex.requireUnique(method), level);
  const height = frame.height * moving.length;
  checkCells(method, height, staying.length);
  const groups = Array.from({ length: staying.length }, (): number[] => []);
  for (const [position, place] of staying.places.entries()) groups[place].push(position);

  const columns = groups.flatMap((positions): ColumnParts[] => {
    const sources = new Int32Array(height).fill(-1);
    let source = 0;
    for (const position of positions) {
      for (let row = moving.places[position]; row < height; row += moving.length) sources[row] = source++;
    }
    return fillGrid(method, endToEnd(frame, positions), { height, width: 1, sources }, fillValue);
  });
  return assemble(columns, {
    index: trustedIndex(product(frame.index.levels, moving.labels), frame.index.allowsRepeats),
    columnIndex: staying.labels.length > 0 ? trustedIndex(staying.labels, false) : labelsOfNames([LONE_COLUMN]),
    name: frame.name,
  });
}
