/** A formula for each column of a frame. */
import { allocate } from '../../../exec/column/buffers.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { type Dtype, sameDtype } from '../../../planner/types/dtype.js';
import { Expr } from '../../lazy/expr/core.js';
import { computeColumns } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import { columnAt } from '../tables.js';
import { BLOCK_CELLS, byLane, divided, type Formula, SHORT_PIECE } from './lanes.js';

/** With more short columns than this, planning a term for each would take longer than running it. */
const MANY_COLUMNS = 32;

/** The formula's result for each column, which for an aggregate is one row long. */
export function down(frame: Frame, formula: Formula): ColumnParts[] {
  const { height, width, table } = frame;
  if (width <= MANY_COLUMNS || height === 0 || height >= SHORT_PIECE) {
    const inputs = columnsOf(frame).map((column) => [column]);
    return computeColumns(height, inputs, ([values]) => formula(values));
  }
  const results = Array<ColumnParts>(width);
  for (const positions of blocksOf(frame)) {
    const lanes = allocate(Int32Array, positions.length * height);
    for (const lane of positions.keys()) lanes.fill(lane, lane * height, (lane + 1) * height);
    const parts = positions.flatMap((position) => columnAt(table, position).parts);
    const block = byLane({ ...table.columns[positions[0]], parts }, lanes, formula);
    for (const [i, column] of divided(block, positions.length).entries()) results[positions[i]] = column;
  }
  return results;
}

/** The frame with all its columns in one dtype. */
export function castDown(frame: Frame, dtype: Dtype): Frame {
  if (frame.table.columns.every((column) => sameDtype(column.dtype, dtype))) return frame;
  return assemble(
    down(frame, (values) => new Expr(values).cast(dtype).term),
    frame,
  );
}

/** The positions of the columns, in blocks that each have one dtype. */
function blocksOf({ table, height }: Frame): number[][] {
  const blocks: number[][] = [];
  const open = new Map<string, number[]>();
  for (const [position, { dtype }] of table.columns.entries()) {
    const key = JSON.stringify(dtype);
    const block = open.get(key);
    if (block && block.length * height < BLOCK_CELLS) block.push(position);
    else {
      blocks.push([position]);
      open.set(key, blocks.at(-1)!);
    }
  }
  return blocks;
}
