/** From Arrow's arrays to columns. Everything is copied into scratch memory, and no length or offset is trusted. */
import { type Dtype, fieldsOf, itemOf, type ListDtype, type StructDtype } from '../../../planner/types/dtype.js';
import { SECONDS_PER_DAY } from '../../../planner/types/traits.js';
import { type ArrayType, bytesOf, intType, type TypedArray } from '../../column/buffers.js';
import { fromScalars } from '../../column/build.js';
import {
  type BytesColumn,
  bytesColumn,
  type Column,
  type Dictionary,
  dictionaryColumn,
  type ExactColumn,
  floatColumn,
  type IntColumn,
  intColumn,
  listColumn,
  newDictionary,
  structColumn,
} from '../../column/column.js';
import { concat } from '../../column/concat.js';
import { keep } from '../../column/keep.js';
import { and, boolColumn, type Mask, restrict, unpackBits } from '../../column/mask.js';
import { narrow } from '../../column/numbers.js';
import { intGetter } from '../../column/read.js';
import { totalLength } from '../../column/slice.js';
import { gather, take } from '../../column/take.js';
import { checkSpan } from '../../column/text.js';
import { scratch, withScratch } from '../../kernels/scratch.js';
import { expectSound } from '../damage.js';
import {
  asUnsigned,
  checked,
  divided,
  fromHalfFloats,
  fromStoredBytes,
  halvesOf,
  isWithin,
  multiplied,
  narrowWide,
  nullColumn,
  SAFE_INTEGERS,
  strides,
} from '../stored.js';
import { copied } from './buffers.js';
import { listViews, runs } from './indirect.js';
import {
  type ArrowBuffer,
  type ArrowData,
  type ArrowDictionary,
  type ArrowField,
  type ArrowType,
  childrenOf,
  DateUnit,
  isInt64,
  TypeId,
  valueTypeOf,
} from './types.js';

const MS_PER_DAY = BigInt(SECONDS_PER_DAY * 1000);

/** Some rows of an array. */
interface Rows {
  readonly data: ArrowData;
  readonly start: number;
  readonly length: number;
  readonly valid: Mask | null;
}

/** A dictionary's values as a column and, if they are text, as a dictionary of ours. */
interface Entries {
  readonly dtype: Dtype;
  readonly values: Column;
  readonly text: Dictionary | undefined;
}

/** Converts arrays, and each of their dictionaries only once. */
export class Importer {
  readonly #converted = new WeakMap<ArrowDictionary, Entries>();

  /** The rows of `data` from `start` up to `end`, in the dtype that `dtypeOf` gives for its type. */
  column(data: ArrowData, type: ArrowType, dtype: Dtype, start: number, end: number): Column {
    if (type.typeId === TypeId.null) return nullColumn(end - start);
    if (type.typeId === TypeId.runEndEncoded) return this.#expanded(data, type, dtype, start, end);
    const rows = rowsOf(data, start, end);
    const { length, valid } = rows;
    switch (type.typeId) {
      case TypeId.dictionary:
        return this.#decoded(rows, type, dtype);
      case TypeId.bool:
        return boolColumn(bits(rows, data.values), valid);
      case TypeId.int:
        return integers(rows, type);
      case TypeId.float:
        if (type.precision === 0) return fromHalfFloats(elements(rows, Uint8Array, 2), valid);
        return floatColumn(type.precision === 1 ? elements(rows, Float32Array) : elements(rows, Float64Array), valid);
      case TypeId.decimal:
        return decimals(rows, type.bitWidth ?? 128);
      case TypeId.date:
        return type.unit === DateUnit.day
          ? narrow(signed(rows, 32))
          : checked(divided(signed(rows, 64), MS_PER_DAY), dtype);
      case TypeId.time:
        return checked(multiplied(signed(rows, type.bitWidth!), 1000n ** BigInt(3 - type.unit!)), dtype);
      case TypeId.timestamp:
      case TypeId.duration:
        return narrow(signed(rows, 64));
      case TypeId.interval:
        return dayTimeIntervals(rows);
      case TypeId.list:
      case TypeId.largeList:
      case TypeId.fixedSizeList:
      case TypeId.map: {
        const { offsets, first, last } = spansOf(rows, type);
        const items = this.column(data.children[0], childrenOf(type)[0].type, itemOf(dtype as ListDtype), first, last);
        return listColumn(offsets, items, valid);
      }
      case TypeId.listView:
      case TypeId.largeListView: {
        const { offsets, positions, first, last } = listViews(data, type, start, length, valid);
        const items = this.column(data.children[0], childrenOf(type)[0].type, itemOf(dtype as ListDtype), first, last);
        return listColumn(offsets, take(items, positions), valid);
      }
      case TypeId.struct: {
        const fields = fieldsOf(dtype as StructDtype).map((field, i) =>
          this.column(data.children[i], childrenOf(type)[i].type, field.dtype, start, end),
        );
        return structColumn(length, fields, valid);
      }
      case TypeId.utf8View:
      case TypeId.binaryView:
        return fromStoredBytes(viewed(rows), dtype);
      default: {
        const { offsets, first, last } = spansOf(rows, type);
        return fromStoredBytes(bytesColumn(offsets, copied(data.values, Uint8Array, first, last), valid), dtype);
      }
    }
  }

  #expanded(data: ArrowData, type: ArrowType, dtype: Dtype, start: number, end: number): Column {
    const { positions, first, last } = runs(data, type, start, end);
    const values = this.column(data.children[1], childrenOf(type)[1].type, dtype, first, last);
    if (values.kind !== 'bytes' || values.length === 0) return take(values, positions);
    // Spelt out, a long run of a long string might not fit in memory.
    const text = newDictionary(keep({ ...values, valid: null }));
    return dictionaryColumn(positions, text, values.valid && gather(values.valid, positions));
  }

  #decoded(rows: Rows, type: ArrowType, dtype: Dtype): Column {
    const { data, length, valid } = rows;
    const stored = integers(rows, type.indices!);
    const size = totalLength(data.dictionary?.data ?? []);
    const sound = stored.kind === 'int' && isWithin(stored, { min: 0n, max: BigInt(size - 1) });
    expectSound(sound, 'a code is not in its dictionary');
    if (size === 0) return fromScalars(new Array(length).fill(null), dtype);

    const codes = stored.values;
    // Arrow lets a null's code be anything.
    if (valid) for (let i = 0; i < length; i++) if (valid[i] === 0) codes[i] = 0;
    const { values, text } = this.#entries(data.dictionary!, type.dictionary!, dtype);
    if (!text) return restrict(take(values, codes), valid);
    return dictionaryColumn(codes, text, and(valid, values.valid && gather(values.valid, codes)));
  }

  #entries(dictionary: ArrowDictionary, type: ArrowType, dtype: Dtype): Entries {
    const known = this.#converted.get(dictionary);
    if (known?.dtype === dtype) return known;
    const values = withScratch(() =>
      keep(concat(dictionary.data.map((part) => this.column(part, type, dtype, 0, part.length)))),
    );
    const text = values.kind === 'bytes' ? newDictionary({ ...values, valid: null }) : undefined;
    this.#converted.set(dictionary, { dtype, values, text });
    return { dtype, values, text };
  }
}

const RANGE_ROWS = 1 << 16;

/** The int64 fields within a field, itself included, with a value past 2^53 in what `sample` gives of their arrays. */
export function largeFields(
  field: ArrowField,
  data: ArrowData,
  sample = (all: ArrowData): ArrowData => all,
): ArrowField[] {
  const type = valueTypeOf(field.type);
  const parts = field.type.dictionary ? (data.dictionary?.data ?? []) : [data];
  if (isInt64(type)) return parts.some((part) => passesSafeIntegers(sample(part))) ? [field] : [];
  return childrenOf(type).flatMap((child, i) => parts.flatMap((part) => largeFields(child, part.children[i], sample)));
}

function passesSafeIntegers(data: ArrowData): boolean {
  for (let start = 0; start < data.length; start += RANGE_ROWS) {
    const end = Math.min(start + RANGE_ROWS, data.length);
    if (withScratch(() => !isWithin(signed(rowsOf(data, start, end), 64), SAFE_INTEGERS))) return true;
  }
  return false;
}

function rowsOf(data: ArrowData, start: number, end: number): Rows {
  expectSound(end <= data.length, 'an array is shorter than its parent needs');
  const rows = { data, start, length: end - start, valid: null };
  return data.nullCount === 0 ? rows : { ...rows, valid: bits(rows, data.nullBitmap) };
}

function bits({ data, start, length }: Rows, bitmap: ArrowBuffer | undefined): Mask {
  const first = data.offset + start;
  const bytes = copied(bitmap, Uint8Array, Math.floor(first / 8), Math.ceil((first + length) / 8));
  return unpackBits(bytes, first % 8, length);
}

/** The values of rows that take `perRow` elements each. */
function elements<A extends TypedArray>({ data, start, length }: Rows, type: ArrayType<A>, perRow = 1): A {
  return copied(data.values, type, start * perRow, (start + length) * perRow);
}

function signed(rows: Rows, bitWidth: number): IntColumn {
  return intColumn(elements(rows, intType(bitWidth / 8)), rows.valid);
}

function integers(rows: Rows, { bitWidth, isSigned }: ArrowType): ExactColumn {
  const column = signed(rows, bitWidth!);
  return isSigned ? narrow(column) : asUnsigned(column);
}

function decimals(rows: Rows, bitWidth: number): ExactColumn {
  if (bitWidth <= 64) return narrow(signed(rows, bitWidth));
  const { length, valid } = rows;
  const perRow = bitWidth / 64;
  const words = elements(rows, BigInt64Array, perRow);
  // With at most 38 digits, the upper half of 256 bits holds only the sign.
  if (perRow === 4) for (let i = 0; i < length; i++) words.copyWithin(i * 2, i * 4, i * 4 + 2);
  return narrowWide({ kind: 'wide', length, valid, words: words.subarray(0, length * 2) });
}

function dayTimeIntervals(rows: Rows): IntColumn {
  const pairs = elements(rows, Int32Array, 2);
  const out = scratch(BigInt64Array, rows.length);
  for (let i = 0; i < out.length; i++) out[i] = BigInt(pairs[i * 2]) * MS_PER_DAY + BigInt(pairs[i * 2 + 1]);
  return narrow(intColumn(out, rows.valid));
}

/** Offsets from 0, and the range of bytes or items that they span. */
interface Spans {
  readonly offsets: Int32Array;
  readonly first: number;
  readonly last: number;
}

const LARGE_TYPES: readonly number[] = [TypeId.largeList, TypeId.largeUtf8, TypeId.largeBinary];

function spansOf({ data, start, length }: Rows, type: ArrowType): Spans {
  // An empty array need not have even one offset.
  const size = length === 0 ? 0 : (type.listSize ?? type.byteWidth);
  if (size !== undefined) return { offsets: strides(length, size), first: start * size, last: (start + length) * size };

  const width = LARGE_TYPES.includes(type.typeId) ? 8 : 4;
  const offsetAt = intGetter(copied(data.valueOffsets, intType(width), start, start + length + 1));
  const first = Number(offsetAt(0));
  const offsets = scratch(Int32Array, length + 1);
  let last = 0;
  for (let i = 0; i <= length; i++) {
    const offset = Number(offsetAt(i));
    expectSound(offset >= last, 'offsets run backwards');
    offsets[i] = offset - first;
    last = offset;
  }
  checkSpan(last - first);
  return { offsets, first, last };
}

const VIEW_BYTES = 16;
const MOST_INLINE = 12;

/** A view is a length and then either the bytes, or a prefix, the number of a buffer and an offset in it. */
function viewed(rows: Rows): BytesColumn {
  const { data, length, valid } = rows;
  const views = elements(rows, Uint8Array, VIEW_BYTES);
  const words = halvesOf(views);
  const buffers = (data.variadicBuffers ?? []).map((buffer) => bytesOf(buffer as ArrayBufferView));
  const offsets = scratch(Int32Array, length + 1);
  offsets[0] = 0;
  for (let i = 0; i < length; i++) {
    const size = valid?.[i] === 0 ? 0 : words[i * 4];
    const room = size > MOST_INLINE ? (buffers[words[i * 4 + 2]]?.length ?? 0) : MOST_INLINE;
    const from = size > MOST_INLINE ? words[i * 4 + 3] : 0;
    expectSound(size >= 0 && from >= 0 && from + size <= room, 'a view points outside its buffer');
    offsets[i + 1] = checkSpan(offsets[i] + size);
  }
  const bytes = scratch(Uint8Array, offsets[length]);
  for (let i = 0; i < length; i++) {
    const size = offsets[i + 1] - offsets[i];
    if (size > MOST_INLINE) {
      const from = words[i * 4 + 3];
      bytes.set(buffers[words[i * 4 + 2]].subarray(from, from + size), offsets[i]);
    } else for (let at = 0; at < size; at++) bytes[offsets[i] + at] = views[i * VIEW_BYTES + 4 + at];
  }
  return bytesColumn(offsets, bytes, valid);
}
