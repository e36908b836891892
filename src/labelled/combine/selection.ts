/** A block of a container's cells: some rows of some columns. */
import { allocate } from '../../../exec/column/buffers.js';
import { listRows } from '../../../exec/column/rows.js';
import type { Container } from '../axes.js';
import { Frame } from '../frame/core.js';
import { rowsByLabel, rowsByPosition } from '../index/select.js';

export interface Selection {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** What selectors of labels pick, or for a method whose name ends in `Iloc` selectors of positions. */
export function selectionOf(method: string, container: Container, rows: unknown, columns: unknown): Selection {
  const pick = method.endsWith('Iloc') ? rowsByPosition : rowsByLabel;
  return {
    rows: listRows(pick(method, container.index, rows)),
    columns:
      container instanceof Frame ? listRows(pick(method, container.columnIndex, columns, 'columns')) : Int32Array.of(0),
  };
}

/** 1 at each of the positions, and 0 at the others. */
export function flagsAt(positions: Int32Array, length: number): Int8Array {
  const flags = allocate(Int8Array, length);
  for (let i = 0; i < positions.length; i++) flags[positions[i]] = 1;
  return flags;
}

/** The positions below `length` that are not among those given. */
export function complement(positions: Int32Array, length: number): Int32Array {
  const flags = flagsAt(positions, length);
  return listRows({ start: 0, end: length }).filter((position) => flags[position] === 0);
}
