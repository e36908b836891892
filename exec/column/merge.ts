import { scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import type { Column } from './column.js';
import { concat } from './concat.js';
import { broadcast, take } from './take.js';

/** Values for some rows of a column: one for each, or one for all. `rows` is in scratch memory. */
export interface Patch {
  readonly rows: Int32Array;
  readonly values: Column;
}

/** The column of `length` rows that the patches make between them. Each row must be in exactly one. */
export function mergePatches(patches: readonly Patch[], length: number): Column {
  if (patches.length === 1) return patches[0].values;
  const sources = scratch(Int32Array, length);
  let start = 0;
  for (const { rows } of patches) {
    wasm().scatterSequence(rows.byteOffset, rows.length, start, sources.byteOffset);
    start += rows.length;
  }
  return take(concat(patches.map(({ rows, values }) => broadcast(values, rows.length))), sources);
}
