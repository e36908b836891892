/** Walking two levels whose labels strictly ascend, a stretch at a time so that the work stays in the cache. */
import { sameDtype } from '../../planner/types/dtype.js';
import { isInteger } from '../../planner/types/traits.js';
import { type IntArray, intType } from '../column/buffers.js';
import { type Column, intColumn, type TextColumn } from '../column/column.js';
import { concat } from '../column/concat.js';
import { keyOf } from '../column/keys.js';
import { resize, sequence } from '../column/numbers.js';
import { slice } from '../column/slice.js';
import { decode, take } from '../column/take.js';
import { textPointers } from '../column/text.js';
import { pointerTo, scratch, withScratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import type { Level } from './level.js';
import type { Labels } from './match.js';

const STEP_ROWS = 1 << 14;

/** The next labels of the union, in scratch memory. */
export interface Stretch {
  /** Each side's row for each label, or -1. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  labels(): Column;
}

/** The kernels merge one level without nulls, if bringing both sides to one dtype keeps their labels in order and apart. */
export function canMerge(a: Labels, b: Labels): boolean {
  const [x, y] = [a[0], b[0]];
  if (a.length > 1 || x.column.valid || y.column.valid || x.dtype === 'object') return false;
  return sameDtype(x.dtype, y.dtype) || (isInteger(x.dtype) && isInteger(y.dtype));
}

/** Visits all of the union of two levels of one dtype, in order. */
export function merge(a: Level, b: Level, visit: (stretch: Stretch) => void): void {
  const done = [0, 0];
  while (done[0] < a.column.length || done[1] < b.column.length) {
    withScratch(() => {
      const [x, y] = [a, b].map(({ column }, side) =>
        slice(column, done[side], Math.min(column.length, done[side] + STEP_ROWS)),
      );
      const { used, ...stretch } = x.length > 0 && y.length > 0 ? mergeSome(x, y, a.dtype) : remainder(x, y);
      for (const [side, rows] of [stretch.left, stretch.right].entries()) {
        wasm().shiftRows(rows.byteOffset, rows.length, done[side]);
        done[side] += used[side];
      }
      visit(stretch);
    });
  }
}

/** A stretch whose rows count from the start of the two pieces, and how many it took of each. */
interface Step extends Stretch {
  readonly used: ArrayLike<number>;
}

function remainder(x: Column, y: Column): Step {
  const rest = x.length > 0 ? x : y;
  const [left, right] = [x, y].map((side) =>
    side === rest ? sequence(rest.length) : scratch(Int32Array, rest.length).fill(-1),
  );
  return { left, right, labels: () => rest, used: [x.length, y.length] };
}

function mergeSome(x: Column, y: Column, dtype: Level['dtype']): Step {
  const [a, b] = [keyOf(x, dtype), keyOf(y, dtype)];
  const most = Math.min(STEP_ROWS, x.length + y.length);
  const [left, right, used] = [most, most, 2].map((length) => scratch(Int32Array, length));
  const outputs = [most, left.byteOffset, right.byteOffset, used.byteOffset] as const;
  let length: number;
  let items: IntArray;
  if (a.kind === 'int' && b.kind === 'int') {
    const width = Math.max(4, a.values.BYTES_PER_ELEMENT, b.values.BYTES_PER_ELEMENT);
    const [first, second] = [a, b].map(({ values }) => pointerTo(resize(values, width)));
    items = scratch(intType(width), most);
    length = wasm().mergeInts(width, first, a.length, second, b.length, ...outputs, items.byteOffset);
  } else {
    const [first, second] = [a, b].map((side) => textPointers(decode(side as TextColumn)));
    items = scratch(Int32Array, most);
    length = wasm().mergeText(...first, a.length, ...second, b.length, ...outputs, items.byteOffset);
  }
  const step = { left: left.subarray(0, length), right: right.subarray(0, length), used };
  if (a.kind !== 'int') return { ...step, labels: () => take(concat([x, y]), items.subarray(0, length)) };
  if (x.kind === 'int') return { ...step, labels: () => intColumn(items.subarray(0, length)) };
  // The keys of floats are not the floats themselves.
  const sources = step.left.map((row, i) => (row < 0 ? x.length + right[i] : row));
  return { ...step, labels: () => take(concat([x, y]), sources) };
}
