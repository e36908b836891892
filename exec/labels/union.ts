/** The union of two indexes whose labels are unique, and where each of them has its labels. */
import { allocate } from '../column/buffers.js';
import type { Column } from '../column/column.js';
import { keep } from '../column/keep.js';
import { withStore } from '../kernels/store.js';
import { concatLevels, inCommonDtype, type Level, levelOf, pickLabels } from './level.js';
import { type Labels, locate, sortedRows } from './match.js';
import { canMerge, merge } from './merge.js';

export interface Union {
  /** Null if the labels are just those of the left side. */
  readonly labels: Labels | null;
  /** Each side's row for each label, or -1. Null if the labels are just those of that side. */
  readonly left: Int32Array | null;
  readonly right: Int32Array | null;
}

/** The labels of `a`, and then those of `b` that are new. */
export function appendedUnion(a: Labels, b: Labels): Union {
  const known = a[0].column.length;
  const inLeft = locate(a, b);
  const added = new Int32Array(inLeft.length);
  const right = allocate(Int32Array, known + inLeft.length).fill(-1);
  let length = known;
  for (let row = 0; row < inLeft.length; row++) {
    if (inLeft[row] < 0) added[length - known] = row;
    right[inLeft[row] < 0 ? length++ : inLeft[row]] = row;
  }
  if (length === known) return { labels: null, left: null, right: right.subarray(0, length) };
  const newcomers = added.subarray(0, length - known);
  const labels = a.map((level, i) => concatLevels([level, pickLabels(b[i], newcomers)]));
  return { labels, left: leading(known, length), right: right.subarray(0, length) };
}

/** The labels of both sides, which must ascend, in ascending order. */
export function ascendingUnion(a: Labels, b: Labels): Union {
  if (canMerge(a, b)) {
    const [first, second] = inCommonDtype([a[0], b[0]]);
    return mergedUnion(first, second);
  }
  const union = appendedUnion(a, b);
  if (!union.labels) return union;
  const order = sortedRows(union.labels);
  const [left, right] = [union.left!, union.right!].map((rows) => order.map((place) => rows[place]));
  return { labels: union.labels.map((level) => pickLabels(level, order)), left, right };
}

/** Like `locate`, for two indexes whose labels are unique and ascend. */
export function locateAscending(labels: Labels, wanted: Labels): Int32Array {
  if (!canMerge(labels, wanted)) return locate(labels, wanted);
  const [known, asked] = inCommonDtype([labels[0], wanted[0]]);
  const rows = new Int32Array(asked.column.length + 1);
  let done = 0;
  merge(known, asked, ({ left, right }) => {
    done = appendPaired(left, right, rows, done);
  });
  return rows.subarray(0, done);
}

/** Appends each of `left` whose partner is not -1. The others are written too and then overwritten, to spare a branch. */
function appendPaired(left: Int32Array, right: Int32Array, out: Int32Array, start: number): number {
  let length = start;
  for (let i = 0; i < left.length; i++) {
    out[length] = left[i];
    length += ~right[i] >>> 31;
  }
  return length;
}

/** The first `count` positions, and then -1 up to `length`. */
export function leading(count: number, length: number): Int32Array {
  const positions = allocate(Int32Array, length).fill(-1, count);
  for (let i = 0; i < count; i++) positions[i] = i;
  return positions;
}

function mergedUnion(a: Level, b: Level): Union {
  const [left, right] = [a, b].map(() => allocate(Int32Array, a.column.length + b.column.length));
  return withStore((store) => {
    const arena = store.arena();
    const parts: Column[] = [];
    let length = 0;
    merge(a, b, (stretch) => {
      left.set(stretch.left, length);
      right.set(stretch.right, length);
      length += stretch.left.length;
      parts.push(keep(stretch.labels(), arena.allocate));
    });
    const [hasAllLeft, hasAllRight] = [a, b].map(({ column }) => column.length === length);
    const name = a.name === b.name ? a.name : undefined;
    return {
      labels: hasAllLeft ? null : [levelOf({ dtype: a.dtype, parts: hasAllRight ? [b.column] : parts }, name)],
      left: hasAllLeft ? null : left.subarray(0, length),
      right: hasAllRight ? null : right.subarray(0, length),
    };
  });
}
