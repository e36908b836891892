/** Making a column from scalars. */
import { type Dtype, fieldsOf, itemOf, type ListDtype, type StructDtype } from '../../planner/types/dtype.js';
import type { Boxed, Int, Scalar } from '../../planner/types/scalar.js';
import { INT64 } from '../../planner/types/traits.js';
import { allocate, copyOf, intType, widthFor } from './buffers.js';
import {
  type BytesColumn,
  bytesColumn,
  type Column,
  type ExactColumn,
  floatColumn,
  intColumn,
  layoutOf,
  listColumn,
  structColumn,
} from './column.js';
import type { Mask } from './mask.js';
import { checkSpan } from './text.js';
import { encodeUtf8 } from './utf8.js';

/** A column that outlives the batch. The values must suit the dtype: nothing is checked. */
export function fromScalars(values: readonly Scalar[], dtype: Dtype): Column {
  const { length } = values;
  const valid = validityOf(values);
  switch (layoutOf(dtype)) {
    case 'exact':
      return fromInts(dtype === 'bool' ? values.map(Number) : (values as (Int | null)[]), valid);
    case 'float': {
      const floats = dtype === 'float32' ? allocate(Float32Array, length) : allocate(Float64Array, length);
      floats.set(valid ? values.map((value) => (value ?? 0) as number) : (values as number[]));
      return floatColumn(floats, valid);
    }
    case 'text': {
      if (dtype === 'binary') return fromByteArrays(values as (Uint8Array | null)[], valid);
      const { offsets, bytes } = encodeUtf8(values as (string | null)[]);
      return bytesColumn(copyOf(offsets), copyOf(bytes), valid);
    }
    case 'list': {
      const lists = values as (Scalar[] | null)[];
      const items = lists.flatMap((items) => items ?? []);
      return listColumn(offsetsOf(lists), fromScalars(items, itemOf(dtype as ListDtype)), valid);
    }
    case 'struct': {
      const fieldAt = (i: number): Scalar[] => (values as (Scalar[] | null)[]).map((fields) => fields?.[i] ?? null);
      const fields = fieldsOf(dtype as StructDtype).map((field, i) => fromScalars(fieldAt(i), field.dtype));
      return structColumn(length, fields, valid);
    }
    case 'object':
      return { kind: 'object', length, valid, values: values.map((value) => (value as Boxed | null)?.boxed) };
  }
}

function validityOf(values: readonly Scalar[]): Mask | null {
  if (!values.includes(null)) return null;
  const valid = allocate(Uint8Array, values.length);
  for (let row = 0; row < values.length; row++) valid[row] = values[row] === null ? 0 : 1;
  return valid;
}

function fromInts(values: readonly (Int | null)[], valid: Mask | null): ExactColumn {
  const { length } = values;
  let min: Int = 0;
  let max: Int = 0;
  for (let row = 0; row < length; row++) {
    const value = values[row] ?? 0;
    if (value < min) min = value;
    else if (value > max) max = value;
  }

  if (min < INT64.min || max > INT64.max) {
    const words = allocate(BigInt64Array, length * 2);
    values.forEach((value, row) => {
      words[row * 2] = BigInt(value ?? 0);
      words[row * 2 + 1] = BigInt(value ?? 0) >> 64n;
    });
    return { kind: 'wide', length, valid, words };
  }

  const out = allocate(intType(widthFor(min, max)), length);
  if (out instanceof BigInt64Array) writeLongs(values, out);
  else out.set(valid ? values.map((value) => (value ?? 0) as number) : (values as number[]));
  return intColumn(out, valid);
}

export function writeLongs(values: ArrayLike<Int | null>, out: BigInt64Array): void {
  // Writing the halves of a number saves making a bigint of it.
  const halves = new Int32Array(out.buffer, out.byteOffset, out.length * 2);
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? 0;
    if (typeof value === 'bigint') out[row] = value;
    else {
      halves[row * 2] = value;
      halves[row * 2 + 1] = Math.floor(value / 2 ** 32);
    }
  }
}

function fromByteArrays(values: readonly (Uint8Array | null)[], valid: Mask | null): BytesColumn {
  const offsets = offsetsOf(values);
  const bytes = allocate(Uint8Array, offsets[values.length]);
  values.forEach((value, row) => {
    if (value) bytes.set(value, offsets[row]);
  });
  return bytesColumn(offsets, bytes, valid);
}

function offsetsOf(values: readonly (ArrayLike<unknown> | null)[]): Int32Array {
  const offsets = allocate(Int32Array, values.length + 1);
  values.forEach((value, row) => {
    offsets[row + 1] = checkSpan(offsets[row] + (value?.length ?? 0));
  });
  return offsets;
}
