/** Searching runs of ascending keys. The keys are read where they lie, so all threads share one copy. */
import type { Dtype } from '../../../planner/types/dtype.js';
import { type BytesColumn, type Column, type IntColumn, intColumn } from '../../column/column.js';
import { keyOf } from '../../column/keys.js';
import { asInt64 } from '../../column/numbers.js';
import { decode } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';

/** Keys that are ordered as some values are: integers of 64 bits, or bytes. */
export type SearchKeys = IntColumn | BytesColumn;

/** Negative, zero or positive, as one row's key is less than, equal to or greater than another's. */
type Comparer = (row: number, otherRow: number) => number;

export function searchKeysOf(column: Column, dtype: Dtype): SearchKeys {
  const key = keyOf(column, dtype);
  return key.kind === 'int' ? intColumn(asInt64(key.values)) : decode(key);
}

export function comparerOf(keys: SearchKeys, others: SearchKeys): Comparer {
  if (keys.kind === 'bytes') return bytesComparer(keys, others as BytesColumn);
  // Reading halves makes no bigints.
  const [a, b] = [keys, others as IntColumn].map(
    ({ values }) => new Int32Array(values.buffer, values.byteOffset, values.length * 2),
  );
  return (i, j) => {
    const high = a[i * 2 + 1];
    const otherHigh = b[j * 2 + 1];
    if (high !== otherHigh) return high < otherHigh ? -1 : 1;
    const low = a[i * 2] >>> 0;
    const otherLow = b[j * 2] >>> 0;
    return low < otherLow ? -1 : low > otherLow ? 1 : 0;
  };
}

function bytesComparer(a: BytesColumn, b: BytesColumn): Comparer {
  return (i, j) => {
    const start = a.offsets[i];
    const otherStart = b.offsets[j];
    const length = a.offsets[i + 1] - start;
    const otherLength = b.offsets[j + 1] - otherStart;
    for (let at = 0; at < length && at < otherLength; at++) {
      const difference = a.bytes[start + at] - b.bytes[otherStart + at];
      if (difference !== 0) return difference;
    }
    return length - otherLength;
  };
}

/**
 * Finds where keys belong in their groups' runs. Each search starts from the last one in its group and gallops, so
 * keys that come in order take constant time, and any others logarithmic time.
 */
export class RunSearcher {
  readonly #hints: Int32Array;

  /** Group `g` is the `keys` from `starts[g]` up to `starts[g + 1]`. */
  constructor(
    private readonly keys: SearchKeys,
    private readonly starts: Int32Array,
  ) {
    this.#hints = new Int32Array(starts);
  }

  /** For each of `sought`, the place in its group just `before` or `after` the keys equal to it. A group of -1 gives -1. */
  places(sought: SearchKeys, groups: Int32Array, side: 'before' | 'after'): Int32Array {
    const { starts } = this;
    const hints = this.#hints;
    const compare = comparerOf(this.keys, sought);
    // A key lies ahead of the place if it compares below this.
    const bar = side === 'after' ? 1 : 0;
    const places = scratch(Int32Array, groups.length);
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      if (group < 0) {
        places[row] = -1;
        continue;
      }
      const start = starts[group];
      const end = starts[group + 1];
      let low = hints[group];
      let high = low;
      for (let step = 1; high < end && compare(high, row) < bar; step *= 2) {
        low = high + 1;
        high = Math.min(end, high + step);
      }
      if (low === hints[group]) {
        for (let step = 1; low > start && compare(low - 1, row) >= bar; step *= 2) {
          high = low - 1;
          low = Math.max(start, low - step);
        }
      }
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (compare(middle, row) < bar) low = middle + 1;
        else high = middle;
      }
      hints[group] = low;
      places[row] = low;
    }
    return places;
  }
}
