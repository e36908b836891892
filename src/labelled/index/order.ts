import { listRows } from '../../../exec/column/rows.js';
import { sortedRows } from '../../../exec/labels/match.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { badArgument, checkInteger } from '../../lazy/arguments.js';
import { type SortOptions, sortDirections } from '../../lazy/sort-terms.js';
import { type Index, pinned, trustedIndex } from './core.js';
import { levelsOf } from './from.js';
import { chosenLevels, type LevelKeys } from './levels.js';

export interface LabelOrderOptions<L = unknown> extends SortOptions {
  /** The levels to sort by, in that order. By default it is all of them, from the outermost. */
  readonly level?: LevelKeys;
  /** Gives the value, or the array of values, to sort each label by. */
  key?(label: L): unknown;
}

export const ORDER_OPTIONS = ['descending', 'nullsLast', 'level', 'key'];

/** The rows in the order of their labels, given `LabelOrderOptions`. Those that tie stay as they came. */
export function labelOrder(method: string, index: Index, given: unknown): Int32Array {
  const { level, key, ...options } = checkOptionNames(ORDER_OPTIONS, given, method);
  if (key !== undefined && typeof key !== 'function') throw badArgument(method, "the option 'key'", 'a function', key);
  const levels = chosenLevels(method, index, level);
  if (key && index.length === 0) return new Int32Array(0);
  const keys = key
    ? levelsOf(
        method,
        Array.from(trustedIndex(levels, true), (label) => key(label)),
      )
    : levels;
  return sortedRows(keys, sortDirections(method, keys.length, options));
}

/** The row that comes to each position when all move `n` places on, and those at the end come round to the start. */
export function rolledRows(length: number, n: unknown): Int32Array {
  const shift = checkInteger('roll', 'the number of places', n) % length;
  return listRows({ start: 0, end: length }).map((position) => (position - shift + length) % length);
}

/** The order of the labels. Mixed ones go booleans, numbers, dates, strings, bytes, arrays. */
export class IndexOrder<L> {
  /** Whether `sort` with these options would leave every label where it is. Labels may repeat: see `isUnique`. */
  isSorted(options?: LabelOrderOptions<L>): boolean;
  isSorted(this: Index<L>, options?: unknown): boolean {
    if (options === undefined) return this.isDefault || !this.lookup.trend.falls;
    return labelOrder('isSorted', this, options).every((row, position) => row === position);
  }

  /** The positions of the labels in the order that `sort` gives. */
  argSort(options?: LabelOrderOptions<L>): number[];
  argSort(this: Index<L>, options?: unknown): number[] {
    return Array.from(labelOrder('argSort', this, options));
  }

  /** The labels in ascending order, with nulls last. Those that tie stay as they came. */
  sort(options?: LabelOrderOptions<L>): Index<L>;
  sort(this: Index<L>, options?: unknown): Index {
    return pinned(this).picked(labelOrder('sort', this, options));
  }

  /** The labels from the last to the first. */
  reverse(): Index<L>;
  reverse(this: Index<L>): Index {
    return pinned(this).picked(listRows({ start: 0, end: this.length }).reverse());
  }

  /** Each label `n` places further on, or back if that is negative. Those that leave one end come in at the other. */
  roll(n: number): Index<L>;
  roll(this: Index<L>, n: unknown): Index {
    return pinned(this).picked(rolledRows(this.length, n));
  }
}
