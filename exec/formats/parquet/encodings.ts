/** Readers of the encodings within a page. A page is in wasm memory, and what is read from it is in scratch memory. */
import { type ArrayType, type IntArray, intType, type TypedArray, widthFor } from '../../column/buffers.js';
import { bytesColumn, type Column, floatColumn, intColumn } from '../../column/column.js';
import { boolColumn, unpackBits } from '../../column/mask.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import { expectSound } from '../damage.js';
import { isWithin, strides } from '../stored.js';
import { Physical } from './format.js';
import type { Leaf } from './schema.js';

const CUT_SHORT = 'a page has fewer values than it claims';

/** Small integers in runs that are each repeated or bit-packed: the codes of a dictionary, levels or booleans. */
export class Runs {
  /** As `readRuns` keeps it. */
  readonly #state = new Uint32Array(6);

  /** Every value must be below `limit`. */
  constructor(
    bytes: Uint8Array,
    bitWidth: number,
    private readonly limit: number,
  ) {
    expectSound(bitWidth <= 32, `a page claims codes of ${bitWidth} bits`);
    this.#state.set([bytes.byteOffset, bytes.byteOffset + bytes.length, bitWidth]);
  }

  read(count: number): IntArray {
    // The limit itself fits too, so that a value that had to be capped is still seen to be too large.
    const width = widthFor(0, this.limit);
    const values = scratch(intType(width), count);
    const state = scratch(Int32Array, this.#state.length);
    state.set(this.#state);
    expectSound(wasm().readRuns(state.byteOffset, count, width, values.byteOffset), CUT_SHORT);
    this.#state.set(state);
    expectSound(isWithin(intColumn(values), { min: 0n, max: BigInt(this.limit - 1) }), 'a code is out of range');
    return values;
  }
}

/** Bits, the lowest of each byte first. */
export class Bits {
  #done = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(count: number): IntArray {
    expectSound(this.#done + count <= this.bytes.length * 8, CUT_SHORT);
    this.#done += count;
    return boolColumn(unpackBits(this.bytes, this.#done - count, count)).values;
  }
}

/** Values one after another, as they are. */
export class PlainValues {
  #rest: Uint8Array;
  readonly #bits: Bits;

  constructor(
    bytes: Uint8Array,
    private readonly leaf: Leaf,
  ) {
    this.#rest = bytes;
    this.#bits = new Bits(bytes);
  }

  /** The next values, in their physical type. */
  read(count: number): Column {
    switch (this.leaf.physical) {
      case Physical.boolean:
        return intColumn(this.#bits.read(count));
      case Physical.int32:
        return intColumn(this.#elements(Int32Array, count));
      case Physical.int64:
        return intColumn(this.#elements(BigInt64Array, count));
      case Physical.float:
        return floatColumn(this.#elements(Float32Array, count));
      case Physical.double:
        return floatColumn(this.#elements(Float64Array, count));
      case Physical.bytes:
        return this.#prefixed(count);
      default: {
        expectSound(this.leaf.size > 0, 'values claim to have no size');
        const bytes = this.#elements(Uint8Array, count * this.leaf.size);
        return bytesColumn(strides(count, this.leaf.size), bytes);
      }
    }
  }

  #take(size: number): number {
    expectSound(size <= this.#rest.length, CUT_SHORT);
    const start = pointerTo(this.#rest);
    this.#rest = this.#rest.subarray(size);
    return start;
  }

  /** A copy, which is aligned and outlasts the page. */
  #elements<A extends TypedArray>(type: ArrayType<A>, count: number): A {
    const start = this.#take(count * type.BYTES_PER_ELEMENT);
    const values = scratch(type, count);
    wasm().copyBytes(values.byteOffset, start, values.byteLength);
    return values;
  }

  #prefixed(count: number): Column {
    const size = this.#rest.length;
    const start = this.#take(count * 4);
    const offsets = scratch(Int32Array, count + 1);
    expectSound(
      wasm().prefixedOffsets(start, size, count, offsets.byteOffset),
      'a string runs past the end of its page',
    );
    this.#rest = this.#rest.subarray(offsets[count]);
    const bytes = scratch(Uint8Array, offsets[count]);
    wasm().prefixedBytes(start, offsets.byteOffset, count, bytes.byteOffset);
    return bytesColumn(offsets, bytes);
  }
}
