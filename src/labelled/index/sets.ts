import { concatLevels, type Level } from '../../../exec/labels/level.js';
import { locate } from '../../../exec/labels/match.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { splitOptions } from '../../lazy/arguments.js';
import { alignIndexes, requireSameDepth, sameIndex } from './align.js';
import { checkedIndex, Index, trustedIndex } from './core.js';
import { type IndexLike, levelsBeside } from './from.js';
import type { RepeatOptions } from './levels.js';
import { labelsWhere } from './selecting.js';

type LabelIn<Lists extends readonly IndexLike[]> = Lists[number] extends Iterable<infer L> ? L : never;

/** Indexes as sets, in which null is a label like any other. A repeated label is a `LabelError`. */
export class IndexSets<L> {
  /**
   * The labels that are in any of them, in the order of alignment: ascending indexes merge ascending, and otherwise
   * each adds its new labels in turn.
   */
  union<Others extends readonly IndexLike[]>(...others: Others): Index<L | LabelIn<Others>>;
  union(this: Index<L>, ...others: unknown[]): Index {
    const sets = setsOf('union', this, others);
    if (sets.every((set) => sameIndex(set, this))) return sets[0];
    const united = trustedIndex(endToEnd(sets), true).unique();
    return sets.every((set) => set.isSorted()) ? united.sort() : united;
  }

  /** The labels that are in all of them, in this one's order. */
  intersection(...others: readonly IndexLike[]): Index<L>;
  intersection(this: Index<L>, ...others: unknown[]): Index {
    return setsOf('intersection', this, others).reduce((left, right) => sifted(left, right, true));
  }

  /** The labels that are in none of the others, in this one's order. */
  difference(...others: readonly IndexLike[]): Index<L>;
  difference(this: Index<L>, ...others: unknown[]): Index {
    return setsOf('difference', this, others).reduce((left, right) => sifted(left, right, false));
  }

  /** The labels that are in just one of the two, in the order of their union. */
  symmetricDifference<Other>(other: IndexLike<Other>): Index<L | Other>;
  symmetricDifference(this: Index<L>, other: unknown): Index {
    const method = 'symmetricDifference';
    const { index, positions } = alignIndexes(method, setsOf(method, this, [other]));
    return labelsWhere(index, (row) => positions.some((side) => side !== null && side[row] < 0));
  }

  /** The labels of each in turn. They may repeat if those of any could, or under `{ unique: false }`. */
  concat<Others extends readonly IndexLike[]>(...others: Others): Index<L | LabelIn<Others>>;
  concat<Others extends readonly IndexLike[]>(
    ...args: [...others: Others, options: RepeatOptions]
  ): Index<L | LabelIn<Others>>;
  concat(this: Index<L>, ...args: unknown[]): Index {
    const [others, given] = splitOptions(args);
    const mayRepeat = [this, ...others].some((each) => each instanceof Index && each.allowsRepeats);
    const { unique } = resolveOptions({ unique: flag(!mayRepeat) }, given, 'concat');
    return checkedIndex('concat', endToEnd(operandsOf('concat', this, others)), unique);
  }
}

/** An index and the others that it was given, which may have repeats. Those that are not empty are equally deep. */
export function operandsOf(method: string, index: Index, others: readonly unknown[]): Index[] {
  const operands = [index, ...others].map((given) =>
    given instanceof Index ? given : trustedIndex(levelsBeside(method, given, index), true),
  );
  const filled = operands.filter(({ length }) => length > 0);
  for (const operand of filled) requireSameDepth(method, filled[0], operand);
  return operands;
}

/** The labels of each in turn. An empty one may have any depth. */
export function endToEnd(indexes: readonly Index[]): readonly Level[] {
  const filled = indexes.filter(({ length }) => length > 0);
  return filled[0]?.levels.map((_, i) => concatLevels(filled.map(({ levels }) => levels[i]))) ?? indexes[0].levels;
}

function setsOf(method: string, index: Index, others: readonly unknown[]): Index[] {
  return operandsOf(method, index, others).map((operand) =>
    operand.allowsRepeats ? trustedIndex(operand.requireUnique(method, 'Call unique() first.').levels, false) : operand,
  );
}

/** The labels that `other` has too, or else those that it lacks. */
function sifted(index: Index, other: Index, shared: boolean): Index {
  const positions = locate(other.levels, index.levels);
  return labelsWhere(index, (row) => positions[row] >= 0 === shared);
}
