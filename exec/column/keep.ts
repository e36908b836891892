/** Moving columns out of scratch memory. */
import { isResident } from '../kernels/scratch.js';
import { copyOf, type TypedArray } from './buffers.js';
import { bytesColumn, type Chunk, type Column, listColumn } from './column.js';
import { countSet, type Mask } from './mask.js';
import { addToEach, narrow } from './numbers.js';
import { slice } from './slice.js';
import { usedBytes } from './text.js';

/**
 * The column in memory that outlives the batch. Buffers that are there already are shared. The others are copied as
 * small as they can be, since touching fresh memory costs more than finding that out.
 */
export function keep<C extends Column>(column: C): C;
export function keep(column: Column): Column {
  const valid = keepValidity(column.valid);
  switch (column.kind) {
    case 'int':
      return { ...column, valid, values: isResident(column.values) ? copyOf(narrow(column).values) : column.values };
    case 'float':
      return { ...column, valid, values: keepArray(column.values) };
    case 'wide':
      return { ...column, valid, words: keepArray(column.words) };
    case 'dictionary':
      return { ...column, valid, codes: keepArray(column.codes) };
    case 'bytes':
      if (!isResident(column.bytes)) return { ...column, valid, offsets: keepArray(column.offsets) };
      return bytesColumn(keepArray(fromZero(column.offsets)), copyOf(usedBytes(column)), valid);
    case 'list': {
      const items = slice(column.items, column.offsets[0], column.offsets[column.length]);
      return listColumn(keepArray(fromZero(column.offsets)), keep(items), valid);
    }
    case 'struct':
      return { ...column, valid, fields: column.fields.map((field) => keep(field)) };
    case 'object':
      return { ...column, valid };
  }
}

export function keepChunk({ length, columns }: Chunk): Chunk {
  return { length, columns: columns.map((column) => keep(column)) };
}

export function keepArray<A extends TypedArray>(array: A): A {
  return isResident(array) ? copyOf(array) : array;
}

function keepValidity(valid: Mask | null): Mask | null {
  if (valid === null || !isResident(valid)) return valid;
  return countSet(valid) === valid.length ? null : copyOf(valid);
}

function fromZero(offsets: Int32Array): Int32Array {
  return addToEach(offsets, -offsets[0]);
}
