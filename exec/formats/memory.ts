/** Scanning tables that are in memory already. */
import type { SourceLabels } from '../../planner/plan/source.js';
import { arraysOf } from '../column/arrays.js';
import type { Chunk, Column } from '../column/column.js';
import { intColumn } from '../column/column.js';
import { longSequence } from '../column/numbers.js';
import type { Result } from '../column/result.js';
import { sliceChunk, totalLength } from '../column/slice.js';
import { thresholds } from '../runtime/options.js';
import { Stream } from '../runtime/stream.js';
import { sampledStatistics } from './sampling.js';
import type { Morsels, ScanRequest, Table, TableRef } from './table.js';

export interface MemoryMorsels extends Morsels {
  readonly reader: 'memory';
  readonly chunks: readonly Chunk[];
  readonly ranges: readonly Range[];
  /** The number of the first row, if a last column is to number the rows. */
  readonly numberFrom: number | null;
}

/** Rows of the chunks laid end to end: `length` of them, from row `start` of chunk `chunk`, which is row `first`. */
interface Range {
  readonly chunk: number;
  readonly start: number;
  readonly first: number;
  length: number;
}

export function memoryRef({ columns, chunks }: Result, labels?: SourceLabels): TableRef {
  const table: Table = {
    label: 'frame',
    columns,
    labels,
    estimatedRows: totalLength(chunks),
    statistics: (position) => sampledStatistics(chunks, position, columns[position].dtype),
    scan(request: ScanRequest): Stream<Morsels> {
      const pick = (chunk: Chunk): Chunk => ({
        length: chunk.length,
        columns: request.columns.map(({ position }) => chunk.columns[position]),
      });
      return Stream.of<Morsels>(memoryMorsels(chunks.map(pick)));
    },
  };
  return { kind: 'sourceRef', open: () => table };
}

/** Cuts long chunks into several morsels, and gathers short ones into one. */
export function memoryMorsels(chunks: readonly Chunk[], numberFrom: number | null = null): MemoryMorsels {
  const { morselRows } = thresholds.current;
  const ranges: Range[] = [];
  let rows = 0;
  chunks.forEach(({ length }, chunk) => {
    const last = ranges.at(-1);
    if (last && last.length + length <= morselRows) last.length += length;
    else {
      const step = Math.ceil(length / Math.ceil(length / morselRows) / 8) * 8;
      for (let start = 0; start < length; start += step) {
        ranges.push({ chunk, start, first: rows + start, length: Math.min(step, length - start) });
      }
    }
    rows += length;
  });
  const local = ranges.length > 1 && chunks.some(({ columns }) => isCostlyToPost(columns));
  return { reader: 'memory', count: ranges.length, rows, local, chunks, ranges, numberFrom };
}

const COSTLY_BYTES = 1 << 20;

/** Posting an array that is not shared, as one lent by `{ copy: false }` may be, copies all of its buffer. */
export function isCostlyToPost(columns: readonly Column[]): boolean {
  return [...arraysOf(columns)].some(({ buffer }) => buffer instanceof ArrayBuffer && buffer.byteLength > COSTLY_BYTES);
}

export function* readMemory({ chunks, ranges, numberFrom }: MemoryMorsels, index: number): Generator<Chunk> {
  const range = ranges[index];
  for (let { chunk, start } = range, done = 0; done < range.length; chunk++, start = 0) {
    const piece = sliceChunk(chunks[chunk], start, Math.min(chunks[chunk].length, start + range.length - done));
    if (numberFrom === null) yield piece;
    else {
      const numbers = intColumn(longSequence(piece.length, numberFrom + range.first + done));
      yield { length: piece.length, columns: [...piece.columns, numbers] };
    }
    done += piece.length;
  }
}
