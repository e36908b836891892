// Finding frames and ranks. Runs of rows are given by `bounds`, which has the start of each and then the end of the last.
import { get, increase, put } from './access';

/** For each row, the one `step` further on, or else the edge of its run. */
export function rowEdges(bounds: usize, runs: usize, step: i32, out: usize): void {
  const four = i32x4.splat(4);
  for (let run: usize = 0; run < runs; run++) {
    const first = get<i32>(bounds, run);
    const end = get<i32>(bounds, run + 1);
    const least = i32x4.splat(first);
    const most = i32x4.splat(end);
    let rows = i32x4.add(i32x4.splat(first + min(step, end - first)), i32x4(0, 1, 2, 3));
    for (let row = first; row < end; row += 4, rows = i32x4.add(rows, four)) {
      v128.store(out + <usize>row * 4, i32x4.max_s(least, i32x4.min_s(most, rows)));
    }
  }
}

/** Moves each end that is before its start up to it. */
export function clampEnds(starts: usize, ends: usize, n: usize): void {
  for (let i: usize = 0; i < n * 4; i += 16)
    v128.store(ends + i, i32x4.max_s(v128.load(starts + i), v128.load(ends + i)));
}

export function frameSizes(starts: usize, ends: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n * 4; i += 16) v128.store(out + i, i32x4.sub(v128.load(ends + i), v128.load(starts + i)));
}

/**
 * For each row from `first` up to `end`, the first of those rows whose key reaches its limit or, with `past`, passes it.
 * The keys ascend once taken after `flip`, which is 0 or all ones.
 */
export function searchLimits(keys: usize, limits: usize, flip: i64, past: u32, first: u32, end: u32, out: usize): void {
  let edge = first;
  for (let row = first; row < end; row++) {
    const limit = get<i64>(limits, row) ^ flip;
    // A month before the 31st may be earlier than a month before the 30th.
    while (edge > first && !isBefore(get<i64>(keys, edge - 1) ^ flip, limit, past)) edge--;
    while (edge < end && isBefore(get<i64>(keys, edge) ^ flip, limit, past)) edge++;
    put<u32>(out, row, edge);
  }
}

function isBefore(key: i64, limit: i64, past: u32): bool {
  return past ? key <= limit : key < limit;
}

/** Each row's place in its run, from 1. */
export function numberRows(bounds: usize, runs: usize, out: usize): void {
  for (let run: usize = 0; run < runs; run++) {
    const first = get<u32>(bounds, run);
    for (let row = first, end = get<u32>(bounds, run + 1); row < end; row++) put<u32>(out, row, row - first + 1);
  }
}

/** Gives the rows of each run in `peers` one rank: for `method` 0 its first place, for 1 its last, and for 2 its number. */
export function rankPeers(bounds: usize, runs: usize, peers: usize, method: u32, out: usize): void {
  for (let run: usize = 0, group: usize = 0; run < runs; run++) {
    const first = get<u32>(bounds, run);
    const last = get<u32>(bounds, run + 1);
    for (let row = first, dense: u32 = 1; row < last; dense++) {
      const end = get<u32>(peers, ++group);
      const rank = method == 0 ? row - first + 1 : method == 1 ? end - first : dense;
      do put<u32>(out, row++, rank);
      while (row < end);
    }
  }
}

/** Adds `change` to the count of each rank of the rows from `start` up to `end`, in a Fenwick tree of `size` nodes. */
export function countRanks(ranks: usize, start: u32, end: u32, change: i32, tree: usize, size: u32): void {
  for (let row = start; row < end; row++) {
    for (let node = get<u32>(ranks, row) + 1; node < size; node += node & -node) increase<i32>(tree, node, change);
  }
}

/** The rank that has `k` of those in the tree before it. The size is a power of two. */
export function findRank(tree: usize, size: u32, k: i32): u32 {
  let rank: u32 = 0;
  for (let step = size >> 1; step > 0; step >>= 1) {
    const count = get<i32>(tree, rank + step);
    const passed = -(<i32>(count <= k));
    rank += step & passed;
    k -= count & passed;
  }
  return rank;
}
