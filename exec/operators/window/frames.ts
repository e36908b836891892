/** Finding the rows that each row's window takes in. */
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import { concat } from '../../column/concat.js';
import type { Mask } from '../../column/mask.js';
import { gather } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import type { Arrangement, Bounds } from './arrangement.js';
import { compareWords, wordsOf } from './words.js';

/** Frame `i` is the rows from `starts[i]` up to `ends[i]`. Neither edge often moves back. */
export interface Frames {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The frames between two edges. One that would end before it starts is empty. */
export function between(starts: Int32Array, ends: Int32Array): Frames {
  for (let i = 0; i < starts.length; i++) if (ends[i] < starts[i]) ends[i] = starts[i];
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
  const step = Math.max(-length, Math.min(length, offset)) | 0;
  for (let p = 1; p < partitions.length; p++) {
    const first = partitions[p - 1];
    const end = partitions[p];
    for (let row = first; row < end; row++) edges[row] = Math.max(first, Math.min(end, row + step));
  }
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
  const words = wordsOf(concat([keys, limits]), dtype);
  const sign = descending ? -1 : 1;
  const least = past ? 1 : 0;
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
    for (let row = first, edge = first; row < end; row++) {
      // A month before the 31st may be earlier than a month before the 30th.
      while (edge > first && sign * compareWords(words, edge - 1, length + row) >= least) edge--;
      while (edge < end && sign * compareWords(words, edge, length + row) < least) edge++;
      edges[row] = edge;
    }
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
  for (let i = 0; i < sizes.length; i++) sizes[i] = ends[i] - starts[i];
  return sizes;
}
