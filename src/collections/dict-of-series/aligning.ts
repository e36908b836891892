/** The selectors of `aloc`, which match by label and pass over what is not there. */
import { listRows, type Rows } from '../../../exec/column/rows.js';
import { locate } from '../../../exec/labels/match.js';
import { isBytes } from '../../../exec/values/kinds.js';
import { sameIndex } from '../../labelled/index/align.js';
import { type Index, pinned, trustedIndex } from '../../labelled/index/core.js';
import { locateAll, rowsByLabel, rowsByPosition, rowsWith, soleRowOf } from '../../labelled/index/select.js';
import { Series } from '../../labelled/series/core.js';
import { all, Between, Levels, Slice } from '../../lazy/label-selectors.js';

/** The rows of one index that a selector picks. */
export type RowPicker = (index: Index) => Rows;

export const NO_ROWS: Rows = { start: 0, end: 0 };

/** Bytes are one label, and not a list of numbers. */
export function isList(selector: unknown): selector is Iterable<unknown> {
  return typeof selector === 'object' && selector !== null && Symbol.iterator in selector && !isBytes(selector);
}

/** Whether a selector is one label, and not a list or a range that may happen to pick one. */
export function isLabel(selector: unknown): boolean {
  const isRange = [Between, Slice, Levels].some((kind) => selector instanceof kind);
  return !(isRange || isList(selector) || selector === all || selector === undefined);
}

/** A selector made ready for many indexes. Unless `useBool` is false, a boolean series picks only where it is true. */
export function aligner(method: string, selector: unknown, useBool: boolean): RowPicker {
  if (selector instanceof Series) {
    const labelled = selector.picked(null, pinned(selector.index));
    if (!useBool || selector.dtype !== 'bool') return (index) => rowsAmong(index, labelled.index);
    const { index: labels } = labelled.loc(labelled);
    // A mask on the very same labels tells even repeated ones apart.
    return (index) =>
      sameIndex(index, labelled.index) ? rowsByLabel(method, index, labelled) : rowsAmong(index, labels);
  }
  if (isList(selector)) return listAligner(method, selector);
  if (isLabel(selector)) return (index) => rowsWith(index, selector);
  return (index) => {
    if (index.length === 0) return NO_ROWS;
    return rowsByLabel(method, index, selector instanceof Levels ? knownLevels(index, selector) : selector);
  };
}

/** The rows whose labels `labels` has too, in their own order. */
export function rowsAmong(index: Index, labels: Index): Int32Array {
  if (index.length === 0 || labels.length === 0) return listRows(NO_ROWS);
  const found = locate(labels.levels, index.levels);
  return listRows({ start: 0, end: index.length }).filter((row) => found[row] >= 0);
}

function listAligner(method: string, list: Iterable<unknown>): RowPicker {
  let items: unknown[] | undefined;
  return (index) => {
    const located = index.length > 0 ? locateAll(index, list) : undefined;
    if (located && (list as Index).isUnique) return located.filter((row) => row >= 0);
    items ??= [...list];
    return index.dtype !== 'bool' && areFlags(items) ? rowsByPosition(method, index, items) : rowsListed(index, items);
  };
}

function areFlags(items: readonly unknown[]): boolean {
  const isFlag = (item: unknown): boolean => typeof item === 'boolean';
  return items.every((item) => isFlag(item) || item === null) && items.some(isFlag);
}

/** The rows of each label in turn, none of them twice. */
function rowsListed(index: Index, labels: readonly unknown[]): Int32Array {
  const rows = new Set<number>();
  for (const label of labels) {
    const exact = soleRowOf(index, label);
    if (exact >= 0) rows.add(exact);
    else for (const row of listRows(rowsWith(index, label))) rows.add(row);
  }
  return Int32Array.from(rows);
}

/** The selectors of a hierarchy, without the labels that its levels lack. */
function knownLevels(index: Index, { selectors }: Levels): Levels {
  const known = selectors.map((selector, depth) => {
    const isListed = isLabel(selector) || Array.isArray(selector);
    if (!isListed || depth >= index.depth) return selector;
    const level = trustedIndex([index.levels[depth]], true);
    return [selector].flat().filter((label) => listRows(rowsWith(level, label)).length > 0);
  });
  return new Levels(known);
}
