/** A quick test of whether an integer may be among a join's keys: a bit for each value of the keys' lowest bits. */
import type { Bounds } from '../../planner/types/traits.js';
import { allocateShared } from '../column/buffers.js';
import type { IntColumn } from '../column/column.js';
import { asInt32 } from '../column/numbers.js';
import { scratch, withScratch } from '../kernels/scratch.js';
import type { Step } from './operator.js';

/** Keeps at least the rows whose value is one of those that `bits` were made from. A null may go either way. */
export interface SieveSpec {
  readonly kind: 'sieve';
  readonly position: number;
  /** Their number is a power of two. */
  readonly bits: Int32Array;
}

const BITS_PER_KEY = 64;
const CACHED_BITS = 1 << 21;
const MOST_BITS = 1 << 27;

/** The bits for some keys. Those whose range is small enough get a bit each, and so are told apart exactly. */
export function sieveBits(keys: readonly IntColumn[], { min, max }: Bounds): Int32Array {
  const count = keys.reduce((sum, { length }) => sum + length, 0);
  const wanted = Math.min(MOST_BITS, Math.max(CACHED_BITS, count * BITS_PER_KEY));
  // Values outside the range wrap around into it, so there is room to spare even for a narrow one.
  const size = Math.min(wanted, Math.max(Number(max - min) * 2, count * BITS_PER_KEY, 1 << 12));
  const bits = allocateShared(Int32Array, 2 ** Math.ceil(Math.log2(size / 32)));
  for (const { values } of keys) withScratch(() => setBits(bits, asInt32(values)));
  return bits;
}

function setBits(bits: Int32Array, values: Int32Array): void {
  const mask = bits.length - 1;
  for (let row = 0; row < values.length; row++) bits[(values[row] >> 5) & mask] |= 1 << values[row];
}

/** After a batch of which more than this share passes, some go by untested. */
const MOST_PASSING = 0.6;
const BATCHES_RESTED = 16;

export function sieveStep({ position, bits }: SieveSpec): Step {
  let resting = 0;
  return (batch) => {
    if (resting-- > 0) return [batch];
    const column = batch.column(position);
    if (column.kind !== 'int') return [batch];
    const rows = passing(bits, asInt32(column.values));
    if (rows.length <= batch.length * MOST_PASSING) return [batch.select(rows)];
    resting = BATCHES_RESTED;
    return [batch];
  };
}

function passing(bits: Int32Array, values: Int32Array): Int32Array {
  const rows = scratch(Int32Array, values.length);
  const mask = bits.length - 1;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    rows[count] = row;
    count += (bits[(value >> 5) & mask] >> value) & 1;
  }
  return rows.subarray(0, count);
}
