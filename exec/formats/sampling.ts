/** The statistics that the optimizer asks of a column: from a sample of its rows, or from the bounds that a file keeps. */
import { magnitudeOf } from '../../planner/cost/selectivity.js';
import type { ColumnStatistics } from '../../planner/plan/source.js';
import type { Dtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { isFloat, scaleOf } from '../../planner/types/traits.js';
import { type Chunk, type Column, layoutOf } from '../column/column.js';
import { getterOf } from '../column/read.js';
import { totalLength } from '../column/slice.js';
import type { Summary } from './statistics.js';

/** A sample has a row in so many, within these limits, so that it costs little beside any query on its table. */
const ONE_IN = 128;
const FEWEST_SAMPLED = 128;
const MOST_SAMPLED = 2048;

/** With fewer repeats than this, a sample shows only that there are many values. */
const TELLING_REPEATS = 16;

/** By a column's first chunk, which the frames made from one another share. */
const remembered = new WeakMap<Column, { rows: number; dtype: Dtype; statistics: ColumnStatistics }>();

export function sampledStatistics(
  chunks: readonly Chunk[],
  position: number,
  dtype: Dtype,
): ColumnStatistics | undefined {
  const rows = totalLength(chunks);
  if (rows === 0 || dtype === 'binary' || !['exact', 'float', 'text'].includes(layoutOf(dtype))) return undefined;
  const first = chunks[0].columns[position];
  const known = remembered.get(first);
  if (known?.rows === rows && known.dtype === dtype) return known.statistics;
  const statistics = statisticsOfSample(sampleOf(chunks, position, dtype, rows), dtype, rows);
  remembered.set(first, { rows, dtype, statistics });
  return statistics;
}

/** Rows that outnumber the values in their range are taken to have at least this share of them. */
const LEAST_FILLED = 0.25;

export function statisticsOfBlocks(blocks: readonly Summary[], dtype: Dtype, rows: number): ColumnStatistics {
  // A span of NaN stands beside that of the numbers.
  const ends = blocks.flatMap(({ spans }) => spans.slice(0, 1)).flatMap(({ min, max }) => [min, max]);
  const range = ends.includes(undefined) ? undefined : rangeOf(ends, dtype);
  const nulls = blocks.some((block) => block.nulls) ? undefined : 0;
  const room = valuesWithin(range, dtype);
  const least = room <= rows ? Math.max(1, room * LEAST_FILLED) : 1;
  return { distinct: { least, most: Math.max(1, Math.min(rows, room)) }, range, nulls };
}

/** Those of a column that lies in several tables, given its statistics in each. */
export function statisticsOfParts(all: readonly ColumnStatistics[], dtype: Dtype): ColumnStatistics {
  const range = all
    .map((part) => part.range)
    .reduce((a, b) => a && b && { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) });
  const least = all.reduce((largest, { distinct }) => Math.max(largest, distinct.least), 1);
  const most = Math.min(
    all.reduce((sum, { distinct }) => sum + distinct.most, 0),
    valuesWithin(range, dtype),
  );
  const nulls = all.every((part) => part.nulls === 0) ? 0 : undefined;
  return { distinct: { least, most: Math.max(least, most) }, range, nulls };
}

interface Sample {
  readonly values: readonly Scalar[];
  /** How many of the values differ from the one in the row before. */
  readonly changes: number;
}

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** One row from each of some equal stretches, at a place in it that no period in the data keeps step with. */
function sampleOf(chunks: readonly Chunk[], position: number, dtype: Dtype, rows: number): Sample {
  const size = Math.min(rows, MOST_SAMPLED, Math.max(FEWEST_SAMPLED, Math.ceil(rows / ONE_IN)));
  const rowAt = (i: number): number => Math.floor(((i + ((i * i * GOLDEN_RATIO) % 1)) * rows) / size);
  const values: Scalar[] = [];
  let changes = 0;
  let start = 0;
  for (const { length, columns } of chunks) {
    const get = sparseGetter(columns[position], dtype);
    while (values.length < size && rowAt(values.length) < start + length) {
      const row = rowAt(values.length) - start;
      const value = get(row);
      if (row === 0 || value !== get(row - 1)) changes++;
      values.push(value);
    }
    start += length;
  }
  return { values, changes };
}

/** Reads a few rows, without the work ahead of time that pays when all are read. */
function sparseGetter(column: Column, dtype: Dtype): (row: number) => Scalar {
  if (layoutOf(dtype) !== 'text') return getterOf(column, dtype);
  const get = getterOf(column, 'binary');
  return (row) => {
    const bytes = get(row) as Uint8Array | null;
    return bytes?.reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0, 0) ?? null;
  };
}

function statisticsOfSample({ values, changes }: Sample, dtype: Dtype, rows: number): ColumnStatistics {
  const counts = new Map<Scalar, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const size = values.length;
  const once = [...counts.values()].filter((count) => count === 1).length;
  const range = layoutOf(dtype) === 'text' ? undefined : rangeOf(values, dtype);
  // Haas and Stokes' estimator, given how many rows of the sample share their value with another.
  const estimate = (shared: number): number => (size * counts.size) / (shared + ((size - shared) * size) / rows);
  const repeats = size - once;
  const isTelling = size === rows || repeats >= TELLING_REPEATS;
  // There are no more values than runs of equal rows, nor than fit between the extremes.
  const bound = Math.max(counts.size, Math.min((rows * changes) / size, valuesWithin(range, dtype)));
  const least = Math.min(bound, estimate(isTelling ? repeats : TELLING_REPEATS));
  return { distinct: { least, most: isTelling ? least : bound }, range, nulls: (counts.get(null) ?? 0) / size };
}

function rangeOf(values: readonly (Scalar | undefined)[], dtype: Dtype): ColumnStatistics['range'] {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    const magnitude = magnitudeOf(value, dtype);
    if (magnitude === undefined) continue;
    min = Math.min(min, magnitude);
    max = Math.max(max, magnitude);
  }
  return min <= max ? { min, max } : undefined;
}

function valuesWithin(range: ColumnStatistics['range'], dtype: Dtype): number {
  return range && !isFloat(dtype) ? (range.max - range.min) * 10 ** scaleOf(dtype) + 1 : Number.POSITIVE_INFINITY;
}
