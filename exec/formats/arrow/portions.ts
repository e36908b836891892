/** Cutting chunks so that each portion is of a moderate size once its strings are spelt out. */
import type { Chunk, Column } from '../../column/column.js';
import { intGetter } from '../../column/read.js';
import { slice, sliceChunk } from '../../column/slice.js';

const PORTION_BYTES = 1 << 25;

export interface Portion {
  readonly chunk: Chunk;
  /** About how much room it takes in Arrow's layout. */
  readonly bytes: number;
}

export function* portionsOf(chunk: Chunk): Generator<Portion> {
  const bytes = speltBytes(chunk.columns);
  if (bytes <= PORTION_BYTES || chunk.length === 1) return yield { chunk, bytes };
  const rows = Math.max(1, Math.floor((chunk.length * PORTION_BYTES) / bytes / 2));
  for (let start = 0; start < chunk.length; start += rows) {
    yield* portionsOf(sliceChunk(chunk, start, Math.min(start + rows, chunk.length)));
  }
}

function speltBytes(columns: readonly Column[]): number {
  return columns.reduce((sum, column) => sum + column.length * 8 + variableBytes(column), 0);
}

function variableBytes(column: Column): number {
  switch (column.kind) {
    case 'bytes':
      return column.offsets[column.length] - column.offsets[0];
    case 'dictionary': {
      const { offsets } = column.dictionary.values;
      const codeAt = intGetter(column.codes) as (row: number) => number;
      let bytes = 0;
      for (let row = 0; row < column.length; row++) bytes += offsets[codeAt(row) + 1] - offsets[codeAt(row)];
      return bytes;
    }
    case 'list':
      return speltBytes([slice(column.items, column.offsets[0], column.offsets[column.length])]);
    case 'struct':
      return speltBytes(column.fields);
    default:
      return 0;
  }
}
