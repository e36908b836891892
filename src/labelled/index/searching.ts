import { intColumn } from '../../../exec/column/column.js';
import { countRows, listRows, type Rows } from '../../../exec/column/rows.js';
import { partsOf } from '../../../exec/labels/level.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { checkItems } from '../../lazy/arguments.js';
import { all, Between, Levels, Slice } from '../../lazy/label-selectors.js';
import { Series } from '../series/core.js';
import { Index } from './core.js';
import {
  isListOfLabels,
  type LabelSelector,
  locateAll,
  requireAscending,
  rowsByLabel,
  rowsOfLabel,
  rowsWith,
  soleRowOf,
  spanOfBound,
} from './select.js';

export interface PositionOptions {
  /** Which positions a label with several gives: `'all'`, the default, the `'first'` or the `'last'`. */
  readonly keep?: 'all' | 'first' | 'last';
  /** What an unknown label does: `'throw'` a `LabelError`, the default; `'skip'`; or give `'null'` in its place. */
  readonly unknown?: 'throw' | 'skip' | 'null';
}

export interface SearchSortedOptions {
  /** Whether the place is on the `'left'` of equal labels, the default, or on their `'right'`. */
  readonly side?: 'left' | 'right';
}

const POSITION_OPTIONS = { keep: oneOf('all', 'first', 'last'), unknown: oneOf('throw', 'skip', 'null') };
const SEARCH_OPTIONS = { side: oneOf('left', 'right') };

/** From labels to positions. As in `loc`, an outer label stands for all those under it, and an ISO prefix for a period. */
export class IndexSearching<L> {
  /** Whether it has the label, which in a hierarchy is an array. */
  has(label: unknown): boolean;
  has(this: Index<L>, label: unknown): boolean {
    return this.find(label) >= 0 || countRows(rowsWith(this, label)) > 0;
  }

  /** How many rows have the label. */
  countOf(label: unknown): number;
  countOf(this: Index<L>, label: unknown): number {
    return countRows(rowsWith(this, label));
  }

  /**
   * The positions of what `loc` would select, in its order. An array is always a list of labels.
   *
   * @example index.positionsOf(['c', 'a'])
   * @example index.positionsOf('a', { keep: 'last' })
   */
  positionsOf(selector: LabelSelector, options?: PositionOptions & { readonly unknown?: 'throw' | 'skip' }): number[];
  positionsOf(selector: LabelSelector, options: PositionOptions): (number | null)[];
  positionsOf(this: Index<L>, selector: LabelSelector, given?: unknown): (number | null)[] {
    const { keep, unknown } = resolveOptions(POSITION_OPTIONS, given, 'positionsOf');
    if (selectsByRule(selector)) return Array.from(kept(rowsByLabel('positionsOf', this, selector), keep));
    const located = locateAll(this, selector);
    if (located && (unknown !== 'throw' || !located.includes(-1)))
      return withNulls(unknown === 'skip' ? located.filter((row) => row >= 0) : located);
    const positions: (number | null)[] = [];
    for (const label of isListOfLabels(selector) ? selector : [selector]) {
      const only = soleRowOf(this, label);
      if (only >= 0) {
        positions.push(only);
        continue;
      }
      const rows = unknown === 'throw' ? rowsOfLabel('positionsOf', this, label) : rowsWith(this, label);
      for (const row of kept(rows, keep)) positions.push(row);
      if (unknown === 'null' && countRows(rows) === 0) positions.push(null);
    }
    return positions;
  }

  /**
   * The position at which a label would go in for the index to stay ascending, which it must be; or for an array of
   * labels, that of each. So one label of a hierarchy is `[['a', 1]]`.
   */
  searchSorted(labels: readonly unknown[] | Index | Series, options?: SearchSortedOptions): number[];
  searchSorted(label: unknown, options?: SearchSortedOptions): number;
  searchSorted(this: Index<L>, labels: unknown, given?: unknown): number | number[] {
    const { side } = resolveOptions(SEARCH_OPTIONS, given, 'searchSorted');
    requireAscending('searchSorted', this);
    const placeOf = (label: unknown): number => {
      if (this.length === 0) return 0;
      const { first, last } = spanOfBound('searchSorted', this, label);
      return side === 'left' ? this.lookup.countBefore(first, false) : this.lookup.countBefore(last, true);
    };
    return isListOfLabels(labels) ? Array.from(labels, placeOf) : placeOf(labels);
  }

  /** The label that follows the last row with this one, or `undefined` at the end. An unknown label is a `LabelError`. */
  labelAfter(label: unknown): L | undefined;
  labelAfter(this: Index<L>, label: unknown): L | undefined {
    const [last] = kept(rowsOfLabel('labelAfter', this, label), 'last');
    return last + 1 < this.length ? this.reader()(last + 1) : undefined;
  }

  /** The label before the first row with this one, or `undefined` at the start. An unknown label is a `LabelError`. */
  labelBefore(label: unknown): L | undefined;
  labelBefore(this: Index<L>, label: unknown): L | undefined {
    const [first] = kept(rowsOfLabel('labelBefore', this, label), 'first');
    return first > 0 ? this.reader()(first - 1) : undefined;
  }

  /** Whether each label is among `labels`, as a series that `loc` takes. Null is a label like any other. */
  isIn(labels: Iterable<unknown> & object): Series<boolean>;
  isIn(this: Index<L>, labels: unknown): Series<boolean> {
    const found = new Int8Array(this.length);
    const listed = labels instanceof Index ? labels.unique() : [...new Set(checkItems('isIn', 'the labels', labels))];
    for (const row of this.positionsOf(listed, { unknown: 'skip' })) found[row] = 1;
    return new Series(partsOf({ dtype: 'bool', column: intColumn(found) }), this.name, this);
  }
}

function selectsByRule(selector: unknown): boolean {
  const isMask = selector instanceof Series && selector.dtype === 'bool';
  return isMask || selector === all || [Between, Slice, Levels].some((kind) => selector instanceof kind);
}

function kept(rows: Rows, keep: PositionOptions['keep']): Int32Array {
  if (keep === 'all' || countRows(rows) === 0) return listRows(rows);
  if (rows instanceof Int32Array) return keep === 'first' ? rows.subarray(0, 1) : rows.subarray(-1);
  return Int32Array.of(keep === 'first' ? rows.start : rows.end - 1);
}

/** Positions as they are handed out, with null for -1. */
export function withNulls(rows: Int32Array): (number | null)[] {
  const positions = new Array<number | null>(rows.length);
  for (let i = 0; i < rows.length; i++) positions[i] = rows[i] < 0 ? null : rows[i];
  return positions;
}
