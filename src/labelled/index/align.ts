/** Bringing indexes onto the union of their labels. */
import { concatLevels, pickLabels } from '../../../exec/labels/level.js';
import { locate, sameLabels, sortedRows } from '../../../exec/labels/match.js';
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
export function reindexing(from: Index, to: Index): Int32Array | null {
  if (sameIndex(from, to)) return null;
  if (from.length > 0 && to.length > 0) requireSameDepth('reindex', from, to);
  return locate(from.requireUnique('reindex').levels, to.levels);
}

/** Equal indexes stay, even with repeats; ascending ones merge ascending; otherwise each adds its new labels in turn. */
export function alignIndexes(method: string, indexes: readonly Index[]): Alignment {
  let index = indexes[0];
  let positions: (Int32Array | null)[] = [null];
  for (const other of indexes.slice(1)) {
    const {
      index: united,
      positions: [left, right],
    } = alignTwo(method, index, other);
    positions = [
      ...positions.map((own) => (left && own ? left.map((row) => (row < 0 ? -1 : own[row])) : (left ?? own))),
      right,
    ];
    index = united;
  }
  return { index, positions };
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
  const inLeft = locate(a.requireUnique(method).levels, b.requireUnique(method).levels);
  const added = new Int32Array(b.length);
  const right = new Int32Array(a.length + b.length).fill(-1);
  let length = a.length;
  for (let row = 0; row < inLeft.length; row++) {
    if (inLeft[row] < 0) added[length - a.length] = row;
    right[inLeft[row] < 0 ? length++ : inLeft[row]] = row;
  }
  if (length === a.length) return { index: a, positions: [null, right.subarray(0, length)] };

  const newcomers = added.subarray(0, length - a.length);
  const levels = a.levels.map((level, i) => concatLevels([level, pickLabels(b.levels[i], newcomers)]));
  const positions = [leading(a.length, length), right.subarray(0, length)];
  if (a.lookup.trend.falls || b.lookup.trend.falls) return { index: trustedIndex(levels, false), positions };
  const order = sortedRows(levels);
  const index = trustedIndex(
    levels.map((level) => pickLabels(level, order)),
    false,
  );
  return { index, positions: positions.map((own) => reordered(own, order)) };
}

export function requireSameDepth(method: string, a: Index, b: Index): void {
  if (a.depth === b.depth) return;
  throw new LabelError(
    `${method}: labels of ${a.depth} and of ${b.depth} levels cannot be matched. Add or drop levels first.`,
  );
}

/** The first `count` positions, and then -1 up to `length`. */
function leading(count: number, length: number): Int32Array {
  const positions = new Int32Array(length).fill(-1, count);
  for (let i = 0; i < count; i++) positions[i] = i;
  return positions;
}

function reordered(positions: Int32Array, order: Int32Array): Int32Array {
  const out = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) out[i] = positions[order[i]];
  return out;
}
