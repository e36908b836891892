/**
 * Gathering a column's values one at a time. Numbers and booleans go straight into a typed array that is only as wide
 * as they need: an ordinary array would box each float, and touching fresh memory is most of the cost.
 */
import type { Dtype } from '../../planner/types/dtype.js';
import { allocate, copyOf } from '../column/buffers.js';
import { writeLongs } from '../column/build.js';
import { type Column, floatColumn, intColumn } from '../column/column.js';

type Packed = Int8Array | Int16Array | Int32Array | Float64Array;

/** By the width in bytes of the one before. */
const WIDER = { 1: Int16Array, 2: Int32Array, 4: Float64Array } as const;

export class Collector {
  /** What all the values so far are, for as long as they can be packed. */
  private kind: 'number' | 'boolean' | undefined;
  private packed!: Packed;
  private valid!: Uint8Array;
  private count = 0;
  /** The values, once one could not be packed. */
  private loose: unknown[] | undefined;

  constructor(readonly length: number) {}

  /** Rows must come in order. One that is left out is null. */
  put(row: number, value: unknown): void {
    if (this.loose) this.loose[row] = value;
    else if (!this.pack(row, value)) {
      this.loose = this.values();
      this.loose[row] = value;
    }
  }

  /** Like `put`, but declines a value that cannot be packed with the others. */
  pack(row: number, value: unknown): boolean {
    if (typeof value === 'number') {
      if (this.kind !== 'number' && !this.begin('number')) return false;
      this.packed[row] = value;
      if (this.packed[row] !== value || Object.is(value, -0)) this.widenFor(row, value);
    } else if (typeof value === 'boolean') {
      if (this.kind !== 'boolean' && !this.begin('boolean')) return false;
      this.packed[row] = value ? 1 : 0;
    } else return value === null || value === undefined;
    this.valid[row] = 1;
    this.count++;
    return true;
  }

  /** The column, if the values were packed and need no more work to have the declared dtype. */
  column(declared: Dtype | undefined): { dtype: Dtype; column: Column } | undefined {
    if (this.loose || !this.kind) return undefined;
    const { packed } = this;
    const valid = this.count === this.length ? null : copyOf(this.valid);
    if (this.kind === 'number' && (declared === 'float64' || (declared === undefined && !allWhole(packed)))) {
      return { dtype: 'float64', column: floatColumn(asFloats(packed), valid) };
    }
    const dtype = this.kind === 'boolean' ? 'bool' : 'int64';
    if (declared !== undefined && (declared !== dtype || !allWhole(packed))) return undefined;
    return { dtype, column: intColumn(packed instanceof Float64Array ? asLongs(packed) : packed, valid) };
  }

  /** The values as they were put. */
  values(): unknown[] {
    if (this.loose) return this.loose;
    const values = new Array<unknown>(this.length);
    for (let row = 0, left = this.count; left > 0; row++) {
      if (!this.valid[row]) continue;
      values[row] = this.kind === 'boolean' ? this.packed[row] === 1 : this.packed[row];
      left--;
    }
    return values;
  }

  private begin(kind: 'number' | 'boolean'): boolean {
    if (this.kind) return false;
    this.kind = kind;
    this.packed = allocate(Int8Array, this.length);
    this.valid = new Uint8Array(this.length);
    return true;
  }

  private widenFor(row: number, value: number): void {
    while (!Object.is(this.packed[row], value)) {
      const wider = allocate<Packed>(WIDER[this.packed.BYTES_PER_ELEMENT as keyof typeof WIDER], this.length);
      wider.set(this.packed.subarray(0, row));
      wider[row] = value;
      this.packed = wider;
    }
  }
}

/** Whether they are all safe integers, and none is -0. */
function allWhole(values: Packed): boolean {
  if (!(values instanceof Float64Array)) return true;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isSafeInteger(values[row]) || Object.is(values[row], -0)) return false;
  }
  return true;
}

function asFloats(values: Packed): Float64Array {
  if (values instanceof Float64Array) return values;
  const floats = allocate(Float64Array, values.length);
  floats.set(values);
  return floats;
}

function asLongs(values: Float64Array): BigInt64Array {
  const longs = allocate(BigInt64Array, values.length);
  writeLongs(values, longs);
  return longs;
}
