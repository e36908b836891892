import { ComputeError } from '../../planner/errors.js';
import type { NamedDtype } from '../../planner/types/dtype.js';
import { Batch } from '../column/batch.js';
import type { Column, ListColumn } from '../column/column.js';
import { countSet, restrict } from '../column/mask.js';
import { nullColumn, take } from '../column/take.js';
import { currentArena, scratch } from '../kernels/scratch.js';
import type { OperatorContext, Step } from './operator.js';

/** Gives a row for each item of some lists, with the items in the lists' places. */
export interface ExplodeSpec {
  readonly kind: 'explode';
  /** Where each list is, with its name and the dtype of its items. */
  readonly lists: readonly (NamedDtype & { readonly position: number })[];
  readonly emptyAsNull: boolean;
  readonly keepNulls: boolean;
  /** Whether shorter lists end in nulls, where otherwise they are an error. */
  readonly padded: boolean;
}

/** Some rows of the output. */
interface Picks {
  /** The input row of each. */
  readonly rows: Int32Array;
  /** Which item of that row's lists it has. */
  readonly items: Int32Array;
  /** 0 where it stands for a list without items. */
  readonly present: Uint8Array;
}

export function explodeStep(spec: ExplodeSpec, { settings }: OperatorContext): Step {
  return function* (batch) {
    const lists = spec.lists.map(({ position }) => batch.column(position) as ListColumn);
    const ownSizes = spec.padded ? lists.map((list) => sizesOf(list, spec)) : undefined;
    const sizes = ownSizes ? longestOf(ownSizes) : commonSizes(lists, spec);
    const arena = currentArena();
    for (const cursor = { row: 0, item: 0 }; cursor.row < batch.length; ) {
      const mark = arena.mark();
      const picks = nextPicks(sizes, cursor, settings.batchSize);
      const columns: (number | Column)[] = Array.from({ length: batch.width }, (_, position) => position);
      for (const [i, { position, dtype }] of spec.lists.entries()) {
        const own = ownSizes ? within(picks, ownSizes[i]) : picks;
        columns[position] = countSet(own.present) > 0 ? itemsAt(lists[i], own) : nullColumn(dtype, own.rows.length);
      }
      yield picks.rows.length > 0 ? batch.select(picks.rows).arrange(columns) : Batch.NONE;
      arena.release(mark);
    }
  };
}

/** The size of a list that has no items, and yet gives a row. */
const NULL_ROW = -1;

function sizesOf({ length, offsets, valid }: ListColumn, { emptyAsNull, keepNulls }: ExplodeSpec): Int32Array {
  const [ifEmpty, ifNull] = [emptyAsNull ? NULL_ROW : 0, keepNulls ? NULL_ROW : 0];
  const sizes = scratch(Int32Array, length);
  for (let row = 0; row < length; row++) {
    sizes[row] = valid === null || valid[row] ? offsets[row + 1] - offsets[row] || ifEmpty : ifNull;
  }
  return sizes;
}

/** The size of each row's lists, which must agree. */
function commonSizes(lists: readonly ListColumn[], spec: ExplodeSpec): Int32Array {
  const sizes = sizesOf(lists[0], spec);
  for (let other = 1; other < lists.length; other++) {
    const row = sizesOf(lists[other], spec).findIndex((size, at) => size !== sizes[at]);
    if (row === -1) continue;
    const [first, second] = [0, other].map((i) => {
      const { offsets, valid } = lists[i];
      return `'${spec.lists[i].name}' ${valid?.[row] === 0 ? 'is null' : `has length ${offsets[row + 1] - offsets[row]}`}`;
    });
    throw new ComputeError(
      `explode: the lists of a row must be equally long, but ${first} where ${second}. ` +
        'To pair every item with every other, explode them one by one.',
    );
  }
  return sizes;
}

function longestOf(all: readonly Int32Array[]): Int32Array {
  const longest = scratch(Int32Array, all[0].length).fill(0);
  for (const sizes of all)
    for (let row = 0; row < sizes.length; row++) longest[row] = Math.max(longest[row], sizes[row]);
  return longest;
}

/** The same picks, of which those past the end of their list are not present. */
function within({ rows, items }: Picks, sizes: Int32Array): Picks {
  const present = scratch(Uint8Array, rows.length);
  for (let i = 0; i < rows.length; i++) present[i] = items[i] < sizes[rows[i]] ? 1 : 0;
  return { rows, items, present };
}

/** Up to `most` rows from `cursor` on, which is moved past them. */
function nextPicks(sizes: Int32Array, cursor: { row: number; item: number }, most: number): Picks {
  const [rows, items, present] = [scratch(Int32Array, most), scratch(Int32Array, most), scratch(Uint8Array, most)];
  let { row, item } = cursor;
  let count = 0;
  while (row < sizes.length && count < most) {
    const size = sizes[row];
    if (size !== 0) {
      rows[count] = row;
      items[count] = item;
      present[count++] = size > 0 ? 1 : 0;
    }
    if (++item >= size) {
      row++;
      item = 0;
    }
  }
  Object.assign(cursor, { row, item });
  return { rows: rows.subarray(0, count), items: items.subarray(0, count), present: present.subarray(0, count) };
}

function itemsAt({ offsets, items: all }: ListColumn, { rows, items, present }: Picks): Column {
  const positions = scratch(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) positions[i] = present[i] ? offsets[rows[i]] + items[i] : 0;
  return restrict(take(all, positions), countSet(present) < present.length ? present : null);
}
