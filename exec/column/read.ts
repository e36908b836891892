/** Reading a column a value at a time, for the functions and the formats that no kernel serves. */
import { type Dtype, fieldsOf, itemOf, type ListDtype, type StructDtype } from '../../planner/types/dtype.js';
import { type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import type { IntArray } from './buffers.js';
import type { BytesColumn, Column, DictionaryColumn } from './column.js';
import { utf8Reader } from './utf8.js';

export type Getter<T = Scalar> = (row: number) => T;

/** Gives each row's value, or null. Nothing that it returns is a view of the column's memory. */
export function getterOf(column: Column, dtype: Dtype): Getter {
  const get = valueGetter(column, dtype);
  const { valid } = column;
  return valid === null ? get : (row) => (valid[row] ? get(row) : null);
}

export function toScalars(column: Column, dtype: Dtype): Scalar[] {
  const get = getterOf(column, dtype);
  const values = new Array<Scalar>(column.length);
  for (let row = 0; row < values.length; row++) values[row] = get(row);
  return values;
}

/** Like `getterOf`, but gives anything for a null row. */
export function valueGetter(column: Column, dtype: Dtype): Getter {
  switch (column.kind) {
    case 'int': {
      const { values } = column;
      return dtype === 'bool' ? (row) => values[row] !== 0 : intGetter(values);
    }
    case 'wide': {
      const { words } = column;
      return (row) => toInt((words[row * 2 + 1] << 64n) | BigInt.asUintN(64, words[row * 2]));
    }
    case 'float': {
      const { values } = column;
      return values instanceof Float64Array ? (row) => values[row] : (row) => values[row];
    }
    case 'bytes':
      return bytesGetter(column, dtype);
    case 'dictionary':
      return dictionaryGetter(column, dtype);
    case 'list': {
      const { offsets } = column;
      const item = getterOf(column.items, itemOf(dtype as ListDtype));
      return (row) => {
        const items: Scalar[] = [];
        for (let at = offsets[row]; at < offsets[row + 1]; at++) items.push(item(at));
        return items;
      };
    }
    case 'struct': {
      const fields = fieldsOf(dtype as StructDtype).map((field, i) => getterOf(column.fields[i], field.dtype));
      return (row) => fields.map((field) => field(row));
    }
    case 'object':
      return (row) => ({ boxed: column.values[row] });
  }
}

const SAFE_HIGH_WORD = 2 ** 21;

export function intGetter(values: IntArray): Getter<Int> {
  // The closures look alike, but each then sees one kind of array and stays fast.
  if (values instanceof Int8Array) return (row) => values[row];
  if (values instanceof Int16Array) return (row) => values[row];
  if (values instanceof Int32Array) return (row) => values[row];
  const halves = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  return (row) => {
    const high = halves[row * 2 + 1];
    return Math.abs(high) < SAFE_HIGH_WORD ? high * 2 ** 32 + (halves[row * 2] >>> 0) : toInt(values[row]);
  };
}

function bytesGetter(column: BytesColumn, dtype: Dtype): Getter {
  const { offsets, bytes } = column;
  return dtype === 'binary' ? (row) => bytes.slice(offsets[row], offsets[row + 1]) : utf8Reader(column);
}

function dictionaryGetter({ codes, dictionary, length }: DictionaryColumn, dtype: Dtype): Getter {
  const code = intGetter(codes) as Getter<number>;
  const entry = bytesGetter(dictionary.values, dtype);
  // Binary values are arrays, which rows must not share.
  if (dtype === 'binary' || dictionary.values.length > length) return (row) => entry(code(row));
  const known = new Array<Scalar | undefined>(dictionary.values.length).fill(undefined);
  return (row) => {
    const at = code(row);
    known[at] ??= entry(at);
    return known[at];
  };
}
