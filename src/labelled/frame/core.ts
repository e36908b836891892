import '../../lazy/verbs/index.js';
import type { Result } from '../../../exec/column/result.js';
import { sliceChunks, totalLength } from '../../../exec/column/slice.js';
import { memoryRef } from '../../../exec/formats/memory.js';
import { collectSync } from '../../../exec/runtime/query.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Query } from '../../../planner/plan/query.js';
import { type Schema, schemaOf } from '../../../planner/types/dtype.js';
import { LazyFrame } from '../../lazy/lazy-frame.js';
import { Tabular } from '../../lazy/tabular.js';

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
  /** The number of rows. */
  readonly height: number;

  /** @internal */
  constructor(table: Result, name?: string) {
    super();
    if (table?.chunks === undefined)
      throw new SchemaError('Make a Frame with Frame.fromColumns() or Frame.fromRecords().');
    this.table = table;
    this.name = name;
    this.height = totalLength(table.chunks);
  }

  /** The number of columns. */
  get width(): number {
    return this.table.columns.length;
  }

  /** The names of the columns, in order. */
  get columns(): string[] {
    return this.table.columns.map(({ name }) => name);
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
    return new Frame(sliceTable(this.table, offset, length), this.name);
  }

  /** @internal */
  override queryOf(other: unknown, verb: string): Query {
    if (!(other instanceof LazyFrame)) return super.queryOf(other, verb);
    throw new SchemaError(
      `${verb}: a Frame's verbs run at once, and cannot wait for a LazyFrame. Collect that first, or call lazy() on this.`,
    );
  }
}

function sliceTable({ columns, chunks }: Result, offset: number, length: number | null): Result {
  const height = totalLength(chunks);
  const start = offset < 0 ? Math.max(0, height + offset) : offset;
  const end = length === null ? height : length < 0 ? height + length : start + length;
  return { columns, chunks: sliceChunks(chunks, start, end) };
}
