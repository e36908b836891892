/** What is given as new columns or new rows, in one form. */
import { pickRows } from '../../../exec/column/rows.js';
import { isList, isPlainObject } from '../../../exec/values/kinds.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { SchemaError } from '../../../planner/errors.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import { type Dtype, formatDtype, sameDtype } from '../../../planner/types/dtype.js';
import { conformed } from '../../labelled/columnwise.js';
import { shapeMismatch } from '../../labelled/errors.js';
import { nameOfLabel } from '../../labelled/frame/column-labels.js';
import { Frame } from '../../labelled/frame/core.js';
import { alignIndexes, reindexing } from '../../labelled/index/align.js';
import { defaultIndex, type Index } from '../../labelled/index/core.js';
import { Series } from '../../labelled/series/core.js';
import { importColumn } from '../../labelled/series/from.js';
import { fromValue } from '../../labelled/series/from-labels.js';
import type { NamedParts } from '../../labelled/tables.js';
import { badArgument, checkTuples } from '../../lazy/arguments.js';
import { Expr } from '../../lazy/expr/core.js';
import type { Fitting } from './fitting.js';

export interface NewColumn {
  readonly label: unknown;
  readonly name: string;
  /** A series, an array, a typed array, or one value for every row. */
  readonly values: unknown;
}

export function newColumn(label: unknown, values: unknown): NewColumn {
  if (label === undefined) throw badArgument('addColumn', 'the label', 'a name or another label', label);
  const isIterable = typeof values === 'object' && values !== null && Symbol.iterator in values;
  const mustSpread = isIterable && !(values instanceof Series || isList(values));
  return { label, name: nameOfLabel(label), values: mustSpread ? [...(values as Iterable<unknown>)] : values };
}

/** The columns of a frame, a named series, an object, a map, or pairs of a label and values. */
export function newColumns(method: string, given: unknown): NewColumn[] {
  if (given instanceof Frame) {
    const labels = given.columnIndex.toArray();
    return given.columns.map((name, i) => ({ label: labels[i], name, values: given.seriesAt(i) }));
  }
  if (given instanceof Series) {
    if (given.name !== undefined) return [newColumn(given.name, given)];
    throw new SchemaError(`${method}: the series needs a name. Give it one with alias(), or use addColumn().`);
  }
  const [labels, values] = checkTuples(
    method,
    ['label', 'values'],
    isPlainObject(given) ? Object.entries(given) : given,
  );
  return labels.map((label, i) => newColumn(label, values[i]));
}

/** The rows that columns bring to an empty builder: the union of their set labels, or else as many as the first has values. */
export function rowsOf(method: string, columns: readonly NewColumn[]): Index {
  const given = columns.map(({ values }) => values).filter((values) => values instanceof Series || isList(values));
  const indexes = given.flatMap((values) =>
    values instanceof Series && !values.index.isDefault ? [values.index] : [],
  );
  return indexes.length > 0 ? alignIndexes(method, indexes).index : defaultIndex(given[0]?.length ?? 0);
}

/** The column for rows with the labels `index`, onto which a series with set labels is aligned. */
export function placed(
  method: string,
  { name, values }: NewColumn,
  index: Index,
  { dtype, fill }: { readonly dtype: Dtype | undefined; readonly fill: LiteralNode | undefined },
): ColumnParts {
  const what = `the column '${name}'`;
  if (values instanceof Expr)
    throw new SchemaError(`${method}: ${what} is an expression. Compute it on toFrame(), and add the series.`);
  if (!(values instanceof Series || isList(values))) return fromValue(values, index.length, { dtype }).column;
  const place = (row: number): string => `${method}: column '${name}', row ${row}`;
  const column = importColumn(method, what, values, { dtype, place });
  if (values instanceof Series && !values.index.isDefault)
    return conformed(method, [{ ...column, name }], reindexing(values.index, index, method), fill)[0];
  if (values.length !== index.length) throw shapeMismatch(method, what, [values.length], [index.length]);
  return column;
}

/** The values of some rows by column. A row is a record, or an array with a value for each of `names`. */
export function transposed(method: string, rows: readonly unknown[], names: readonly string[]): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  const put = (name: string, row: number, value: unknown): void => {
    if (!columns.has(name)) columns.set(name, new Array(rows.length).fill(null));
    columns.get(name)![row] = value;
  };
  for (const [row, values] of rows.entries()) {
    if (isList(values)) {
      if (values.length !== names.length) throw shapeMismatch(method, 'a row', [values.length], [names.length]);
      for (const [position, name] of names.entries()) put(name, row, values[position]);
    } else if (
      typeof values === 'object' &&
      values !== null &&
      !(Symbol.iterator in values || Symbol.toStringTag in values)
    ) {
      for (const name of Object.keys(values)) put(name, row, (values as Record<string, unknown>)[name]);
    } else throw badArgument(method, 'a row', 'an object of values by name, or an array', values);
  }
  return columns;
}

/** `height` more rows for a column: the values of a series, or else nulls, in the fitting that it then needs. */
export function appended(
  method: string,
  name: string,
  current: Fitting,
  series: Series | undefined,
  height: number,
): NamedParts & { readonly fitting: Fitting } {
  if (!series) {
    const { dtype } = current;
    return { name, dtype, parts: pickRows([], dtype, new Int32Array(height).fill(-1)), fitting: current };
  }
  const fitting = current.widenedFor(series.dtype);
  const place = (row: number): string => `${method}: column '${name}', row ${row}`;
  if (current.leeway === 'none' || current.dtype === 'object') {
    // A cast would round, so values of a dtype that the declared one does not hold are checked one by one.
    const holds = fitting !== undefined && sameDtype(fitting.dtype, current.dtype);
    const values = holds ? series : series.toArray();
    return { ...importColumn(method, name, values, { dtype: current.dtype, place }), name, fitting: current };
  }
  if (fitting) return { ...importColumn(method, name, series, { dtype: fitting.dtype, place }), name, fitting };
  throw new SchemaError(
    `${method}: the column '${name}' is ${formatDtype(current.dtype)}, which does not go with ${formatDtype(series.dtype)}. Cast it first.`,
  );
}
