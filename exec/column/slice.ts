import type { Chunk, Column } from './column.js';

/** The rows from `start` up to `end`. Nothing is copied but the values of an object column. */
export function slice<C extends Column>(column: C, start: number, end: number): C;
export function slice(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  const length = end - start;
  const valid = column.valid?.subarray(start, end) ?? null;
  switch (column.kind) {
    case 'int':
      return { kind: 'int', length, valid, values: column.values.subarray(start, end) };
    case 'float':
      return { kind: 'float', length, valid, values: column.values.subarray(start, end) };
    case 'wide':
      return { kind: 'wide', length, valid, words: column.words.subarray(start * 2, end * 2) };
    case 'dictionary':
      return {
        kind: 'dictionary',
        length,
        valid,
        codes: column.codes.subarray(start, end),
        dictionary: column.dictionary,
      };
    case 'bytes':
    case 'list':
      return { ...column, length, valid, offsets: column.offsets.subarray(start, end + 1) };
    case 'struct':
      return { kind: 'struct', length, valid, fields: column.fields.map((field) => slice(field, start, end)) };
    case 'object':
      return { kind: 'object', length, valid, values: column.values.slice(start, end) };
  }
}

export function sliceChunk(chunk: Chunk, start: number, end: number): Chunk {
  if (start === 0 && end === chunk.length) return chunk;
  return { length: end - start, columns: chunk.columns.map((column) => slice(column, start, end)) };
}

/** The rows from `start` up to `end` of a table in chunks. The range may reach past the table's end. */
export function sliceChunks(chunks: readonly Chunk[], start: number, end: number): Chunk[] {
  const sliced: Chunk[] = [];
  let first = 0;
  for (const chunk of chunks) {
    const from = Math.max(start - first, 0);
    const to = Math.min(end - first, chunk.length);
    if (from < to) sliced.push(sliceChunk(chunk, from, to));
    first += chunk.length;
    if (first >= end) break;
  }
  return sliced;
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}
