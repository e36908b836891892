/** Thrift's compact protocol, in which Parquet's footer and page headers are written. hyparquet reads it. */
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';

/** An 8-bit integer to write. A `number` is written in 32 bits and a `bigint` in 64. */
export class Byte {
  constructor(readonly value: number) {}
}

type Value = boolean | number | bigint | Byte | Uint8Array | Struct | readonly Value[];

/** Fields by their numbers. */
export interface Struct {
  readonly [field: `field_${number}`]: Value | undefined;
}

/** The struct at the start of the bytes, and its length, if they hold one. Its binary values are views of them. */
export function decodeStruct<S extends Struct>(bytes: Uint8Array): [struct: S, length: number] | undefined {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
  try {
    return [deserializeTCompactProtocol(reader) as S, reader.offset];
  } catch {
    return undefined;
  }
}

const Type = { stop: 0, true: 1, false: 2, byte: 3, i32: 5, i64: 6, binary: 8, list: 9, struct: 12 };
const LONG_LIST = 15;

export function encodeStruct(struct: Struct): Uint8Array {
  const out: number[] = [];
  writeStruct(struct, out);
  return Uint8Array.from(out);
}

function writeStruct(struct: Struct, out: number[]): void {
  const fields = Object.entries(struct).map(([key, value]) => ({ id: Number(key.slice('field_'.length)), value }));
  let last = 0;
  for (const { id, value } of fields.sort((a, b) => a.id - b.id)) {
    if (value === undefined) continue;
    const near = id - last <= 15;
    out.push((near ? (id - last) << 4 : 0) | typeOf(value));
    if (!near) writeValue(id, out);
    // A boolean field's type is its value.
    if (typeof value !== 'boolean') writeValue(value, out);
    last = id;
  }
  out.push(Type.stop);
}

function typeOf(value: Value): number {
  if (typeof value === 'boolean') return value ? Type.true : Type.false;
  if (typeof value === 'number') return Type.i32;
  if (typeof value === 'bigint') return Type.i64;
  if (value instanceof Byte) return Type.byte;
  if (value instanceof Uint8Array) return Type.binary;
  return Array.isArray(value) ? Type.list : Type.struct;
}

function writeValue(value: Value, out: number[]): void {
  if (typeof value === 'number' || typeof value === 'bigint') {
    writeVarint((BigInt(value) << 1n) ^ (BigInt(value) >> 63n), out);
  } else if (value instanceof Byte) out.push(value.value);
  else if (value instanceof Uint8Array) {
    writeVarint(BigInt(value.length), out);
    for (const byte of value) out.push(byte);
  } else if (Array.isArray(value)) {
    out.push((Math.min(value.length, LONG_LIST) << 4) | typeOf(value[0] ?? {}));
    if (value.length >= LONG_LIST) writeVarint(BigInt(value.length), out);
    for (const item of value) writeValue(item, out);
  } else writeStruct(value as Struct, out);
}

function writeVarint(value: bigint, out: number[]): void {
  let rest = value;
  for (; rest >= 0x80n; rest >>= 7n) out.push(Number(rest & 0x7fn) | 0x80);
  out.push(Number(rest));
}
