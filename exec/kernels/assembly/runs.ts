// Searching runs of ascending keys. Run `r` has the places from `starts[r]` up to `starts[r + 1]`.
// Keys are 64-bit integers or, where their `bytes` are not null, the offsets of strings.
import { get, lengthOf, orderBytes, put, startOf } from './access';

/** Whether key `i` is less than the other key `j`, or at most that if `orEqual`. */
function precedes(keys: usize, bytes: usize, i: u32, others: usize, otherBytes: usize, j: u32, orEqual: bool): bool {
  if (bytes == 0) return orEqual ? get<i64>(keys, i) <= get<i64>(others, j) : get<i64>(keys, i) < get<i64>(others, j);
  const other = otherBytes + startOf(others, j);
  return orderBytes(bytes + startOf(keys, i), lengthOf(keys, i), other, lengthOf(others, j)) < <i32>orEqual;
}

/** The first place whose key is less than the one before it in its run, or -1. */
export function firstDescent(keys: usize, bytes: usize, starts: usize, runs: u32): i32 {
  for (let run: u32 = 0; run < runs; run++) {
    for (let place = get<u32>(starts, run) + 1; place < get<u32>(starts, run + 1); place++) {
      if (precedes(keys, bytes, place, keys, bytes, place - 1, false)) return place;
    }
  }
  return -1;
}

/**
 * For each sought key, the last place in its run that precedes it, or if `forward` the first that does not. It is -1
 * if there is none, or if the run is -1.
 *
 * `hints` holds where the last search in each run ended. The next gallops from there, so keys that come in order take
 * constant time, and any others logarithmic time.
 */
export function searchRuns(
  keys: usize,
  bytes: usize,
  starts: usize,
  hints: usize,
  sought: usize,
  soughtBytes: usize,
  runs: usize,
  n: u32,
  orEqual: bool,
  forward: bool,
  out: usize,
): void {
  for (let row: u32 = 0; row < n; row++) {
    const run = get<i32>(runs, row);
    if (run < 0) {
      put<i32>(out, row, -1);
      continue;
    }
    const start = get<u32>(starts, run);
    const end = get<u32>(starts, run + 1);
    const hint = get<u32>(hints, run);
    // The first place that does not precede the key is from `low` to `high`, once the two gallops are done.
    let low = hint;
    let high = hint;
    for (let step: u32 = 1; high < end; step <<= 1) {
      if (!inline.always(precedes(keys, bytes, high, sought, soughtBytes, row, orEqual))) break;
      low = high + 1;
      high += min(step, end - high);
    }
    for (let step: u32 = 1; low > start && low <= hint; step <<= 1) {
      if (inline.always(precedes(keys, bytes, low - 1, sought, soughtBytes, row, orEqual))) break;
      high = low - 1;
      low -= min(step, low - start);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (inline.always(precedes(keys, bytes, middle, sought, soughtBytes, row, orEqual))) low = middle + 1;
      else high = middle;
    }
    put<u32>(hints, run, low);
    put<i32>(out, row, forward ? (low < end ? low : -1) : low > start ? low - 1 : -1);
  }
}
