/** Frames from JavaScript values. */

import type { Table } from 'apache-arrow';
import { totalLength } from '../../../exec/column/slice.js';
import { LABELS_KEY } from '../../../exec/formats/arrow/labels.js';
import { fromArrowTable } from '../../../exec/formats/arrow/table.js';
import { memoryRef } from '../../../exec/formats/memory.js';
import { restoreLabels } from '../../../exec/labels/description.js';
import { collectSync } from '../../../exec/runtime/query.js';
import { Collector } from '../../../exec/values/collector.js';
import { isList, isMap, isPlainObject } from '../../../exec/values/kinds.js';
import { columnsOfRecords, columnsOfRows } from '../../../exec/values/transpose.js';
import { checkDistinct } from '../../../planner/bind/scope.js';
import { SchemaError } from '../../../planner/errors.js';
import { flag, listOf, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import { suggest } from '../../../planner/suggest.js';
import { checkDtype, type Dtype, type Schema } from '../../../planner/types/dtype.js';
import { badArgument, checkItems, checkString } from '../../lazy/arguments.js';
import type { Fields, Flat, United } from '../../lazy/types/rows.js';
import type { Defaults } from '../../lazy/types/values.js';
import { alignIndexes, reindexing } from '../index/align.js';
import type { Index } from '../index/core.js';
import { asIndex, type IndexLike, indexFor, indexOption } from '../index/from.js';
import { Series } from '../series/core.js';
import { type Imported, importColumn } from '../series/from.js';
import { tableOf } from '../tables.js';
import { assemble, Frame, frameOfResult } from './core.js';

export interface FrameOptions<S extends Schema = Schema> {
  /** The dtypes of some or all of the columns, which their values must fit. The others are inferred. */
  readonly schema?: S;
  /** A label for each row. By default they count from 0. */
  readonly index?: IndexLike;
  /** A label of any kind for each column, in place of its name. Its name is then that label as text. */
  readonly columnIndex?: IndexLike;
  /** A name for the frame. */
  readonly name?: string;
}

export const schemaOption: Option<Schema> = {
  default: {},
  expects: "an object of dtypes by name, such as { a: 'int64' }",
  accepts: (value): value is Schema => isPlainObject(value) && Object.values(value as Schema).every(checkDtype),
  samples: [],
};

const OPTIONS = {
  index: indexOption,
  columnIndex: indexOption,
  schema: schemaOption,
  name: optional(text(undefined, [])),
};
const COLUMNS_OPTIONS = { ...OPTIONS, copy: flag(true) };
const ROWS_OPTIONS = { ...OPTIONS, columns: optional(listOf(text(undefined, []))) };

/** The row type of a frame that was made from `Given` rows under a schema. */
type Declared<Given, S> = string extends keyof Fields<Given> | keyof S
  ? unknown
  : Flat<{
      -readonly [Column in keyof Given | keyof S]-?: Imported<
        Column extends keyof Given ? Given[Column] : null,
        Column extends keyof S ? S[Column] : never
      >;
    }>;

type ItemsOf<Columns> =
  Columns extends ReadonlyMap<unknown, unknown>
    ? unknown
    : { [Column in keyof Columns]: Columns[Column] extends Iterable<infer Item> ? Item : never };

type Positional<Values extends readonly unknown[], Names extends readonly string[]> = number extends Names['length']
  ? unknown
  : { [I in keyof Names & `${number}` as Names[I] & string]: I extends keyof Values ? Values[I] : Values[number] };

/**
 * A frame from its columns by name, each an array, a typed array, a series or any other iterable. Series with set labels
 * are aligned on them. Under `{ copy: false }` it shares the memory of typed arrays where it can, and you must then
 * never change them.
 *
 * @example Frame.fromColumns({ city: ['Oslo', 'Lima'], rain: [763, null] })
 */
export function fromColumns<
  Columns extends Readonly<Record<keyof Columns, Iterable<unknown> & object>> | ReadonlyMap<string, Iterable<unknown>>,
  const S extends Schema = Defaults,
>(columns: Columns, options?: FrameOptions<S> & { readonly copy?: boolean }): Frame<Declared<ItemsOf<Columns>, S>>;
export function fromColumns(columns: unknown, given?: unknown): Frame {
  const options = resolveOptions(COLUMNS_OPTIONS, given, 'fromColumns');
  if (!isMap(columns) && !isPlainObject(columns)) {
    throw badArgument('fromColumns', 'the columns', 'an object of arrays by name', columns);
  }
  const entries = isMap(columns) ? [...columns] : Object.entries(columns);
  const named = entries.map(
    ([name, values]) => [checkString('fromColumns', 'the name of a column', name), values] as const,
  );
  const { aligned, index } = alignedColumns(named, options.index);
  return frameOf('fromColumns', aligned, named.length > 0 ? undefined : index?.length, { ...options, index });
}

/** The series that have set labels are brought onto those that were `given`, or else onto their union. */
function alignedColumns(
  columns: readonly (readonly [string, unknown])[],
  given: IndexLike | undefined,
): { aligned: Map<string, unknown>; index: Index | undefined } {
  const aligned = new Map(columns);
  const labelled = columns.filter(
    (column): column is [string, Series] => column[1] instanceof Series && !column[1].index.isDefault,
  );
  const indexes = labelled.map(([, series]) => series.index);
  if (given === undefined && labelled.length === 0) return { aligned, index: undefined };
  const index = given === undefined ? alignIndexes('fromColumns', indexes).index : asIndex('fromColumns', given);
  for (const [name, series] of labelled) aligned.set(name, series.picked(reindexing(series.index, index), index));
  return { aligned, index };
}

/**
 * A frame with a row for each object. Columns come in the order in which their keys are first seen, and are null where
 * a record lacks the key.
 *
 * @example Frame.fromRecords([{ city: 'Oslo', rain: 763 }, { city: 'Lima' }])
 */
export function fromRecords<Given extends object, const S extends Schema = Defaults>(
  records: Iterable<Given>,
  options?: FrameOptions<S>,
): Frame<[Given] extends [never] ? unknown : [keyof Given] extends [never] ? unknown : Declared<United<Given>, S>>;
export function fromRecords(records: unknown, given?: unknown): Frame {
  const options = resolveOptions(OPTIONS, given, 'fromRecords');
  const rows = checkItems('fromRecords', 'the records', records);
  const columns = columnsOfRecords(rows, 'fromRecords');
  // A declared column that no record has is all nulls, like one that only some have.
  for (const name of Object.keys(options.schema)) if (!columns.has(name)) columns.set(name, new Collector(rows.length));
  return frameOf('fromRecords', columns, rows.length, options);
}

/**
 * A frame with a row for each array. The columns are named by `columns`, or else by the keys of `schema`, or else
 * `column_1`, `column_2` and so on.
 *
 * @example Frame.fromRows([['Oslo', 763], ['Lima', null]], { columns: ['city', 'rain'] })
 */
export function fromRows<
  Values extends readonly unknown[] | [],
  const Names extends readonly string[] = string[],
  const S extends Schema = Defaults,
>(
  rows: Iterable<Values>,
  options?: FrameOptions<S> & { readonly columns?: Names },
): Frame<Declared<Positional<Values, Names>, S>>;
export function fromRows(arrays: unknown, given?: unknown): Frame {
  const options = resolveOptions(ROWS_OPTIONS, given, 'fromRows');
  const rows = checkItems('fromRows', 'the rows', arrays);
  const names = options.columns ?? defaultNames(options.schema, rows[0]);
  checkDistinct(names, 'fromRows', 'Give one of them another name.');
  const columns = columnsOfRows(rows, names.length, 'fromRows');
  return frameOf('fromRows', new Map(names.map((name, i) => [name, columns[i]])), rows.length, options);
}

/** A frame with a copy of an apache-arrow table's columns. The compiler takes your word for `Row`. */
export function fromArrow<Row = unknown>(table: Table, options?: { readonly name?: string }): Frame<Row> {
  const { name } = resolveOptions({ name: OPTIONS.name }, options, 'fromArrow');
  const stored = fromArrowTable(table);
  const labels = restoreLabels(table.schema.metadata?.get(LABELS_KEY), stored.columns, 'the Arrow table');
  if (!labels) return new Frame(stored, name);
  const frame = frameOfResult(collectSync({ kind: 'source', inputs: [], source: memoryRef(stored, labels) }));
  return new Frame(frame.table, name ?? frame.name, frame.index, frame.columnLabels);
}

function defaultNames(schema: Schema, firstRow: unknown): string[] {
  const declared = Object.keys(schema);
  return declared.length > 0 || !isList(firstRow) ? declared : Array.from(firstRow, (_, i) => `column_${i + 1}`);
}

interface Settings {
  readonly schema: Schema;
  readonly index: IndexLike | undefined;
  readonly columnIndex: IndexLike | undefined;
  readonly name: string | undefined;
  readonly copy?: boolean;
}

/** The height is that of the columns, unless there are none. */
function frameOf(
  method: string,
  given: ReadonlyMap<string, unknown>,
  rows: number | undefined,
  { schema, index, columnIndex, name, copy }: Settings,
): Frame {
  const dtypes = new Map<string, Dtype>(Object.entries(schema));
  for (const declared of dtypes.keys()) {
    if (given.has(declared)) continue;
    const advice = suggest(declared, [...given.keys()], 'columns');
    throw new SchemaError(`${method}: the schema names '${declared}', but there is no such column. ${advice}`);
  }
  const columns = [...given].map(([name, values]) => {
    const place = (row: number): string => `${method}: column '${name}', row ${row}`;
    return { ...importColumn(method, `the column '${name}'`, values, { dtype: dtypes.get(name), copy, place }), name };
  });
  const height = rows ?? totalLength(columns[0]?.parts ?? []);
  const misfit = columns.find(({ parts }) => totalLength(parts) !== height);
  if (misfit) {
    throw new SchemaError(
      `${method}: the columns must be equally long, but '${columns[0].name}' has length ${height} ` +
        `and '${misfit.name}' has length ${totalLength(misfit.parts)}.`,
    );
  }
  const rowLabels = indexFor(method, index, height);
  if (columnIndex === undefined) return new Frame(tableOf(columns, height), name, rowLabels);
  return assemble(columns, { index: rowLabels, columnIndex: indexFor(method, columnIndex, columns.length), name });
}
