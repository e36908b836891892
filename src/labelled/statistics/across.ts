/** A formula for each row of a frame, a block of rows at a time. */
import { allocate } from '../../../exec/column/buffers.js';
import { pickRows } from '../../../exec/column/rows.js';
import { sliceChunks } from '../../../exec/column/slice.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { SchemaError } from '../../../planner/errors.js';
import { type Dtype, formatDtype, sameDtype } from '../../../planner/types/dtype.js';
import { supertype } from '../../../planner/types/supertype.js';
import { isNumeric } from '../../../planner/types/traits.js';
import { computeColumns, constantColumn } from '../columnwise.js';
import type { Frame } from '../frame/core.js';
import { castDown } from './down.js';
import { BLOCK_CELLS, byLane, divided, type Formula } from './lanes.js';

const LEAST_BLOCK_ROWS = 256;

/** An aggregate of each row. */
export function summariesAcross(method: string, frame: Frame, formula: Formula): ColumnParts {
  if (frame.width > 0) return endToEnd(byBlock(method, frame, formula));
  const [{ dtype, parts }] = computeColumns(0, [[constantColumn(0, 'null')]], ([none]) => formula(none));
  return { dtype, parts: pickRows(parts, dtype, new Int32Array(frame.height)) };
}

/** A window function along each row, as a new column for each of the frame's. */
export function valuesAcross(method: string, frame: Frame, formula: Formula): ColumnParts[] {
  if (frame.width === 0) return [];
  const blocks = byBlock(method, frame, formula).map((block) => divided(block, frame.width));
  return frame.columns.map((_, position) => endToEnd(blocks.map((columns) => columns[position])));
}

/** There is a block even for no rows, so that the result has a dtype. */
function byBlock(method: string, frame: Frame, formula: Formula): ColumnParts[] {
  const dtype = dtypeOfRows(method, frame);
  const table = castDown(frame, dtype).table;
  // Errors name a column of that dtype.
  const { name } = frame.table.columns.find((column) => sameDtype(column.dtype, dtype)) ?? table.columns[0];
  const step = Math.max(LEAST_BLOCK_ROWS, Math.floor(BLOCK_CELLS / frame.width));
  const blocks: ColumnParts[] = [];
  let lanes: Int32Array | undefined;
  for (let start = 0; start === 0 || start < frame.height; start += step) {
    const height = Math.min(step, frame.height - start);
    if (lanes?.length !== height * frame.width) lanes = rowNumbers(height, frame.width);
    const chunks = sliceChunks(table.chunks, start, start + height);
    const parts = table.columns.flatMap((_, position) => chunks.map(({ columns }) => columns[position]));
    blocks.push(byLane({ name, dtype, parts }, lanes, formula));
  }
  return blocks;
}

/** The dtype that holds all the cells. Beside numbers, booleans count as 0 and 1. */
function dtypeOfRows(method: string, { table: { columns } }: Frame): Dtype {
  const hasNumbers = columns.some(({ dtype }) => isNumeric(dtype));
  return columns.reduce<Dtype>((sofar, { name, dtype }) => {
    const common = supertype(sofar, hasNumbers && dtype === 'bool' ? 'int8' : dtype);
    if (common) return common;
    throw new SchemaError(
      `${method}: the values of a row must be of one kind, but '${name}' is ${formatDtype(dtype)} and the columns ` +
        `before it are ${formatDtype(sofar)}. Select or cast the columns first.`,
    );
  }, 'null');
}

function rowNumbers(height: number, width: number): Int32Array {
  const numbers = allocate(Int32Array, height * width);
  for (let cell = 0; cell < numbers.length; cell++) numbers[cell] = cell % height;
  return numbers;
}

function endToEnd(columns: readonly ColumnParts[]): ColumnParts {
  return { dtype: columns[0].dtype, parts: columns.flatMap(({ parts }) => parts) };
}
