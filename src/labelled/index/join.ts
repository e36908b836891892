import { bucketRows } from '../../../exec/column/buckets.js';
import { listRows } from '../../../exec/column/rows.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { type Level, pickLabels } from '../../../exec/labels/level.js';
import { distinctLabels, sortedRows } from '../../../exec/labels/match.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { JoinKind } from '../../../planner/plan/nodes.js';
import { type Index, trustedIndex } from './core.js';
import { asIndex, type IndexLike } from './from.js';
import { checkLabelCount, productRows } from './hierarchies.js';
import { withNulls } from './searching.js';
import { endToEnd, operandsOf } from './sets.js';

export interface IndexJoinOptions {
  /** `'inner'`, the default, `'left'`, `'right'`, `'full'`, `'semi'`, `'anti'` or `'cross'`. */
  readonly how?: JoinKind;
}

/** The labels of a join, and for each its position in the two indexes, or null where it has none. */
export interface IndexJoin<L = unknown> {
  readonly index: Index<L>;
  readonly left: (number | null)[];
  readonly right: (number | null)[];
}

/** Rows that go together, with -1 for none. */
type Pairs = readonly [left: Int32Array, right: Int32Array];

export const JOIN_OPTIONS = { how: oneOf<JoinKind>('inner', 'left', 'right', 'full', 'semi', 'anti', 'cross') };

export class IndexJoining<L> {
  /**
   * Pairs each label with every equal one in `other`. As in any join, null matches nothing. The order is this index's,
   * or in a right join the other's, or in a full join that of `union`. A cross join gives a hierarchy of the two.
   *
   * @example const { index, left, right } = a.join(b, { how: 'left' })
   */
  join(other: IndexLike, options: { readonly how: 'cross' }): IndexJoin<unknown[]>;
  join<Other>(other: IndexLike<Other>, options?: IndexJoinOptions): IndexJoin<L | Other>;
  join(this: Index<L>, given: unknown, options?: unknown): IndexJoin {
    const { how } = resolveOptions(JOIN_OPTIONS, options, 'join');
    if (how === 'cross') return crossJoin(this, asIndex('join', given));
    const [, other] = operandsOf('join', this, [given]);
    const labels = endToEnd([this, other]);
    const pairs = pairsOf(labels, this.length, how);
    const merges = how === 'full' && this.isSorted() && other.isSorted();
    const [left, right] = merges ? inLabelOrder(labels, pairs, this.length) : pairs;
    const levels =
      how === 'full'
        ? picked(labels, rowsOfEither(left, right, this.length))
        : how === 'right'
          ? picked(other.levels, right)
          : picked(this.levels, left);
    // In a full join, a null on each side gives two.
    const mayRepeat =
      this.allowsRepeats || !other.isUnique || (how === 'full' && labels.some(({ column }) => column.valid));
    return { index: trustedIndex(levels, mayRepeat), left: withNulls(left), right: withNulls(right) };
  }
}

function crossJoin(a: Index, b: Index): IndexJoin {
  const [left, right] = productRows('join', [a.length, b.length]);
  const levels = [...picked(a.levels, left), ...picked(b.levels, right)];
  return {
    index: trustedIndex(levels, a.allowsRepeats || b.allowsRepeats),
    left: withNulls(left),
    right: withNulls(right),
  };
}

/** The first `split` labels are the left side, and the rest the right. */
function pairsOf(labels: readonly Level[], split: number, how: JoinKind): Pairs {
  const { ids, firsts } = distinctLabels(labels);
  for (const { column } of labels) {
    for (let row = 0; column.valid && row < ids.length; row++) if (column.valid[row] === 0) ids[row] = -1;
  }
  const [leftIds, rightIds] = [ids.subarray(0, split), ids.subarray(split)];
  if (how === 'right') {
    const [right, left] = probe(rightIds, leftIds, firsts.length, 'left');
    return [left, right];
  }
  if (how !== 'full') return probe(leftIds, rightIds, firsts.length, how);
  const [left, right] = probe(leftIds, rightIds, firsts.length, 'left');
  // Labels are numbered as first seen, so one is new on the right if its first row is there.
  const added = listRows({ start: 0, end: rightIds.length }).filter(
    (row) => rightIds[row] < 0 || firsts[rightIds[row]] >= split,
  );
  return [appended(left, new Int32Array(added.length).fill(-1)), appended(right, added)];
}

/** Each row of `own` in turn, with the rows of `other` that have its id. There are `count` ids, and -1 matches none. */
function probe(own: Int32Array, other: Int32Array, count: number, how: JoinKind): Pairs {
  const { starts, rows } = withScratch(() => {
    const buckets = bucketRows(other, count);
    return { starts: buckets.starts.slice(), rows: buckets.rows.slice() };
  });
  const matches = own.map((id) => (id < 0 ? 0 : starts[id + 1] - starts[id]));
  const sizes = matches.map((found) => pairCount(found, how));
  const total = checkLabelCount(
    'join',
    sizes.reduce((sum, size) => sum + size, 0),
  );
  const [owners, partners] = [new Int32Array(total), new Int32Array(total)];
  for (let row = 0, pair = 0; row < own.length; row++) {
    for (let i = 0; i < sizes[row]; i++, pair++) {
      owners[pair] = row;
      partners[pair] = matches[row] === 0 ? -1 : rows[starts[own[row]] + i];
    }
  }
  return [owners, partners];
}

function pairCount(matches: number, how: JoinKind): number {
  if (how === 'semi') return Math.min(matches, 1);
  if (how === 'anti') return matches === 0 ? 1 : 0;
  return how === 'left' ? Math.max(matches, 1) : matches;
}

/** Where the label of each pair is among those of both sides, end to end. */
function rowsOfEither(left: Int32Array, right: Int32Array, split: number): Int32Array {
  return left.map((row, pair) => (row < 0 ? split + right[pair] : row));
}

function inLabelOrder(labels: readonly Level[], [left, right]: Pairs, split: number): Pairs {
  const order = sortedRows(picked(labels, rowsOfEither(left, right, split)));
  return [order.map((pair) => left[pair]), order.map((pair) => right[pair])];
}

function picked(levels: readonly Level[], rows: Int32Array): Level[] {
  return levels.map((level) => pickLabels(level, rows));
}

function appended(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
