/** Work on whole columns that strings and lists share, since both are offsets into something. */
import { type BytesColumn, type Column, intColumn, type ListColumn } from '../column/column.js';
import { concat } from '../column/concat.js';
import { decode, take } from '../column/take.js';
import { scratch } from '../kernels/scratch.js';
import type { Rows } from './impl.js';

type Spanning = BytesColumn | ListColumn;

export function spanning(column: Column): Spanning {
  return column.kind === 'dictionary' ? decode(column) : (column as Spanning);
}

/** The number of bytes or items in each row. */
export function sizes([column]: readonly Column[]): Column {
  const { offsets, length } = spanning(column);
  const out = scratch(Int32Array, length);
  for (let row = 0; row < length; row++) out[row] = offsets[row + 1] - offsets[row];
  return intColumn(out);
}

/** The first row of each column, then the second of each, and so on. A constant stands for all its rows. */
export function interleave(columns: readonly Column[], length: number): Column {
  const rows = scratch(Int32Array, length * columns.length);
  let first = 0;
  columns.forEach((column, i) => {
    const step = column.length === length ? 1 : 0;
    for (let row = 0; row < length; row++) rows[row * columns.length + i] = first + row * step;
    first += column.length;
  });
  return take(concat(columns), rows);
}

/** Each row's strings or lists, end to end. */
export function endToEnd(columns: readonly Column[], { length }: Rows): Column {
  const parts = interleave(columns.map(spanning), length) as Spanning;
  const offsets = scratch(Int32Array, length + 1);
  for (let row = 0; row <= length; row++) offsets[row] = parts.offsets[row * columns.length];
  return { ...parts, offsets, length, valid: null };
}
