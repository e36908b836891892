import { arraysOf } from '../../../exec/column/arrays.js';
import { levelOf, partsOf } from '../../../exec/labels/level.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { Frame } from '../frame/core.js';
import { Index } from '../index/core.js';
import { Series } from '../series/core.js';
import { columnAt, tableOf } from '../tables.js';
import { type Container, viewOf } from './view.js';

export class Measuring {
  /** About how many bytes its values and row labels keep in memory. Other containers may share them. */
  estimatedSize(): number;
  estimatedSize(this: Container): number {
    if (this instanceof Index && this.isDefault) return 0;
    const { table, axes } = viewOf(this);
    let bytes = axes[0]?.estimatedSize() ?? 0;
    for (const array of new Set(arraysOf(table.chunks.flatMap(({ columns }) => columns)))) bytes += array.byteLength;
    return bytes;
  }
}

export class Chunked {
  /** The number of rows in each of the pieces that the values are stored in. */
  chunkLengths(): number[];
  chunkLengths(this: Frame | Series): number[] {
    return this.table.chunks.map(({ length }) => length);
  }
}

export class FrameStorage<Row> {
  /** The numbers of rows and of columns. */
  get shape(): [height: number, width: number] {
    const { height, width } = this as unknown as Frame;
    return [height, width];
  }

  /** The same frame with each column in one piece, which speeds up work on one that was made of many small ones. */
  rechunk(): Frame<Row>;
  rechunk(this: Frame<Row>): Frame<Row> {
    const columns = this.table.columns.map(({ name }, i) => ({ ...inOnePiece(columnAt(this.table, i)), name }));
    return new Frame(tableOf(columns, this.height), this.name, this.index, this.columnLabels);
  }
}

export class SeriesStorage<T> {
  /** The length, as the extent of its one axis. */
  get shape(): [length: number] {
    return [(this as unknown as Series).length];
  }

  /** The same series with its values in one piece. */
  rechunk(): Series<T>;
  rechunk(this: Series<T>): Series<T> {
    return new Series(inOnePiece(this.column), this.name, this.index);
  }
}

function inOnePiece(column: ColumnParts): ColumnParts {
  return column.parts.length > 1 ? partsOf(levelOf(column)) : column;
}
