/** Finding the rows that each row's window takes in. */
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import { concat } from '../../column/concat.js';
import type { Mask } from '../../column/mask.js';
import { wordsOf } from '../../column/order.js';
import { gather } from '../../column/take.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import type { Arrangement, Bounds } from './arrangement.js';

/** Frame `i` is the rows from `starts[i]` up to `ends[i]`. Both are in scratch memory, and seldom move back. */
export interface Frames {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The frames between two edges. One that would end before it starts is empty. */
export function between(starts: Int32Array, ends: Int32Array): Frames {
  wasm().clampEnds(starts.byteOffset, ends.byteOffset, starts.length);
  return { starts, ends };
}

/** The frames from `from` up to `to` rows on from each row. Either may be negative or infinite. */
export function rowFrames(partitions: Bounds, from: number, to: number): Frames {
  return { starts: rowEdges(partitions, from), ends: rowEdges(partitions, Math.max(from, to)) };
}

/** For each row, the one `offset` further on, or else the edge of its partition. */
export function rowEdges(partitions: Bounds, offset: number): Int32Array {
  const length = partitions[partitions.length - 1];
  const edges = scratch(Int32Array, length);
  wasm().rowEdges(
    pointerTo(partitions),
    partitions.length - 1,
    Math.max(-length, Math.min(length, offset)),
    edges.byteOffset,
  );
  return edges;
}

/** For each row, where the group of ties starts that is `offset` groups on from its own. */
export function groupEdges(rows: Arrangement, offset: number): Int32Array {
  const { length, partitions } = rows;
  const peers = rows.peers();
  const edges = scratch(Int32Array, length);
  for (let p = 1, end = 0; p < partitions.length; p++) {
    const first = end;
    while (peers[end] < partitions[p]) end++;
    for (let group = first; group < end; group++) {
      const edge = peers[Math.max(first, Math.min(end, group + offset))];
      for (let row = peers[group]; row < peers[group + 1]; row++) edges[row] = edge;
    }
  }
  return edges;
}

/** The key that rows are in the order of, and for each row a value of it to look for. */
export interface Search {
  readonly keys: Column;
  readonly limits: Column;
  readonly dtype: Dtype;
  readonly descending: boolean;
}

/** For each row, the first whose key reaches its limit or, with `past`, passes it. Rows with null keys see each other. */
export function rangeEdges(partitions: Bounds, { keys, limits, dtype, descending }: Search, past: boolean): Int32Array {
  const { length, valid } = keys;
  const words = pointerTo(wordsOf(concat([keys, limits]), dtype));
  const search = [words, words + length * 8, descending ? -1n : 0n, Number(past)] as const;
  const edges = scratch(Int32Array, length);
  for (let p = 1; p < partitions.length; p++) {
    let first = partitions[p - 1];
    let end = partitions[p];
    if (valid) {
      while (first < end && !valid[first]) first++;
      while (end > first && !valid[end - 1]) end--;
      edges.fill(past ? first : partitions[p - 1], partitions[p - 1], first);
      edges.fill(past ? partitions[p] : end, end, partitions[p]);
    }
    wasm().searchLimits(...search, first, end, edges.byteOffset);
  }
  return edges;
}

/** For each row and for the end, how many rows before it the mask is set for. */
export function countsBefore(mask: Mask): Int32Array {
  const counts = scratch(Int32Array, mask.length + 1);
  counts[0] = 0;
  for (let row = 0, count = 0; row < mask.length; row++) {
    count += mask[row];
    counts[row + 1] = count;
  }
  return counts;
}

/** The same frames, over only the rows where the mask is set. */
export function among(frames: Frames, mask: Mask | null): Frames {
  if (mask === null) return frames;
  const places = countsBefore(mask);
  return { starts: gather(places, frames.starts), ends: gather(places, frames.ends) };
}

export function sizesOf({ starts, ends }: Frames): Int32Array {
  const sizes = scratch(Int32Array, starts.length);
  wasm().frameSizes(starts.byteOffset, ends.byteOffset, sizes.length, sizes.byteOffset);
  return sizes;
}
