/** Laying values out in a grid, which is what pivoting, stacking and transposing have in common. */
import { pickRows } from '../column/rows.js';
import { gather, inverse } from '../column/take.js';
import { withScratch } from '../kernels/scratch.js';
import type { ColumnParts } from '../values/to-column.js';
import { type Level, partsOf, pickLabels } from './level.js';
import { distinctLabels, type Labels, sortedRows } from './match.js';

/** The distinct labels of some rows, as one side of a grid. */
export interface Side {
  readonly labels: Labels;
  readonly length: number;
  /** For each row, the position of its label in `labels`. */
  readonly places: Int32Array;
}

export interface Grid {
  readonly height: number;
  readonly width: number;
  /** For each cell, one column after another, the position of its value, or -1 if it is empty. */
  readonly sources: Int32Array;
}

/** The distinct labels of `length` rows, sorted or as first seen. With no levels, all the rows have one place. */
export function sideOf(labels: Labels, length: number, order: 'sorted' | 'seen'): Side {
  if (labels.length === 0) return { labels, length: 1, places: new Int32Array(length) };
  const { ids, firsts } = distinctLabels(labels);
  const seen = labels.map((level) => pickLabels(level, firsts));
  if (order === 'seen') return { labels: seen, length: firsts.length, places: ids };
  const sorted = sortedRows(seen);
  if (sorted.every((id, rank) => id === rank)) return { labels: seen, length: firsts.length, places: ids };
  withScratch(() => ids.set(gather(inverse(sorted), ids)));
  return { labels: seen.map((level) => pickLabels(level, sorted)), length: sorted.length, places: ids };
}

/** Puts each row in the cell where its places meet. `clash` makes the error for two rows that want the same cell. */
export function crossing(down: Side, across: Side, clash: (first: number, second: number) => Error): Grid {
  const [height, width] = [down.length, across.length];
  const sources = new Int32Array(height * width).fill(-1);
  const stopped = scatter(down.places, across.places, height, sources);
  if (stopped >= 0) throw clash(sources[across.places[stopped] * height + down.places[stopped]], stopped);
  return { height, width, sources };
}

/** Gives the first source whose cell is taken, or -1. */
function scatter(rows: Int32Array, columns: Int32Array, height: number, sources: Int32Array): number {
  for (let source = 0; source < rows.length; source++) {
    const cell = columns[source] * height + rows[source];
    if (sources[cell] >= 0) return source;
    sources[cell] = source;
  }
  return -1;
}

/** The grid of values that come one row after another. */
export function rowMajor(height: number, width: number): Grid {
  const sources = new Int32Array(height * width);
  for (let column = 0, cell = 0; column < width; column++) {
    for (let row = 0; row < height; row++) sources[cell++] = row * width + column;
  }
  return { height, width, sources };
}

// Short columns are gathered many at a time, since each gathering has a fixed cost.
const BLOCK_CELLS = 1 << 18;

/** The columns of a grid. Empty cells are null. */
export function layOut(values: Level, { height, width, sources }: Grid): ColumnParts[] {
  const { dtype, parts } = partsOf(values);
  if (height === 0) return Array.from({ length: width }, () => ({ dtype, parts: [] }));
  const columns: ColumnParts[] = [];
  const blockWidth = Math.max(1, Math.floor(BLOCK_CELLS / height));
  for (let first = 0; first < width; first += blockWidth) {
    const count = Math.min(blockWidth, width - first);
    const block = pickRows(parts, dtype, sources.subarray(first * height, (first + count) * height));
    for (let start = 0; start < count * height; start += height) {
      columns.push({ dtype, parts: pickRows(block, dtype, { start, end: start + height }) });
    }
  }
  return columns;
}

/** Every label of `outer` with every label of `inner` under it. Either may have no levels, and then counts as one label. */
export function product(outer: Labels, inner: Labels): Level[] {
  const [outerCount, innerCount] = [outer, inner].map((labels) => labels[0]?.column.length ?? 1);
  const outerRows = new Int32Array(outerCount * innerCount);
  const innerRows = new Int32Array(outerCount * innerCount);
  for (let i = 0, row = 0; i < outerCount; i++) {
    for (let j = 0; j < innerCount; j++, row++) {
      outerRows[row] = i;
      innerRows[row] = j;
    }
  }
  return [...outer.map((level) => pickLabels(level, outerRows)), ...inner.map((level) => pickLabels(level, innerRows))];
}
