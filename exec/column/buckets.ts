import { pointerTo, scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';

/** Sorts rows by small ids: those with id `i` are `rows` from `starts[i]` up to `starts[i + 1]`. Negative ids are left out. */
export function bucketRows(ids: Int32Array, count: number): { starts: Int32Array; rows: Int32Array } {
  const starts = scratch(Int32Array, count + 2);
  const rows = scratch(Int32Array, ids.length);
  wasm().bucketRows(pointerTo(ids), ids.length, count, starts.byteOffset, rows.byteOffset);
  return { starts: starts.subarray(0, count + 1), rows: rows.subarray(0, starts[count]) };
}
