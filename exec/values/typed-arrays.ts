/** Typed arrays to columns, without making a JavaScript value of each element. */
import type { Dtype } from '../../planner/types/dtype.js';
import { type ArrayType, allocate, copyOf, type TypedArray } from '../column/buffers.js';
import { type Column, floatColumn, intColumn } from '../column/column.js';
import type { NumberArray } from './kinds.js';

/** The dtype that each kind of typed array takes. */
export const ARRAY_DTYPES = {
  Int8Array: 'int8',
  Int16Array: 'int16',
  Int32Array: 'int32',
  BigInt64Array: 'bigint',
  Uint8Array: 'uint8',
  Uint8ClampedArray: 'uint8',
  Uint16Array: 'uint16',
  Uint32Array: 'uint32',
  BigUint64Array: 'uint64',
  Float32Array: 'float32',
  Float64Array: 'float64',
} as const satisfies Record<NumberArray[typeof Symbol.toStringTag], Dtype>;

export function dtypeOfArray(array: NumberArray): (typeof ARRAY_DTYPES)[keyof typeof ARRAY_DTYPES] {
  return ARRAY_DTYPES[array[Symbol.toStringTag]];
}

/** Unless `copy` is set, the column shares the array's memory where their layouts agree. */
export function fromNumberArray(array: NumberArray, copy: boolean): Column {
  const sameBits = <A extends TypedArray>(type: ArrayType<A>): A => {
    const view = new type(array.buffer, array.byteOffset, array.length);
    return copy ? copyOf(view) : view;
  };
  switch (dtypeOfArray(array)) {
    case 'float32':
      return floatColumn(sameBits(Float32Array));
    case 'float64':
      return floatColumn(sameBits(Float64Array));
    case 'int8':
      return intColumn(sameBits(Int8Array));
    case 'int16':
      return intColumn(sameBits(Int16Array));
    case 'int32':
      return intColumn(sameBits(Int32Array));
    case 'bigint':
      return intColumn(sameBits(BigInt64Array));
    case 'uint8':
      return intColumn(widened(array as Uint8Array, Int16Array));
    case 'uint16':
      return intColumn(widened(array as Uint16Array, Int32Array));
    case 'uint32':
      return intColumn(zeroExtended(array));
    case 'uint64':
      if (!hasTopBit(array)) return intColumn(sameBits(BigInt64Array));
      return { kind: 'wide', length: array.length, valid: null, words: zeroExtended(array) };
  }
}

// Columns hold signed integers, so unsigned ones need twice the width.
function widened<A extends Int16Array | Int32Array>(array: ArrayLike<number>, type: ArrayType<A>): A {
  const out = allocate(type, array.length);
  out.set(array);
  return out;
}

function wordsOf(array: NumberArray): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
}

/** Each element of 32 or 64 bits, followed by as many zero bits. */
function zeroExtended(array: NumberArray): BigInt64Array {
  const out = allocate(BigInt64Array, array.byteLength / 4);
  const [from, to] = [wordsOf(array), wordsOf(out)];
  const wordsEach = array.BYTES_PER_ELEMENT / 4;
  for (let i = 0; i < from.length; i++) to[2 * i - (i % wordsEach)] = from[i];
  return out;
}

function hasTopBit(array: NumberArray): boolean {
  const words = wordsOf(array);
  for (let i = 1; i < words.length; i += 2) if (words[i] < 0) return true;
  return false;
}
