/** Masks: a byte for each row, 0 or 1. As a validity mask, null stands for all ones. Results are in scratch memory. */
import { pointerTo, scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import { bytesOf } from './buffers.js';
import { type Column, type IntColumn, intColumn } from './column.js';

export type Mask = Uint8Array;

export function filledMask(length: number, value: 0 | 1): Mask {
  const mask = scratch(Uint8Array, length);
  wasm().fillBytes(mask.byteOffset, value, length);
  return mask;
}

export function and(a: Mask, b: Mask | null): Mask;
export function and(a: Mask | null, b: Mask | null): Mask | null;
export function and(a: Mask | null, b: Mask | null): Mask | null {
  if (a === null || b === null || a === b) return a ?? b;
  const out = scratch(Uint8Array, a.length);
  wasm().andMasks(pointerTo(a), pointerTo(b), a.length, out.byteOffset);
  return out;
}

export function or(a: Mask, b: Mask): Mask {
  const out = scratch(Uint8Array, a.length);
  wasm().orMasks(pointerTo(a), pointerTo(b), a.length, out.byteOffset);
  return out;
}

export function not(mask: Mask): Mask {
  const out = scratch(Uint8Array, mask.length);
  wasm().notMask(pointerTo(mask), mask.length, out.byteOffset);
  return out;
}

export function countSet(mask: Mask): number {
  return wasm().countMask(pointerTo(mask), mask.length);
}

/** The rows where the mask is set. */
export function rowsWhere(mask: Mask): Int32Array {
  const rows = scratch(Int32Array, mask.length);
  return rows.subarray(0, wasm().selectMask(pointerTo(mask), mask.length, rows.byteOffset));
}

export function boolColumn(mask: Mask, valid: Mask | null = null): IntColumn {
  return intColumn(new Int8Array(mask.buffer, mask.byteOffset, mask.length), valid);
}

/** The values of a boolean column, whatever they are in its null rows. */
export function maskOf(column: Column): Mask {
  return bytesOf((column as IntColumn).values);
}

/** Where a boolean column is true, and not false or null. */
export function trueMask(column: Column): Mask {
  return and(maskOf(column), column.valid);
}

/** The column, null also where `valid` is 0. */
export function restrict<C extends Column>(column: C, valid: Mask | null): C {
  return valid === null ? column : { ...column, valid: and(valid, column.valid) };
}

/** To Arrow's form, with a bit for each row. */
export function packBits(mask: Mask): Uint8Array {
  const bits = scratch(Uint8Array, Math.ceil(mask.length / 8));
  wasm().packMask(pointerTo(mask), mask.length, bits.byteOffset);
  return bits;
}

/** From Arrow's form: `length` rows, starting `offset` bits in. */
export function unpackBits(bits: Uint8Array, offset: number, length: number): Mask {
  const skipped = offset % 8;
  const mask = scratch(Uint8Array, skipped + length);
  const needed = bits.subarray(Math.floor(offset / 8), Math.ceil((offset + length) / 8));
  wasm().unpackMask(pointerTo(needed), mask.length, mask.byteOffset);
  return mask.subarray(skipped);
}
