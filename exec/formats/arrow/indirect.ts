/** The layouts whose rows point into a child array: list views and run-end encoding. */
import { intType } from '../../column/buffers.js';
import type { Mask } from '../../column/mask.js';
import { intGetter } from '../../column/read.js';
import { checkSpan } from '../../column/text.js';
import { scratch } from '../../kernels/scratch.js';
import { expectSound } from '../damage.js';
import { copied } from './buffers.js';
import { type ArrowBuffer, type ArrowData, type ArrowType, childrenOf, TypeId } from './types.js';

/** Which of the child's rows are wanted, in order: `positions` count from `first`, and stay below `last`. */
interface Picks {
  readonly positions: Int32Array;
  readonly first: number;
  readonly last: number;
}

function integers(buffer: ArrowBuffer | undefined, width: number, start: number, end: number): (i: number) => number {
  const get = intGetter(copied(buffer, intType(width), start, end));
  return (i) => Number(get(i));
}

/** Each list has an offset and a size, so lists may overlap and be in any order. The new offsets lay them end to end. */
export function listViews(
  data: ArrowData,
  type: ArrowType,
  start: number,
  length: number,
  valid: Mask | null,
): Picks & { readonly offsets: Int32Array } {
  const width = type.typeId === TypeId.largeListView ? 8 : 4;
  const offsetAt = integers(data.valueOffsets, width, start, start + length);
  const sizeAt = integers(data.values, width, start, start + length);
  const offsets = scratch(Int32Array, length + 1);
  offsets[0] = 0;
  let [first, last] = [data.children[0].length, 0];
  for (let row = 0; row < length; row++) {
    const [offset, size] = [offsetAt(row), valid?.[row] === 0 ? 0 : sizeAt(row)];
    const isSound = size === 0 || (size > 0 && offset >= 0 && offset + size <= data.children[0].length);
    expectSound(isSound, 'a list view points outside its items');
    offsets[row + 1] = checkSpan(offsets[row] + size);
    if (size === 0) continue;
    first = Math.min(first, offset);
    last = Math.max(last, offset + size);
  }
  const positions = scratch(Int32Array, offsets[length]);
  for (let row = 0; row < length; row++) {
    const shift = offsetAt(row) - first - offsets[row];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) positions[at] = at + shift;
  }
  return { offsets, positions, first: Math.min(first, last), last };
}

/** The run that each row from `start` up to `end` is in. */
export function runs(data: ArrowData, type: ArrowType, start: number, end: number): Picks {
  const [ends] = data.children;
  const width = childrenOf(type)[0].type.bitWidth! / 8;
  let first = 0;
  for (let after = ends.length; first < after; ) {
    const middle = Math.floor((first + after) / 2);
    if (integers(ends.values, width, middle, middle + 1)(0) > start) after = middle;
    else first = middle + 1;
  }
  const positions = scratch(Int32Array, end - start);
  const count = Math.min(ends.length - first, end - start);
  const endOf = integers(ends.values, width, first, first + count);
  let run = 0;
  for (let row = start; row < end; run++) {
    expectSound(run < count && endOf(run) > row, 'its runs do not cover its rows in order');
    positions.fill(run, row - start, endOf(run) - start);
    row = endOf(run);
  }
  return { positions, first, last: first + run };
}
