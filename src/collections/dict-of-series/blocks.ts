/** Turns a selector of rows and one of series into the cells that they pick. Selecting and assigning both start here. */
import { listRows, type Rows } from '../../../exec/column/rows.js';
import { SchemaError } from '../../../planner/errors.js';
import { formatDtype } from '../../../planner/types/dtype.js';
import { shapeMismatch } from '../../labelled/errors.js';
import { rowsByLabel, rowsByPosition } from '../../labelled/index/select.js';
import { Series } from '../../labelled/series/core.js';
import { Between } from '../../lazy/label-selectors.js';
import { aligner, isLabel, isList, NO_ROWS, type RowPicker } from './aligning.js';
import { type DictOfSeries, inSeries } from './core.js';
import { isTable, seriesByName } from './operands.js';

/** Some of the series, and the rows of each. */
export interface Block {
  readonly chosen: DictOfSeries;
  readonly rows: readonly Rows[];
}

/** The cells of a block, under their own labels. */
export function cellsOf(method: string, { chosen, rows }: Block): DictOfSeries {
  return chosen.changed(method, (series, _, position) => series.picked(rows[position]));
}

/** What `loc` picks. Each chosen series must have every label that is asked for. */
export function blockByLabel(method: string, dict: DictOfSeries, rows: unknown, columns: unknown): Block {
  const chosen = narrowed(dict, rowsByLabel(method, dict.columnIndex, columns, 'columns'));
  if (isTable(rows)) return blockOf(chosen, tablePickers(method, chosen, requireMask(method, rows), true));
  const isRangeOfNothing = (length: number): boolean => length === 0 && rows instanceof Between;
  const pick: RowPicker = (index) => (isRangeOfNothing(index.length) ? NO_ROWS : rowsByLabel(method, index, rows));
  return blockOf(chosen, pick);
}

/** What `iloc` picks. Positions count within each series. */
export function blockByPosition(method: string, dict: DictOfSeries, rows: unknown, columns: unknown): Block {
  const chosen = narrowed(dict, rowsByPosition(method, dict.columnIndex, columns));
  return blockOf(chosen, (index) => rowsByPosition(method, index, rows));
}

/** What `aloc` picks. */
export function alignedBlock(
  method: string,
  dict: DictOfSeries,
  [given, columns]: readonly [rows: unknown, columns: unknown],
  useBool: boolean,
): Block {
  const chosen = narrowed(dict, alignedColumns(method, dict, columns));
  if (isTable(given)) return blockOf(chosen, tablePickers(method, chosen, given, useBool));
  if (!isNested(chosen, given)) return blockOf(chosen, aligner(method, given, useBool));
  if (given.length !== chosen.width)
    throw shapeMismatch(method, 'a list with a selector for each series', [given.length], [chosen.width]);
  return blockOf(
    chosen,
    given.map((selector) => aligner(method, selector, useBool)),
  );
}

function narrowed(dict: DictOfSeries, positions: Rows): DictOfSeries {
  const { columns } = dict;
  return dict.select(Array.from(listRows(positions), (position) => columns[position]));
}

function blockOf(chosen: DictOfSeries, pickers: RowPicker | readonly RowPicker[]): Block {
  const rows = Array.from(chosen, ([name, { index }], position) => {
    const pick = typeof pickers === 'function' ? pickers : pickers[position];
    return inSeries(name, () => pick(index));
  });
  return { chosen, rows };
}

/** A series stands for its values here. Only names that are in order can say where an unknown end of a range would be. */
function alignedColumns(method: string, { columnIndex }: DictOfSeries, selector: unknown): Rows {
  if (selector instanceof Between && !columnIndex.isSorted())
    return rowsByLabel(method, columnIndex, selector, 'columns');
  return aligner(method, selector instanceof Series ? selector.toArray() : selector, true)(columnIndex);
}

/** Each series is matched to the one of its name. Where there is none, it stays and loses its rows. */
function tablePickers(method: string, chosen: DictOfSeries, table: unknown, useBool: boolean): RowPicker[] {
  const selectors = seriesByName(method, table);
  return chosen.columns.map((name) => aligner(method, selectors.get(name) ?? [], useBool));
}

function requireMask(method: string, table: unknown): unknown {
  for (const [name, { dtype, length }] of seriesByName(method, table)) {
    if (dtype === 'bool' || length === 0) continue;
    throw new SchemaError(
      `${method}: a mask must hold booleans, but '${name}' is ${formatDtype(dtype)}. To select by its labels, use aloc().`,
    );
  }
  return table;
}

/** Whether an array holds a selector for each series. In a hierarchy, a flat array within it is one label. */
function isNested(chosen: DictOfSeries, selector: unknown): selector is unknown[] {
  const hasTuples = chosen.series.some(({ index }) => index.dtype === 'object');
  const isTuple = (item: unknown): boolean => hasTuples && Array.isArray(item) && item.length > 0 && !item.some(isList);
  return Array.isArray(selector) && selector.some((item) => item !== undefined && !isLabel(item) && !isTuple(item));
}
