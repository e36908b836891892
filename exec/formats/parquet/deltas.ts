/** Integers as bit-packed differences, which is how writers of the format's second version store most of them. */
import { type IntColumn, intColumn } from '../../column/column.js';
import { scratch } from '../../kernels/scratch.js';
import { expectSound } from '../damage.js';
import { halvesOf } from '../stored.js';

const CUT_SHORT = 'a page has fewer values than it claims';
const WORD = 2 ** 32;

/**
 * Sums are made in two halves of 32 bits, and wrap. So a column of 32 bits comes out right whether its writer let the
 * differences wrap or, as DuckDB does, gave them a 33rd bit.
 */
export class Deltas {
  readonly #blockSize: number;
  readonly #miniblockSize: number;
  readonly #total: number;
  #done = 0;
  /** Where the next header or miniblock starts. */
  #at = 0;
  /** The last value and the block's least difference, each as its low and high half. */
  readonly #value: Uint32Array;
  #least: Uint32Array = new Uint32Array(2);
  /** Where the bit width of the next miniblock is. */
  #widthAt = 0;
  #width = 0;
  /** Where the next difference is, in bits from `#start`. */
  #start = 0;
  #bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly isLong: boolean,
  ) {
    this.#blockSize = Number(this.#varint());
    this.#miniblockSize = this.#blockSize / Number(this.#varint());
    expectSound(this.#miniblockSize > 0 && this.#miniblockSize % 8 === 0, 'its blocks of differences are uneven');
    this.#total = Number(this.#varint());
    this.#value = this.#zigzag();
  }

  read(count: number): IntColumn {
    expectSound(this.#done + count <= this.#total, CUT_SHORT);
    const values = this.isLong ? scratch(BigInt64Array, count) : scratch(Int32Array, count);
    const words = halvesOf(values);
    const stride = this.isLong ? 2 : 1;
    for (let row = 0, step = 1; row < count; row += step, this.#done += step) {
      if (this.#done === 0) words.set(this.#value.subarray(0, stride));
      else {
        const used = (this.#done - 1) % this.#miniblockSize;
        if (used === 0) this.#enterMiniblock();
        step = Math.min(count - row, this.#miniblockSize - used);
        this.#sum(words.subarray(row * stride, (row + step) * stride), stride);
      }
    }
    return intColumn(values);
  }

  #enterMiniblock(): void {
    if ((this.#done - 1) % this.#blockSize === 0) {
      this.#least = this.#zigzag();
      this.#widthAt = this.#at;
      this.#at += this.#blockSize / this.#miniblockSize;
    }
    this.#width = this.bytes[this.#widthAt++];
    // Some writers do not pad the last miniblock.
    const bits = Math.min(this.#miniblockSize, this.#total - this.#done) * this.#width;
    expectSound(this.#width <= 64 && this.#at + bits / 8 <= this.bytes.length, CUT_SHORT);
    this.#start = this.#at;
    this.#bit = 0;
    this.#at += (this.#miniblockSize * this.#width) / 8;
  }

  #sum(words: Int32Array, stride: number): void {
    const packed = this.bytes.subarray(this.#start);
    const width = this.#width;
    const lowWidth = Math.min(width, 32);
    const [leastLow, leastHigh] = this.#least;
    let low = this.#value[0];
    let high = this.#value[1] | 0;
    let bit = this.#bit;
    for (let at = 0; at < words.length; at += stride, bit += width) {
      const sum = low + leastLow + bitsAt(packed, bit, lowWidth);
      low = sum >>> 0;
      words[at] = low;
      if (stride === 1) continue;
      high = (high + leastHigh + bitsAt(packed, bit + 32, width - 32) + Math.floor(sum / WORD)) | 0;
      words[at + 1] = high;
    }
    this.#value.set([low, high]);
    this.#bit = bit;
  }

  #varint(): bigint {
    let value = 0n;
    for (let shift = 0n; ; shift += 7n) {
      expectSound(this.#at < this.bytes.length && shift < 64n, CUT_SHORT);
      const byte = this.bytes[this.#at++];
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  #zigzag(): Uint32Array {
    const folded = this.#varint();
    return new Uint32Array(BigInt64Array.of((folded >> 1n) ^ -(folded & 1n)).buffer);
  }
}

/** An unsigned integer of at most 32 bits, whose lowest is at `bit`. */
function bitsAt(bytes: Uint8Array, bit: number, width: number): number {
  if (width <= 0) return 0;
  let at = bit >>> 3;
  let value = bytes[at] >> (bit & 7);
  for (let have = 8 - (bit & 7); have < width; have += 8) value |= bytes[++at] << have;
  return (value << (32 - width)) >>> (32 - width);
}
