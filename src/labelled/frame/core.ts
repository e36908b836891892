import '../../lazy/verbs/index.js';
import type { Getter } from '../../../exec/column/read.js';
import type { Result } from '../../../exec/column/result.js';
import type { Rows } from '../../../exec/column/rows.js';
import { totalLength } from '../../../exec/column/slice.js';
import { memoryRef } from '../../../exec/formats/memory.js';
import { collectSync } from '../../../exec/runtime/query.js';
import { rowReader } from '../../../exec/values/from-column.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Query } from '../../../planner/plan/query.js';
import { type Schema, schemaOf } from '../../../planner/types/dtype.js';
import { LazyFrame } from '../../lazy/lazy-frame.js';
import { Tabular } from '../../lazy/tabular.js';
import { defaultIndex, type Index, trustedIndex } from '../index/core.js';
import { Series } from '../series/core.js';
import { columnAt, pickTable, positionOf, tableOf } from '../tables.js';
import { indexOfNames, namesOfLabels } from './labels.js';

declare module '../../lazy/tabular.js' {
  interface Frames<Row> {
    eager: Frame<Row>;
  }
}

/**
 * A table in memory whose rows are `Row`s. It never changes: each verb runs at once and returns a new frame, which
 * shares the columns that it can. Make one with `Frame.fromColumns`, `Frame.fromRecords`, `read` or `collect`.
 */
export class Frame<out Row = unknown> extends Tabular<Row, 'eager'> {
  /** @internal */
  readonly table: Result;
  /** The name that it was given, which its verbs pass on. */
  readonly name: string | undefined;
  /** The label of each row. Unless one is set, they count from 0. */
  readonly index: Index;
  /**
   * The labels of the columns, if they are more than their names.
   * @internal
   */
  readonly columnLabels: Index | undefined;
  private madeColumnIndex: Index | undefined;
  private madeReaders: Getter<unknown>[] | undefined;
  /** The number of rows. */
  readonly height: number;

  /** @internal */
  constructor(table: Result, name?: string, index?: Index, columnLabels?: Index) {
    super();
    if (table?.chunks === undefined)
      throw new SchemaError('Make a Frame with Frame.fromColumns() or Frame.fromRecords().');
    this.table = table;
    this.name = name;
    this.height = totalLength(table.chunks);
    this.index = index ?? defaultIndex(this.height);
    this.columnLabels = columnLabels;
  }

  /** The number of columns. */
  get width(): number {
    return this.table.columns.length;
  }

  /** The names of the columns, in order. */
  get columns(): string[] {
    return this.table.columns.map(({ name }) => name);
  }

  /** The label of each column: its name, unless it has a number, a date or an array. */
  get columnIndex(): Index {
    this.madeColumnIndex ??= this.columnLabels ?? indexOfNames(this.columns);
    return this.madeColumnIndex;
  }

  /** The dtype of each column, by name. */
  get schema(): Schema {
    return schemaOf(this.table.columns);
  }

  /** A query that starts from these rows. A chain of its verbs is optimized as a whole, and copies less. */
  lazy(): LazyFrame<Row> {
    return new LazyFrame(this.query);
  }

  /** @internal */
  get query(): Query {
    return { kind: 'source', inputs: [], source: memoryRef(this.table) };
  }

  /** @internal */
  follow(query: Query): Frame {
    return new Frame(collectSync(query, {}), this.name);
  }

  /** @internal */
  override sliced(offset: number, length: number | null): Frame<Row> {
    const start = Math.min(this.height, offset < 0 ? Math.max(0, this.height + offset) : offset);
    const end = length === null ? this.height : length < 0 ? this.height + length : start + length;
    return this.picked({ start, end: Math.max(start, Math.min(this.height, end)) });
  }

  /**
   * Some of its rows, or with null all of them, under their own labels or else under `index`.
   * @internal
   */
  picked(rows: Rows | null, index: Index = rows ? this.index.picked(rows) : this.index): Frame<Row> {
    return new Frame(rows ? pickTable(this.table, rows) : this.table, this.name, index, this.columnLabels);
  }

  /**
   * Some of its columns, none of them twice.
   * @internal
   */
  pickedColumns(positions: Int32Array): Frame {
    const table = tableOf(
      Array.from(positions, (position) => columnAt(this.table, position)),
      this.height,
    );
    return new Frame(table, this.name, this.index, this.columnLabels?.picked(positions));
  }

  /**
   * The position of the column with a label, or else with that as its text name.
   * @internal
   */
  findColumn(label: unknown): number | undefined {
    const labelled = this.columnLabels?.find(label) ?? -1;
    return labelled >= 0 ? labelled : typeof label === 'string' ? positionOf(this.table, label) : undefined;
  }

  /** @internal */
  seriesAt(position: number): Series {
    const column = columnAt(this.table, position);
    return new Series(column, column.name, this.index);
  }

  /**
   * Gives a column's value in a row, which must exist.
   * @internal
   */
  readerAt(position: number): Getter<unknown> {
    this.madeReaders ??= [];
    this.madeReaders[position] ??= rowReader(this.table, position, {});
    return this.madeReaders[position];
  }

  /** @internal */
  override queryOf(other: unknown, verb: string): Query {
    if (!(other instanceof LazyFrame)) return super.queryOf(other, verb);
    throw new SchemaError(
      `${verb}: a Frame's verbs run at once, and cannot wait for a LazyFrame. Collect that first, or call lazy() on this.`,
    );
  }
}

/** A frame of columns under labels, from which they take their names. */
export function labelledFrame(columns: readonly ColumnParts[], columnIndex: Index, index: Index, name?: string): Frame {
  const names = namesOfLabels(columnIndex);
  const table = tableOf(
    columns.map(({ dtype, parts }, i) => ({ dtype, parts, name: names[i] })),
    index.length,
  );
  const areNames =
    columnIndex.dtype === 'string' &&
    columnIndex.name === undefined &&
    columnIndex.isUnique &&
    !columnIndex.levels[0].column.valid;
  return new Frame(
    table,
    name,
    index,
    areNames ? undefined : trustedIndex(columnIndex.levels, columnIndex.allowsRepeats),
  );
}
