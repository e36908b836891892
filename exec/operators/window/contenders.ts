/** Drops, as they stream past, the rows that too many others of their partition are already ahead of. */
import type { Column } from '../../column/column.js';
import { KeyTable } from '../../column/key-table.js';
import { asFloat64 } from '../../column/numbers.js';
import { scratch } from '../../kernels/scratch.js';
import type { OperatorContext, Step } from '../operator.js';
import type { KeySpec } from '../partitions.js';
import type { OrderKey } from '../sort.js';

/** Keeps at least the rows that have fewer than `top` others of their partition before them by `key`, in their order. */
export interface ContendersSpec {
  readonly kind: 'contenders';
  readonly partitionBy: readonly KeySpec[];
  readonly key: OrderKey;
  readonly top: number;
}

/** With more scores than this to keep, the partitions are too small to lose many rows. */
const MOST_SCORES = 1 << 22;

export function contendersStep({ partitionBy, key, top }: ContendersSpec, { store }: OperatorContext): Step {
  const dtypes = partitionBy.map(({ dtype }) => dtype);
  const partitions = new KeyTable(dtypes, store);
  const best = store.vector(Float64Array);
  return (batch) => {
    const scores = partitions.size * top <= MOST_SCORES && scoresOf(batch.column(key.position), key);
    if (!scores) return [batch];
    const known = partitions.size * top;
    const columns = partitionBy.map(({ position }) => batch.column(position));
    const { ids } = partitions.add(columns, batch.length);
    const leaders = best.extend(partitions.size * top).view();
    return [batch.select(contend(ids, scores, leaders.fill(Number.POSITIVE_INFINITY, known), top))];
  };
}

/** Floats that ascend as the rows do. Rounding may make two equal, which only keeps a row more. */
function scoresOf(column: Column, { descending, nullsFirst }: OrderKey): Float64Array | undefined {
  if (column.kind !== 'int' && column.kind !== 'float') return undefined;
  const [values, valid] = [asFloat64(column.values), column.valid];
  const sign = descending ? -1 : 1;
  const ofNull = nullsFirst ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  const scores = scratch(Float64Array, values.length);
  for (let row = 0; row < values.length; row++) {
    const value = Number.isNaN(values[row]) ? Number.POSITIVE_INFINITY : values[row];
    scores[row] = valid === null || valid[row] ? value * sign : ofNull;
  }
  return scores;
}

/** The rows that are no worse than the last of their partition's `leaders`, which ascend, and which they then join. */
function contend(ids: Int32Array, scores: Float64Array, leaders: Float64Array, top: number): Int32Array {
  const rows = scratch(Int32Array, ids.length);
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const first = ids[row] * top;
    const score = scores[row];
    let place = first + top - 1;
    if (score > leaders[place]) continue;
    for (; place > first && leaders[place - 1] > score; place--) leaders[place] = leaders[place - 1];
    leaders[place] = score;
    rows[count++] = row;
  }
  return rows.subarray(0, count);
}
