/** Gathering rows by position. Results are in scratch memory. */

import type { Dtype } from '../../planner/types/dtype.js';
import { isResident, pointerTo, scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import { type IntArray, type TypedArray, typeOf } from './buffers.js';
import { fromScalars } from './build.js';
import {
  type BytesColumn,
  bytesColumn,
  type Column,
  dictionaryColumn,
  floatColumn,
  intColumn,
  listColumn,
  newDictionary,
  structColumn,
  type TextColumn,
} from './column.js';
import { keep } from './keep.js';
import { filledMask, type Mask } from './mask.js';
import { asInt32, repeatFirst, zeros } from './numbers.js';
import { checkSpan, textPointers } from './text.js';

// A buffer this many times longer than the rows wanted from it is read where it is, and not copied to the kernels.
export const SPARSE = 8;

/** Row `i` of the result is row `rows[i]` of the column. The rows may be a dictionary's codes. */
export function take<C extends Column>(column: C, rows: IntArray): C;
export function take(column: Column, rows: IntArray): Column {
  const { length } = rows;
  const valid = column.valid && gather(column.valid, rows);
  switch (column.kind) {
    case 'int':
      return intColumn(gather(column.values, rows), valid);
    case 'float':
      return floatColumn(gather(column.values, rows), valid);
    case 'wide':
      return { kind: 'wide', length, valid, words: gatherWords(column.words, asInt32(rows), 4) };
    case 'dictionary':
      return dictionaryColumn(gather(column.codes, rows), column.dictionary, valid);
    case 'bytes':
      return takeBytes(column, asInt32(rows), valid);
    case 'list': {
      const positions = asInt32(rows);
      const offsets = gatherOffsets(column.offsets, positions);
      return listColumn(offsets, take(column.items, itemRows(column.offsets, positions, offsets[length])), valid);
    }
    case 'struct':
      return structColumn(
        length,
        column.fields.map((field) => take(field, rows)),
        valid,
      );
    case 'object':
      return { kind: 'object', length, valid, values: Array.from(asInt32(rows), (row) => column.values[row]) };
  }
}

/** Where each row is in an order of all of them. */
export function inverse(order: Int32Array): Int32Array {
  const places = scratch(Int32Array, order.length);
  wasm().scatterSequence(pointerTo(order), order.length, 0, places.byteOffset);
  return places;
}

/** A column of one row, stretched to `length`. Any other column is returned as it is. */
export function broadcast(column: Column, length: number): Column {
  if (column.length === length) return column;
  const valid = column.valid?.[0] === 0 ? filledMask(length, 0) : null;
  if (column.kind === 'int') return intColumn(repeatFirst(column.values, length), valid);
  if (column.kind === 'float') return floatColumn(repeatFirst(column.values, length), valid);
  if (column.kind !== 'bytes') return take(column, zeros(length));
  return dictionaryColumn(repeatFirst(Int8Array.of(0), length), newDictionary(keep({ ...column, valid: null })), valid);
}

export function nullColumn(dtype: Dtype, length: number): Column {
  return broadcast(fromScalars([null], dtype), length);
}

/** The strings spelt out, if they are codes. */
export function decode(column: TextColumn): BytesColumn {
  return column.kind === 'bytes' ? column : takeBytes(column.dictionary.values, asInt32(column.codes), column.valid);
}

export function gather<A extends TypedArray>(values: A, rows: IntArray): A {
  const width = values.BYTES_PER_ELEMENT;
  if (isSparse(values, rows) && width >= 4) return gatherWords(values, asInt32(rows), width / 4);
  const out = scratch(typeOf(values), rows.length);
  if (!isSparse(values, rows)) {
    wasm().gather(width, pointerTo(values), rows.BYTES_PER_ELEMENT, pointerTo(rows), rows.length, out.byteOffset);
  } else if (width === 2) gatherInt16(values as Int16Array, asInt32(rows), out as Int16Array);
  else gatherInt8(viewAs(Int8Array, values), asInt32(rows), viewAs(Int8Array, out));
  return out;
}

function isSparse(values: TypedArray, rows: IntArray): boolean {
  return values.length > rows.length * SPARSE + 256 && !isResident(values);
}

function viewAs<A extends Int8Array | Int32Array>(type: ReturnType<typeof typeOf<A>>, array: TypedArray): A {
  return new type(array.buffer, array.byteOffset, array.byteLength / type.BYTES_PER_ELEMENT);
}

// A loop that sees one kind of array is several times as fast as one that sees many, hence one for each width.

function gatherInt8(values: Int8Array, rows: Int32Array, out: Int8Array): void {
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
}

function gatherInt16(values: Int16Array, rows: Int32Array, out: Int16Array): void {
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
}

/** For rows of `words` 32-bit words each. */
function gatherWords<A extends TypedArray>(values: A, rows: Int32Array, words: number): A {
  const out = scratch(typeOf(values), (rows.length * words * 4) / values.BYTES_PER_ELEMENT);
  const from = viewAs(Int32Array, values);
  const to = viewAs(Int32Array, out);
  // With no loop inside it, the usual case lets many reads be under way at once.
  if (words === 2) {
    for (let i = 0; i < rows.length; i++) {
      to[i * 2] = from[rows[i] * 2];
      to[i * 2 + 1] = from[rows[i] * 2 + 1];
    }
    return out;
  }
  for (let i = 0; i < rows.length; i++) {
    const start = rows[i] * words;
    for (let word = 0; word < words; word++) to[i * words + word] = from[start + word];
  }
  return out;
}

function gatherOffsets(offsets: Int32Array, rows: Int32Array): Int32Array {
  const out = scratch(Int32Array, rows.length + 1);
  if (!isSparse(offsets, rows)) {
    checkSpan(wasm().gatherOffsets(pointerTo(offsets), pointerTo(rows), rows.length, out.byteOffset));
    return out;
  }
  let total = 0;
  out[0] = 0;
  for (let i = 0; i < rows.length; i++) {
    total += offsets[rows[i] + 1] - offsets[rows[i]];
    out[i + 1] = total;
  }
  checkSpan(total);
  return out;
}

// From about here, making a view and copying it whole beats a loop over the bytes.
const LONG_STRING = 96;

function takeBytes(column: BytesColumn, rows: Int32Array, valid: Mask | null): BytesColumn {
  const offsets = gatherOffsets(column.offsets, rows);
  const out = scratch(Uint8Array, offsets[rows.length]);
  if (!isSparse(column.offsets, rows)) {
    wasm().gatherBytes(...textPointers(column), pointerTo(rows), rows.length, out.byteOffset);
    return bytesColumn(offsets, out, valid);
  }
  const { bytes } = column;
  for (let i = 0; i < rows.length; i++) {
    const start = column.offsets[rows[i]];
    const to = offsets[i];
    const length = offsets[i + 1] - to;
    if (length >= LONG_STRING) out.set(bytes.subarray(start, start + length), to);
    else for (let byte = 0; byte < length; byte++) out[to + byte] = bytes[start + byte];
  }
  return bytesColumn(offsets, out, valid);
}

/** The positions of all the items of some lists, of which there are `total`. */
function itemRows(offsets: Int32Array, rows: Int32Array, total: number): Int32Array {
  const out = scratch(Int32Array, total);
  let at = 0;
  for (const row of rows) {
    for (let item = offsets[row]; item < offsets[row + 1]; item++) out[at++] = item;
  }
  return out;
}
