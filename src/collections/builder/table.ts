/**
 * A table that grows. New rows wait as scalars until they are needed, and then become a chunk. A small chunk is merged
 * into the one before once it is half that one's length, so there are few chunks, and each value is copied a bounded
 * number of times. No column is ever changed, which is what keeps the tables that were handed out as they were.
 */
import { fromScalars } from '../../../exec/column/build.js';
import type { Chunk, Column } from '../../../exec/column/column.js';
import { pickRows } from '../../../exec/column/rows.js';
import { levelAs, levelOf } from '../../../exec/labels/level.js';
import { type Dtype, sameDtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { containsDtype } from '../../../planner/types/traits.js';
import type { Fitting } from './fitting.js';

/** Chunks of this many rows are merged no further. */
const FULL_ROWS = 1 << 14;

interface OpenChunk {
  readonly length: number;
  readonly columns: Column[];
}

export class GrowingTable {
  /** That of each column. */
  readonly fittings: Fitting[] = [];
  height = 0;
  private readonly chunks: OpenChunk[] = [];
  private readonly waiting: Scalar[][] = [];
  private waitingRows = 0;
  /** Binary scalars are the caller's own arrays, so they cannot wait. */
  private hasBytes = false;

  /** Adds a column that is as long as the others, or with no `parts` one of nulls. */
  addColumn(fitting: Fitting, parts?: readonly Column[]): void {
    const { dtype } = fitting;
    this.flush();
    let start = 0;
    for (const { length, columns } of this.chunks) {
      const rows = parts ? { start, end: start + length } : new Int32Array(length).fill(-1);
      columns.push(inOnePiece(pickRows(parts ?? [], dtype, rows), dtype));
      start += length;
    }
    this.waiting.push([]);
    this.setFitting(this.fittings.length, fitting);
  }

  /** Gives a column a dtype that holds all its values. */
  widen(position: number, fitting: Fitting): void {
    const { dtype } = this.fittings[position];
    if (sameDtype(dtype, fitting.dtype)) return;
    this.flush();
    for (const { columns } of this.chunks)
      columns[position] = levelAs({ dtype, column: columns[position] }, fitting.dtype).column;
    this.setFitting(position, fitting);
  }

  /** Adds `length` rows, given as the scalars of each column. */
  addScalars(columns: readonly (readonly Scalar[])[], length: number): void {
    for (const [position, scalars] of columns.entries()) {
      for (const scalar of scalars) this.waiting[position].push(scalar);
    }
    this.waitingRows += length;
    this.height += length;
    if (this.hasBytes || this.waitingRows >= FULL_ROWS) this.flush();
  }

  /** Adds rows that have every column, in its dtype. */
  addChunks(chunks: readonly Chunk[]): void {
    this.flush();
    for (const { length, columns } of chunks) {
      this.push({ length, columns: [...columns] });
      this.height += length;
    }
  }

  /** The rows so far, which nothing that is added later will change. */
  snapshot(): Chunk[] {
    this.flush();
    return this.chunks.map(({ length, columns }) => ({ length, columns: columns.slice() }));
  }

  private setFitting(position: number, fitting: Fitting): void {
    this.fittings[position] = fitting;
    this.hasBytes ||= containsDtype(fitting.dtype, (part) => part === 'binary');
  }

  private flush(): void {
    if (this.waitingRows === 0) return;
    const columns = this.waiting.map((scalars, position) => fromScalars(scalars, this.fittings[position].dtype));
    this.push({ length: this.waitingRows, columns });
    for (const position of this.waiting.keys()) this.waiting[position] = [];
    this.waitingRows = 0;
  }

  private push(chunk: OpenChunk): void {
    const { chunks } = this;
    let [first, length] = [chunks.length, chunk.length];
    while (first > 0 && length < FULL_ROWS && chunks[first - 1].length < Math.min(FULL_ROWS, length * 2 + 1)) {
      length += chunks[--first].length;
    }
    const merged = [...chunks.splice(first), chunk];
    const partsAt = (position: number): Column[] => merged.map(({ columns }) => columns[position]);
    const columns = this.fittings.map(({ dtype }, position) => inOnePiece(partsAt(position), dtype));
    chunks.push({ length, columns });
  }
}

function inOnePiece(parts: readonly Column[], dtype: Dtype): Column {
  return parts.length === 1 ? parts[0] : levelOf({ dtype, parts }).column;
}
