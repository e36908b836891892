/** Finding the values that lists would have at some places if they were sorted. */
import type { Dtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { scratch } from '../kernels/scratch.js';
import { copyOf } from './buffers.js';
import { type Column, intColumn, type ListColumn } from './column.js';
import { asFloat64, rangeOf } from './numbers.js';
import { Ordering } from './order.js';
import { getterOf } from './read.js';
import { slice } from './slice.js';

/** The value of a list that `rank` others come before. It is quickest for one list at a time, and ascending ranks. */
export type Ranked = (list: number, rank: number) => Scalar;

/** The lists must have no null items. Numbers are selected in linear time, and anything else is sorted. */
export function rankedIn(lists: ListColumn, dtype: Dtype): Ranked {
  const offsets = lists.offsets.map((offset) => offset - lists.offsets[0]);
  const items = slice(lists.items, lists.offsets[0], lists.offsets[lists.length]);
  const floats = exactFloats(items);
  if (!floats) return bySorting(items, dtype, offsets);
  const ranked = bySelecting(floats, offsets);
  return dtype === 'bool' ? (list, rank) => ranked(list, rank) !== 0 : ranked;
}

/** The values as floats that may be rearranged, if floats hold them exactly. */
function exactFloats(column: Column): Float64Array | undefined {
  if (column.kind !== 'int' && column.kind !== 'float') return undefined;
  const range = column.kind === 'int' ? rangeOf(column) : undefined;
  if (range && (range.min < Number.MIN_SAFE_INTEGER || range.max > Number.MAX_SAFE_INTEGER)) return undefined;
  return column.values instanceof Float64Array ? copyOf(column.values, scratch) : asFloat64(column.values);
}

function bySorting(items: Column, dtype: Dtype, offsets: Int32Array): Ranked {
  const owners = scratch(Int32Array, items.length);
  for (let list = 0; list + 1 < offsets.length; list++) owners.fill(list, offsets[list], offsets[list + 1]);
  const { rows } = new Ordering(items.length).refine(intColumn(owners), 'int32').refine(items, dtype);
  const get = getterOf(items, dtype);
  return (list, rank) => get(rows[offsets[list] + rank]);
}

function bySelecting(values: Float64Array, offsets: Int32Array): Ranked {
  let current = -1;
  /** Where the NaNs of the current list start. */
  let end = 0;
  /** The last place to be selected, which parts the lesser values from the greater. */
  let settled = 0;
  return (list, rank) => {
    const [start, place] = [offsets[list], offsets[list] + rank];
    if (list !== current) {
      [current, settled] = [list, start - 1];
      end = moveAtMost(values, start, offsets[list + 1], Number.POSITIVE_INFINITY);
    }
    if (place >= end) return Number.NaN;
    if (place > settled) select(values, settled + 1, end, place);
    else if (place < settled) select(values, start, settled, place);
    settled = place;
    // Which of 0 and -0 is found is a matter of chance.
    return values[place] + 0;
  };
}

/** Quickselect: puts at `place` what sorting from `start` up to `end` would, with no greater value before it. */
function select(values: Float64Array, start: number, end: number, place: number): void {
  let [low, high] = [start, end];
  while (place > low) {
    // No input is slow for a random pivot.
    const pivot = values[low + Math.floor(Math.random() * (high - low))];
    const lesser = moveBelow(values, low, high, pivot);
    if (place < lesser) high = lesser;
    else if (lesser > low) low = lesser;
    else {
      low = moveAtMost(values, low, high, pivot);
      if (place < low) return;
    }
  }
  moveLeastFirst(values, low, high);
}

// These two move the values that pass a test to the front, and give where the rest start. They have no branch to mispredict.

function moveBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  let front = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[front];
    values[front] = value;
    front += +(value < pivot);
  }
  return front;
}

function moveAtMost(values: Float64Array, start: number, end: number, pivot: number): number {
  let front = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[front];
    values[front] = value;
    front += +(value <= pivot);
  }
  return front;
}

function moveLeastFirst(values: Float64Array, start: number, end: number): void {
  let least = start;
  for (let i = start + 1; i < end; i++) if (values[i] < values[least]) least = i;
  [values[start], values[least]] = [values[least], values[start]];
}
