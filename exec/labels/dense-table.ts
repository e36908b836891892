import type { IntArray } from '../column/buffers.js';
import type { IntColumn } from '../column/column.js';
import { rangeOf } from '../column/numbers.js';
import { withScratch } from '../kernels/scratch.js';

type NarrowInts = Exclude<IntArray, BigInt64Array>;

/** Integers are dense if they use at least one in this many of the values in their range. */
const SPARSEST = 32;

/**
 * The first row of each of some dense integers, such as ids or days. A bit for each value in their range says which are
 * there, and the bits before it give its rank. That is a fraction of the size of a hash table, and has no collisions.
 */
export class DenseTable {
  /** For each 32 values, a word of their bits and the number of bits in the words before. One more pair is empty. */
  readonly #words: Int32Array;
  /** By rank plus one. The first is -1. */
  readonly #rows: Int32Array;

  /** `undefined` unless the column, which has no nulls, is dense and at most 32 bits wide. */
  static of(column: IntColumn): DenseTable | undefined {
    const { values } = column;
    const range = withScratch(() => rangeOf(column));
    if (values instanceof BigInt64Array || !range) return undefined;
    const span = Number(range.max - range.min) + 1;
    return span <= values.length * SPARSEST ? new DenseTable(values, Number(range.min), span) : undefined;
  }

  private constructor(
    values: NarrowInts,
    private readonly least: number,
    private readonly span: number,
  ) {
    const words = new Int32Array(Math.ceil(span / 32) * 2 + 2);
    for (const value of values) words[((value - least) >>> 5) * 2] |= 1 << (value - least);
    for (let at = 2; at < words.length; at += 2) words[at + 1] = words[at - 1] + countBits(words[at - 2]);
    this.#words = words;
    this.#rows = new Int32Array(values.length + 1).fill(-1, 0, 1);
    const places = new Int32Array(values.length);
    this.#findPlaces(values, places);
    for (let row = values.length - 1; row >= 0; row--) this.#rows[places[row]] = row;
  }

  /** Writes the row of each value, or -1. Neither loop branches on what it loads, so their cache misses overlap. */
  find(values: NarrowInts, rows: Int32Array): void {
    const known = this.#rows;
    this.#findPlaces(values, rows);
    for (let i = 0; i < rows.length; i++) rows[i] = known[rows[i]];
  }

  /** Writes each value's rank plus one, or 0 if it is not there. */
  #findPlaces(values: NarrowInts, places: Int32Array): void {
    const { least, span } = this;
    const words = this.#words;
    for (let i = 0; i < values.length; i++) {
      const offset = values[i] - least;
      const at = offset >= 0 && offset < span ? (offset >>> 5) * 2 : words.length - 2;
      const upTo = words[at] << (31 - (offset & 31));
      places[i] = (words[at + 1] + countBits(upTo)) & (upTo >> 31);
    }
  }
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x5555_5555)) | 0;
  const nibbles = (pairs & 0x3333_3333) + ((pairs >>> 2) & 0x3333_3333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}
