/**
 * Adds `loc` to `LazyFrame`. A selector becomes a filter, which reaches the scan. Where that is not all of its meaning,
 * the rows that pass are then picked from as a frame's are, which puts them in order and finds what is missing.
 */
import { listRows } from '../../exec/column/rows.js';
import { allOf, anyOf, inRange, inSpans } from '../../exec/labels/filters.js';
import { type Heading, headingOf, labelsOfColumns } from '../../exec/labels/heading.js';
import { type Level, levelOf } from '../../exec/labels/level.js';
import type { Picker } from '../../exec/runtime/lower/pick.js';
import type { ExprNode, Field } from '../../planner/expr/nodes.js';
import type { RowSelection } from '../../planner/plan/query.js';
import { isNested } from '../../planner/types/traits.js';
import { install } from '../lazy/install.js';
import { all, Between, Levels, Slice } from '../lazy/label-selectors.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { unknownLabel } from './errors.js';
import { columnIndexOf, labelsOfNames } from './frame/column-labels.js';
import type { Narrowed } from './frame/selecting.js';
import { checkedIndex, type Index, trustedIndex } from './index/core.js';
import { isListOfLabels, type LabelSelector, rowsByLabel, spanOfRange } from './index/select.js';
import { Series } from './series/core.js';

export class LazySelecting<Row> {
  /**
   * What a frame's `loc` selects, reading only the rows that can match. An unknown label is a `LabelError` when the query
   * runs. `between` is a filter here, so the labels need not be ascending.
   *
   * @example scanParquet('daily.parquet').setIndex('day').loc('2024-03')
   */
  loc<const Columns = undefined>(rows: LabelSelector, columns?: Columns): LazyFrame<Narrowed<Row, Columns>>;
  loc(this: LazyFrame<Row>, rows: LabelSelector, columns?: LabelSelector): LazyFrame {
    const [rowSelector, columnSelector] = [rows, columns].map(detached);
    return this.follow({
      kind: 'loc',
      inputs: [this.query],
      rows: isAll(rowSelector) ? null : (levels, unique) => selectRows(rowSelector, levels, unique),
      columns: isAll(columns) ? null : (names, heading) => selectColumns(columnSelector, names, headingOf(heading)),
    });
  }
}

/** The selector with copies of its lists and dates, since the caller may change them before the query runs. */
function detached(selector: unknown): unknown {
  if (selector instanceof Levels) return new Levels(selector.selectors.map(detached));
  if (selector instanceof Between)
    return new Between(detached(selector.first), detached(selector.last), selector.closed);
  if (selector instanceof Date) return new Date(selector);
  return isListOfLabels(selector) && !isMask(selector) ? Array.from(selector, detached) : selector;
}

function isAll(selector: unknown): boolean {
  return selector === all || selector === undefined;
}

function isMask(selector: unknown): boolean {
  return selector instanceof Series && selector.dtype === 'bool';
}

/** The labels that a selector names, each of which must be there. */
function labelsIn(selector: unknown): readonly unknown[] | undefined {
  if (isAll(selector) || isMask(selector) || [Between, Slice, Levels].some((kind) => selector instanceof kind))
    return undefined;
  return Array.isArray(selector) ? selector : [selector];
}

function selectColumns(selector: unknown, names: readonly string[], heading: Heading): string[] {
  const index = columnIndexOf(labelsOfColumns(heading.columns, names)) ?? labelsOfNames(names);
  return Array.from(listRows(rowsByLabel('loc', index, selector, 'columns')), (position) => names[position]);
}

function selectRows(selector: unknown, levels: readonly Field[], unique: boolean): RowSelection {
  const filter = selector instanceof Levels ? filterByLevels(selector, levels) : filterFor(selector, levels);
  if (filter && selector instanceof Between) return { filter, picker: null };
  const picker: Picker = {
    kind: 'picker',
    takesAll: filter !== null && !Array.isArray(selector) && !(selector instanceof Levels),
    pick(found) {
      const index = checkedIndex('setIndex', found, unique);
      requireNames(selector, index.levels);
      return rowsByLabel('loc', index, selector);
    },
  };
  return { filter, picker };
}

/** A condition that all the selected rows meet, if there is one. For a range or one label, no other row does. */
function filterFor(selector: unknown, levels: readonly Field[]): ExprNode | null {
  if (levels.some(({ dtype }) => dtype === 'object' || dtype === 'null' || isNested(dtype))) return null;
  const empty: Index = trustedIndex(
    levels.map(({ dtype }) => levelOf({ dtype, parts: [] })),
    true,
  );
  if (selector instanceof Between) return inRange(levels, spanOfRange('loc', empty, selector));
  const spans = labelsIn(selector)?.map((label) => {
    const span = empty.lookup.spanOf(label, true);
    if (span) return span;
    throw unknownLabel('loc', label);
  });
  return spans ? inSpans(levels, spans) : null;
}

/**
 * A label is known if any row has it in its level, and levels above a list come in the order in which any row first has
 * them. So the rows that match in any such level are all needed, not only those that match in each.
 */
function filterByLevels({ selectors }: Levels, levels: readonly Field[]): ExprNode | null {
  if (selectors.length > levels.length) return null;
  const filters = selectors.map((selector, depth) => filterFor(selector, [levels[depth]]));
  const lastList = selectors.findLastIndex(isListOfLabels);
  const isRange = (selector: unknown): boolean => isAll(selector) || selector instanceof Between;
  const needed = filters.filter((_, depth) => depth <= lastList || !isRange(selectors[depth]));
  if (needed.length === 0) return allOf(filters.filter((filter) => filter !== null));
  return needed.every((filter) => filter !== null) ? anyOf(needed) : null;
}

/** A frame's error for an unknown string lists the labels that there are, which these, being filtered, are not. */
function requireNames(selector: unknown, levels: readonly Level[]): void {
  if (selector instanceof Levels) {
    for (const [depth, inner] of selector.selectors.entries()) requireNames(inner, levels.slice(depth, depth + 1));
  } else if (levels.length === 1 && levels[0].dtype === 'string') {
    const index = trustedIndex(levels, true);
    for (const label of labelsIn(selector) ?? []) if (index.find(label) < 0) throw unknownLabel('loc', label);
  }
}

declare module '../lazy/lazy-frame.js' {
  interface LazyFrame<Row> extends LazySelecting<Row> {}
}
install(LazyFrame, [LazySelecting]);
