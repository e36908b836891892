import { type Arena, isResident, scratch } from '../kernels/scratch.js';
import type { Store } from '../kernels/store.js';
import { allocate, type IntArray, type TypedArray, typeOf } from './buffers.js';
import { bytesColumn, type Chunk, type Column, dictionaryColumn, floatColumn, intColumn } from './column.js';
import { concat } from './concat.js';
import { keep } from './keep.js';

/** Gathers batches into one chunk. Until then they wait in an arena of its own, so fresh memory is touched only once. */
export class ChunkBuilder {
  length = 0;
  readonly #arena: Arena;
  #parts: Column[][] = [];

  constructor(store: Store) {
    this.#arena = store.arena();
  }

  /** About how much it has copied. */
  get bytes(): number {
    return this.#arena.bytes;
  }

  append({ length, columns }: Chunk): void {
    this.length += length;
    columns.forEach((column, i) => {
      this.#parts[i] ??= [];
      const parts = this.#parts[i];
      const whole = parts.length > 0 ? rejoin(parts[parts.length - 1], column) : undefined;
      if (whole) parts[parts.length - 1] = whole;
      else parts.push(keep(column, this.#arena.allocate));
    });
  }

  /** All that was appended, in scratch memory. It lasts until `clear`. */
  view(): Chunk {
    return { length: this.length, columns: this.#parts.map((parts) => concat(parts, scratch)) };
  }

  /** All that was appended, in memory that outlives the batch. The builder is left empty. */
  finish(): Chunk {
    const chunk = { length: this.length, columns: this.#parts.map((parts) => keep(concat(parts, allocate))) };
    this.clear();
    return chunk;
  }

  /** The same, or `undefined` if it is empty. */
  flush(): Chunk | undefined {
    return this.length > 0 ? this.finish() : undefined;
  }

  clear(): void {
    this.length = 0;
    this.#parts = [];
    this.#arena.release();
  }
}

/** Undoes the slicing of a column that a pipeline has left unchanged, so that the result shares its buffers. */
function rejoin(a: Column, b: Column): Column | undefined {
  const valid = a.valid && b.valid ? adjacent(a.valid, b.valid) : a.valid === b.valid ? null : undefined;
  if (valid === undefined) return undefined;
  if (a.kind === 'int' && b.kind === 'int') {
    const values = adjacent(a.values, b.values);
    return values && intColumn(values, valid);
  }
  if (a.kind === 'float' && b.kind === 'float') {
    const values = adjacent(a.values, b.values);
    return values && floatColumn(values, valid);
  }
  if (a.kind === 'dictionary' && b.kind === 'dictionary' && a.dictionary === b.dictionary) {
    const codes = adjacent<IntArray>(a.codes, b.codes);
    return codes && dictionaryColumn(codes, a.dictionary, valid);
  }
  if (a.kind !== 'bytes' || b.kind !== 'bytes' || a.bytes !== b.bytes) return undefined;
  const offsets = adjacent(a.offsets.subarray(0, -1), b.offsets);
  return offsets && bytesColumn(offsets, a.bytes, valid);
}

function adjacent<A extends TypedArray>(a: A, b: A): A | undefined {
  const touching = a.buffer === b.buffer && a.byteOffset + a.byteLength === b.byteOffset && typeOf(a) === typeOf(b);
  return touching && !isResident(a) ? new (typeOf(a))(a.buffer, a.byteOffset, a.length + b.length) : undefined;
}
