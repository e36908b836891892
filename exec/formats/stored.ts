/** From values as Arrow and Parquet store them to columns. Results are in scratch memory. */
import type { CategoryDtype, Dtype } from '../../planner/types/dtype.js';
import { formatDtype, isKind } from '../../planner/types/dtype.js';
import { type Bounds, boundsOf, INT64, within } from '../../planner/types/traits.js';
import { type IntArray, intType, type TypedArray } from '../column/buffers.js';
import {
  type BytesColumn,
  type Column,
  type ExactColumn,
  type FloatColumn,
  floatColumn,
  type IntColumn,
  intColumn,
  type WideColumn,
} from '../column/column.js';
import { filledMask, type Mask } from '../column/mask.js';
import { asInt64, narrow, rangeOf, resize } from '../column/numbers.js';
import { checkSpan, textPointers, usedBytes } from '../column/text.js';
import { utf8Reader } from '../column/utf8.js';
import { scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import { expectSound } from './damage.js';

/** The integers that a `number` holds exactly. */
export const SAFE_INTEGERS: Bounds = { min: BigInt(Number.MIN_SAFE_INTEGER), max: BigInt(Number.MAX_SAFE_INTEGER) };

const MOST_PIECE_ROWS = 1 << 15;
const PIECE_BYTES = 1 << 24;

/** How many rows to decode at a time from a block of `rows` rows and `bytes` bytes, in so many columns. */
export function pieceRows(rows: number, bytes: number, columns: number): number {
  const rowBytes = Math.max(bytes / rows, 8 * columns, 1);
  return Math.min(MOST_PIECE_ROWS, Math.ceil(PIECE_BYTES / rowBytes));
}

/** The 32-bit words of an array of wider elements, low ones first. */
export function halvesOf(values: TypedArray): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

export function isWithin(column: IntColumn, bounds: Bounds): boolean {
  const range = rangeOf(column);
  return !range || within(range, bounds);
}

/** The column, once its values have been found to suit the dtype. */
export function checked(column: IntColumn, dtype: Dtype): IntColumn {
  expectSound(isWithin(column, boundsOf(dtype)), `a value is out of range for ${formatDtype(dtype)}`);
  return column;
}

/** A column of the `null` dtype. */
export function nullColumn(length: number): IntColumn {
  const none = filledMask(length, 0);
  return intColumn(new Int8Array(none.buffer, none.byteOffset, length), none);
}

/** The same bits read as unsigned integers. */
export function asUnsigned(column: IntColumn): ExactColumn {
  if (isWithin(column, { min: 0n, max: INT64.max })) return narrow(column);
  const { values, valid, length } = column;
  if (values instanceof BigInt64Array) {
    const words = scratch(BigInt64Array, length * 2).fill(0n);
    for (let i = 0; i < length; i++) words[i * 2] = values[i];
    return { kind: 'wide', length, valid, words };
  }
  const wider = resize(values, values.BYTES_PER_ELEMENT * 2);
  // What the sign was extended into is cleared again.
  const halves = new (values.constructor as Int32ArrayConstructor)(wider.buffer, wider.byteOffset, length * 2);
  for (let i = 0; i < length; i++) halves[i * 2 + 1] = 0;
  return intColumn(wider, valid);
}

/** The column at the least width that holds its values, which is 128 bits only if one of them needs it. */
export function narrowWide(column: WideColumn): ExactColumn {
  const { length, valid } = column;
  const from = halvesOf(column.words);
  const values = scratch(BigInt64Array, length);
  const to = halvesOf(values);
  for (let i = 0; i < length; i++) {
    const sign = from[i * 4 + 1] >> 31;
    if ((from[i * 4 + 2] !== sign || from[i * 4 + 3] !== sign) && valid?.[i] !== 0) return column;
    to[i * 2] = from[i * 4];
    to[i * 2 + 1] = from[i * 4 + 1];
  }
  return narrow(intColumn(values, valid));
}

/** Counts in a unit that is `factor` times as fine. */
export function multiplied(column: IntColumn, factor: bigint): IntColumn {
  if (!isWithin(column, { min: INT64.min / factor, max: INT64.max / factor })) {
    throw new Error('a time is too far from 1970 for 64 bits');
  }
  const values = asInt64(column.values);
  const out = scratch(BigInt64Array, column.length);
  for (let i = 0; i < out.length; i++) out[i] = values[i] * factor;
  return intColumn(out, column.valid);
}

/** Counts in a unit that is `divisor` times as coarse, rounded down. */
export function divided(column: IntColumn, divisor: bigint): IntColumn {
  const values = asInt64(column.values);
  const out = scratch(BigInt64Array, column.length);
  for (let i = 0; i < out.length; i++) out[i] = values[i] / divisor - (values[i] % divisor < 0n ? 1n : 0n);
  return narrow(intColumn(out, column.valid));
}

/** Floats of 16 bits, given as their little-endian bytes. */
export function fromHalfFloats(bytes: Uint8Array, valid: Mask | null): FloatColumn {
  const out = scratch(Float32Array, bytes.length / 2);
  for (let i = 0; i < out.length; i++) {
    const high = bytes[i * 2 + 1];
    const exponent = (high >> 2) & 31;
    const fraction = (((high & 3) << 8) | bytes[i * 2]) / 1024;
    let size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
    if (exponent === 31) size = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
    out[i] = high & 0x80 ? -size : size;
  }
  return floatColumn(out, valid);
}

/** Stored bytes as a column of strings, of binary values or of a category. */
export function fromStoredBytes(column: BytesColumn, dtype: Dtype): Column {
  if (dtype === 'binary') return column;
  expectSound(isUtf8(column), 'a string is not valid UTF-8');
  return isKind(dtype, 'category') ? categoryCodes(column, dtype) : column;
}

function isUtf8(column: BytesColumn): boolean {
  const [offsets, bytes] = textPointers(column);
  const size = usedBytes(column).length;
  const whole = wasm().validUtf8Length(bytes + column.offsets[0], size) === size;
  return whole && !wasm().splitsCharacter(offsets, bytes, column.length);
}

const categoryPositions = new WeakMap<CategoryDtype, ReadonlyMap<string, number>>();

function categoryCodes(column: BytesColumn, dtype: CategoryDtype): IntColumn {
  const positions = categoryPositions.get(dtype) ?? new Map(dtype.categories.map((name, i) => [name, i]));
  categoryPositions.set(dtype, positions);
  const textAt = utf8Reader(column);
  const codes = scratch(Int32Array, column.length);
  for (let row = 0; row < codes.length; row++) {
    const code = column.valid?.[row] === 0 ? 0 : positions.get(textAt(row));
    if (code === undefined) throw new Error(`'${textAt(row)}' is not among the categories that its metadata lists`);
    codes[row] = code;
  }
  return narrow(intColumn(codes, column.valid));
}

/** The offsets of `length` values of `size` bytes or items each. */
export function strides(length: number, size: number): Int32Array {
  expectSound(size >= 0, 'values have a negative size');
  checkSpan(length * size);
  const offsets = scratch(Int32Array, length + 1);
  for (let i = 0; i <= length; i++) offsets[i] = i * size;
  return offsets;
}

/** The low `width` bytes of each integer, which is how both signed and unsigned ones are stored. */
export function storedIntegers(column: ExactColumn, width: number): IntArray {
  if (column.kind === 'int' && column.values.BYTES_PER_ELEMENT <= width) return resize(column.values, width);
  const held = column.kind === 'int' ? column.values : column.words;
  const step = held.byteLength / column.length / width;
  const parts = new (intType(width))(held.buffer, held.byteOffset, held.byteLength / width);
  const out = scratch(intType(width), column.length);
  for (let i = 0; i < out.length; i++) out[i] = parts[i * step];
  return out;
}
