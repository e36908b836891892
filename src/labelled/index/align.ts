/** Bringing indexes onto the union of their labels. */
import { locate, sameLabels } from '../../../exec/labels/match.js';
import { appendedUnion, ascendingUnion, leading, locateAscending } from '../../../exec/labels/union.js';
import { LabelError } from '../../../planner/errors.js';
import { defaultIndex, type Index, trustedIndex } from './core.js';

export interface Alignment {
  readonly index: Index;
  /** For each input, its position of each label of `index`, or -1. Null where its labels are just those. */
  readonly positions: readonly (Int32Array | null)[];
}

export function sameIndex(a: Index, b: Index): boolean {
  return a === b || (a.length === b.length && ((a.isDefault && b.isDefault) || sameLabels(a.levels, b.levels)));
}

/** The position in `from` of each label of `to`, or -1. Null if they are the same. */
export function reindexing(from: Index, to: Index, method = 'reindex'): Int32Array | null {
  if (sameIndex(from, to)) return null;
  if (from.length === 0 || to.length === 0) return leading(0, to.length);
  requireSameDepth(method, from, to);
  const find = ascends(from) && ascends(to) && to.isUnique ? locateAscending : locate;
  return find(from.requireUnique(method).levels, to.levels);
}

/** Equal indexes stay, even with repeats; ascending ones merge ascending; otherwise each adds its new labels in turn. */
export function alignIndexes(method: string, indexes: readonly Index[]): Alignment {
  let index = indexes[0];
  const steps = indexes.slice(1).map((other) => {
    const step = alignTwo(method, index, other);
    index = step.index;
    return step.positions;
  });
  // Going back from the last union, each input's positions are worked out once.
  const positions: (Int32Array | null)[] = [];
  let inEarlier: Int32Array | null = null;
  for (const [left, right] of steps.toReversed()) {
    positions.push(composed(inEarlier, right));
    inEarlier = composed(inEarlier, left);
  }
  return { index, positions: [inEarlier, ...positions.reverse()] };
}

/** Where `rows` lead by way of `next`. Null leaves each row where it is. */
function composed(rows: Int32Array | null, next: Int32Array | null): Int32Array | null {
  return rows && next ? rows.map((row) => (row < 0 ? -1 : next[row])) : (rows ?? next);
}

function alignTwo(method: string, a: Index, b: Index): Alignment {
  if (sameIndex(a, b)) return { index: a, positions: [null, null] };
  if (a.length === 0 || b.length === 0 || (a.isDefault && b.isDefault)) {
    const index = a.length >= b.length ? a : b;
    return {
      index: a.isDefault && b.isDefault ? defaultIndex(index.length) : index,
      positions: [a, b].map((side) => (side === index ? null : leading(side.length, index.length))),
    };
  }
  requireSameDepth(method, a, b);
  const unite = ascends(a.requireUnique(method)) && ascends(b) ? ascendingUnion : appendedUnion;
  const { labels, left, right } = unite(a.levels, b.requireUnique(method).levels);
  return { index: labels ? trustedIndex(labels, false) : a, positions: [left, right] };
}

function ascends(index: Index): boolean {
  return index.isDefault || !index.lookup.trend.falls;
}

export function requireSameDepth(method: string, a: Index, b: Index): void {
  if (a.depth === b.depth) return;
  throw new LabelError(
    `${method}: labels of ${a.depth} and of ${b.depth} levels cannot be matched. Add or drop levels first.`,
  );
}
