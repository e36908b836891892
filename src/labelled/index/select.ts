/** Turns selectors into rows. Every kind of selecting, dropping and assigning starts here. */

import { intColumn } from '../../../exec/column/column.js';
import { rowsWhere, trueMask } from '../../../exec/column/mask.js';
import { countRows, listRows, pickRows, type Rows } from '../../../exec/column/rows.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { type Level, levelOf } from '../../../exec/labels/level.js';
import { LABELS_PER_SEARCH, type Span } from '../../../exec/labels/lookup.js';
import { distinctLabels, locate, sortedRows } from '../../../exec/labels/match.js';
import { isNumberArray } from '../../../exec/values/kinds.js';
import { LabelError } from '../../../planner/errors.js';
import { suggest } from '../../../planner/suggest.js';
import { sameDtype } from '../../../planner/types/dtype.js';
import { isMoment } from '../../../planner/types/traits.js';
import { badArgument, checkInteger } from '../../lazy/arguments.js';
import { all, Between, Levels, Slice } from '../../lazy/label-selectors.js';
import { duplicateLabel, shapeMismatch, showLabel, unknownLabel, unknownPosition } from '../errors.js';
import { Series } from '../series/core.js';
import { sameIndex } from './align.js';
import { Index, trustedIndex } from './core.js';

export type Axis = 'rows' | 'columns';

/** A label; a list of them; a boolean series; or `between`, `slice`, `levels` or `all`. */
export type LabelSelector = unknown;

/** A position; a list of them; a boolean for each; or `slice` or `all`. Negative positions count from the end. */
export type PositionSelector = number | Iterable<number> | Iterable<boolean | null> | Slice | typeof all | undefined;

/** The rows that a selector of labels picks, in the order that it asks for. An unknown label is an error. */
export function rowsByLabel(method: string, index: Index, selector: LabelSelector, axis: Axis = 'rows'): Rows {
  if (selector === all || selector === undefined || selector instanceof Slice)
    return rowsByPosition(method, index, selector);
  if (selector instanceof Between)
    return axis === 'rows' ? rowsBetween(method, index, selector) : columnsBetween(method, index, selector);
  if (selector instanceof Levels) return rowsByLevels(method, index, selector);
  if (selector instanceof Series && selector.dtype === 'bool') return rowsOfMask(method, index, selector);
  if (!isListOfLabels(selector)) return rowsOfLabel(method, index, selector);
  const located = locateAll(index, selector);
  if (located && !located.includes(-1)) return withoutRepeats(method, index, located);
  const rows: number[] = [];
  for (const label of selector) {
    const exact = soleRowOf(index, label);
    if (exact >= 0) rows.push(exact);
    else for (const row of listRows(rowsOfLabel(method, index, label))) rows.push(row);
  }
  return withoutRepeats(method, index, Int32Array.from(rows));
}

/** The rows that a selector of positions picks. */
export function rowsByPosition(method: string, index: Index, selector: unknown): Rows {
  const { length } = index;
  if (selector === all || selector === undefined) return { start: 0, end: length };
  if (selector instanceof Slice) return rowsOfSlice(selector, length);
  if (!isListOfLabels(selector)) {
    const start = positionIn(method, length, selector);
    return { start, end: start + 1 };
  }
  const items = [...selector];
  if (!items.some((item) => typeof item === 'boolean')) {
    return withoutRepeats(
      method,
      index,
      Int32Array.from(items, (item) => positionIn(method, length, item)),
    );
  }
  if (items.length !== length) throw shapeMismatch(method, 'a list of booleans', [items.length], [length]);
  return Int32Array.from(items.keys()).filter((position) => items[position] === true);
}

/** A position from 0 up, given one that may count from the end. */
export function positionIn(method: string, length: number, given: unknown): number {
  const position = checkInteger(method, 'a position', given);
  if (position < -length || position >= length) throw unknownPosition(method, position, length);
  return position < 0 ? position + length : position;
}

/** The position of a label that must be there, and only once. */
export function onlyPositionOf(method: string, index: Index, label: unknown): number {
  const position = index.find(label);
  if (position < 0) throw notFound(method, index, label);
  if (index.allowsRepeats && !index.isUnique) {
    const rows = index.lookup.rowsIn(index.lookup.spanOf(label, false)!);
    if (countRows(rows) > 1)
      throw duplicateLabel(method, label, position, listRows(rows)[1], 'Use loc() to get them all.');
  }
  return position;
}

export function isListOfLabels(selector: unknown): selector is Iterable<unknown> {
  const isTyped = isNumberArray(selector) && !(selector instanceof Uint8Array);
  return (
    Array.isArray(selector) ||
    isTyped ||
    selector instanceof Index ||
    selector instanceof Series ||
    selector instanceof Set
  );
}

const MOST_SUGGESTED = 10_000;

function notFound(method: string, index: Index, label: unknown): LabelError {
  const canSuggest = typeof label === 'string' && index.dtype === 'string' && index.length <= MOST_SUGGESTED;
  if (!canSuggest) return unknownLabel(method, label);
  const read = index.reader();
  const labels = Array.from({ length: index.length }, (_, position) => String(read(position)));
  return unknownLabel(method, label, suggest(label, labels, 'labels'));
}

/** The row of each label in another index, or -1, if there are enough to pay for the kernel, and none can stand for several. */
export function locateAll(index: Index, labels: unknown): Int32Array | undefined {
  if (!(labels instanceof Index) || labels.length * LABELS_PER_SEARCH < index.length) return undefined;
  const { dtypes } = labels;
  const areAlike = labels.depth === index.depth && index.dtypes.every((dtype, i) => sameDtype(dtype, dtypes[i]));
  return areAlike && index.isUnique ? locate(index.levels, labels.levels) : undefined;
}

/** The row of a label that can stand for no others, found by hash. After -1, `rowsWith` has the last word. */
export function soleRowOf(index: Index, label: unknown): number {
  const mayBePeriod =
    typeof (Array.isArray(label) ? label.at(-1) : label) === 'string' && isMoment(index.levels[index.depth - 1].dtype);
  return mayBePeriod || !index.isUnique ? -1 : index.find(label);
}

/** All the rows with a label, under an outer label, or in a period. */
export function rowsWith(index: Index, label: unknown): Rows {
  const span = index.lookup.spanOf(label, true);
  return span ? index.lookup.rowsIn(span) : { start: 0, end: 0 };
}

/** Like `rowsWith`, but there must be some. */
export function rowsOfLabel(method: string, index: Index, label: unknown): Rows {
  const rows = rowsWith(index, label);
  if (countRows(rows) === 0) throw notFound(method, index, label);
  return rows;
}

/** The labels that an end of a range stands for. */
export function spanOfBound(method: string, index: Index, bound: unknown): Span {
  const span = index.lookup.spanOf(bound, true);
  if (span) return span;
  throw new LabelError(
    `${method}: ${showLabel(bound)} cannot be compared with the labels. Give a value of their kind.`,
  );
}

export function spanOfRange(method: string, index: Index, range: Between): Span {
  const { first, last, skipsFirst, skipsLast } = range;
  return {
    first: first === undefined ? [] : spanOfBound(method, index, first)[skipsFirst ? 'last' : 'first'],
    last: last === undefined ? [] : spanOfBound(method, index, last)[skipsLast ? 'first' : 'last'],
    skipsFirst,
    skipsLast,
  };
}

export function requireAscending(method: string, index: Index): void {
  if (index.isDefault || !index.lookup.trend.falls) return;
  throw new LabelError(`${method}: the labels must be ascending, but are not. Sort the rows by them first.`);
}

function rowsBetween(method: string, index: Index, range: Between): Rows {
  requireAscending(method, index);
  return rowsInRange(method, index, range);
}

/** Null labels sort last, and are in no range. */
function rowsInRange(method: string, index: Index, range: Between): Rows {
  const rows = index.lookup.rowsIn(spanOfRange(method, index, range));
  const { valid } = index.levels[0].column;
  return valid ? listRows(rows).filter((row) => valid[row] === 1) : rows;
}

function columnsBetween(method: string, index: Index, { first, last, skipsFirst, skipsLast }: Between): Rows {
  const edge = (label: unknown, after: boolean): number => {
    const positions = listRows(rowsOfLabel(method, index, label));
    return after ? positions.at(-1)! + 1 : positions[0];
  };
  const start = first === undefined ? 0 : edge(first, skipsFirst);
  const end = last === undefined ? index.length : edge(last, !skipsLast);
  return { start, end: Math.max(start, end) };
}

function rowsOfSlice({ start, end, step }: Slice, length: number): Rows {
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: number): number => Math.max(least, Math.min(most, bound < 0 ? bound + length : bound));
  const from = start === undefined ? (step > 0 ? least : most) : clamp(start);
  const to = end === undefined ? (step > 0 ? most : least) : clamp(end);
  if (step === 1) return { start: from, end: Math.max(from, to) };
  return Int32Array.from({ length: Math.max(0, Math.ceil((to - from) / step)) }, (_, i) => from + i * step);
}

/** A mask is matched by label, and one that it lacks is not selected. With a default index, it is taken by position. */
function rowsOfMask(method: string, index: Index, mask: Series): Rows {
  const byPosition = mask.index.isDefault || sameIndex(index, mask.index);
  if (byPosition && mask.length !== index.length)
    throw shapeMismatch(method, 'the mask', [mask.length], [index.length]);
  const positions = byPosition ? undefined : locate(mask.index.requireUnique(method).levels, index.levels);
  const parts = positions ? pickRows(mask.column.parts, 'bool', positions) : mask.column.parts;
  return withScratch(() => rowsWhere(trueMask(levelOf({ dtype: 'bool', parts }).column)).slice());
}

/** Rows come in the order of the index, except that a list of labels orders those that agree in the levels above it. */
function rowsByLevels(method: string, index: Index, { selectors }: Levels): Rows {
  if (selectors.length > index.depth)
    throw badArgument(method, 'the number of levels', `at most ${index.depth}`, selectors.length);
  const ranks = selectors.map((selector, i) => ranksInLevel(method, index.levels[i], selector));
  const rows = listRows({ start: 0, end: index.length }).filter((row) => ranks.every((rank) => rank[row] >= 0));
  const ordering = ranks.slice(0, selectors.findLastIndex(isListOfLabels) + 1);
  if (ordering.length === 0) return rows;
  const keys = ordering.map((rank): Level => ({ dtype: 'int32', column: intColumn(rows.map((row) => rank[row])) }));
  return sortedRows(keys).map((place) => rows[place]);
}

/** For each row, where its label in one level comes among those that are selected, or -1. */
function ranksInLevel(method: string, level: Level, selector: unknown): Int32Array {
  const { ids, firsts } = distinctLabels([level]);
  const labels = trustedIndex([level], true).picked(firsts);
  const chosen =
    selector instanceof Between ? rowsInRange(method, labels, selector) : rowsByLabel(method, labels, selector);
  const ranks = new Int32Array(firsts.length).fill(-1);
  for (const [rank, id] of listRows(chosen).entries()) ranks[id] = rank;
  return ids.map((id) => ranks[id]);
}

function withoutRepeats(method: string, index: Index, rows: Int32Array): Int32Array {
  if (index.isDefault || index.allowsRepeats) return rows;
  const { ids, firsts } = distinctLabels([{ dtype: 'int32', column: intColumn(rows) }]);
  if (firsts.length === rows.length) return rows;
  const second = ids.findIndex((id, place) => id !== place);
  const advice = 'Ask for it once, or make the index with { unique: false }.';
  throw duplicateLabel(method, index.reader()(rows[second]), firsts[ids[second]], second, advice);
}
