import { intColumn } from '../../../exec/column/column.js';
import { listRows } from '../../../exec/column/rows.js';
import { partsOf, pickLabels } from '../../../exec/labels/level.js';
import { distinctLabels } from '../../../exec/labels/match.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { UniqueOptions } from '../../lazy/verbs/rows.js';
import { Series } from '../series/core.js';
import { type Index, trustedIndex } from './core.js';

const UNIQUE_OPTIONS = { keep: oneOf('first', 'last', 'none') };

/** Labels that repeat, which they may under `{ unique: false }`, and in one level of a hierarchy. */
export class IndexRepeats<L> {
  /** Whether equal labels always stand side by side. */
  get isContiguous(): boolean {
    const { isUnique, levels } = this as unknown as Index;
    return isUnique || distinctLabels(levels).ids.every((id, row, ids) => row === 0 || id >= ids[row - 1]);
  }

  /** Each label once, where it first stood, or `'last'` stood; or with `'none'`, only those that do not repeat. */
  unique(options?: Pick<UniqueOptions, 'keep'>): Index<L>;
  unique(this: Index<L>, options?: unknown): Index<L> {
    const { keep } = resolveOptions(UNIQUE_OPTIONS, options, 'unique');
    if (!this.allowsRepeats) return this;
    const { ids, firsts } = distinctLabels(this.levels);
    if (keep === 'first') return distinctAt(this, firsts);
    const lasts = new Int32Array(firsts.length);
    for (let row = 0; row < ids.length; row++) lasts[ids[row]] = row;
    return distinctAt(this, keep === 'last' ? lasts.sort() : firsts.filter((row, id) => row === lasts[id]));
  }

  /** The number of distinct labels. Null counts as one. */
  nUnique(): number;
  nUnique(this: Index<L>): number {
    return this.isUnique ? this.length : distinctLabels(this.levels).firsts.length;
  }

  /** How many rows have each label, under the distinct labels as first seen. */
  counts(): Series<number>;
  counts(this: Index<L>): Series<number> {
    const { ids, firsts } = distinctLabels(this.levels);
    const counts = new Int32Array(firsts.length);
    for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
    return new Series(partsOf({ dtype: 'int64', column: intColumn(counts) }), 'count', distinctAt(this, firsts));
  }

  /** The length of each run of equal labels, under that label. */
  runLengths(): Series<number>;
  runLengths(this: Index<L>): Series<number> {
    const { ids } = distinctLabels(this.levels);
    const starts = listRows({ start: 0, end: this.length }).filter((row) => row === 0 || ids[row] !== ids[row - 1]);
    const lengths = starts.map((start, run) => (starts[run + 1] ?? this.length) - start);
    return new Series(partsOf({ dtype: 'int64', column: intColumn(lengths) }), 'length', this.picked(starts));
  }

  /** A unique hierarchy, with an inner level that counts from 0 how often each label has come before. */
  numberRepeats(): Index<unknown[]>;
  numberRepeats(this: Index<L>): Index {
    const { ids, firsts } = distinctLabels(this.levels);
    const seen = new Int32Array(firsts.length);
    return trustedIndex([...this.levels, { dtype: 'int64', column: intColumn(ids.map((id) => seen[id]++)) }], false);
  }
}

function distinctAt<L>({ levels }: Index<L>, rows: Int32Array): Index<L> {
  return trustedIndex(
    levels.map((level) => pickLabels(level, rows)),
    false,
  );
}
