import type { IntArray } from '../column/buffers.js';

const BLOCK_ROWS = 256;

/**
 * The first row of each of some integers. Unlike a `KeyTable` it is in ordinary memory, so an index can keep it; and a
 * slot holds the low word of its integer, so that a lookup misses the cache once.
 */
export class IntTable {
  /** Pairs of a low word and a row plus one. An empty slot has 0 for that. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  /** The high word of each row, unless all of them fit in the low one. */
  readonly #highs: Int32Array | null;
  /** Where the loads that read ahead end up, so that the compiler keeps them. */
  sink = 0;

  constructor(values: IntArray) {
    const bits = 32 - Math.clz32(values.length * 1.5 + 1);
    this.#slots = new Int32Array(2 ** (bits + 1));
    this.#shift = 32 - bits;
    this.#highs = values.BYTES_PER_ELEMENT === 8 ? new Int32Array(values.length) : null;
    this.#inBlocks(values, (block) => this.#probe(block, null));
  }

  /** Writes the row of each value, or -1. */
  find(values: IntArray, rows: Int32Array): void {
    this.#inBlocks(values, (block) => this.#probe(block, rows));
  }

  /** Writes each value's row to `rows`, or without that adds the values that are new. */
  #probe({ start, length, lows, highs, homes }: Block, rows: Int32Array | null): void {
    const slots = this.#slots;
    const known = this.#highs;
    const mask = slots.length - 1;
    for (let i = 0; i < length; i++) {
      const low = lows[i];
      let at = homes[i];
      let row = slots[at + 1] - 1;
      while (row >= 0 && (slots[at] !== low || highs[i] !== (known === null ? low >> 31 : known[row]))) {
        at = (at + 2) & mask;
        row = slots[at + 1] - 1;
      }
      if (rows !== null) rows[start + i] = row;
      else if (row < 0) {
        slots[at] = low;
        slots[at + 1] = start + i + 1;
        if (known !== null) known[start + i] = highs[i];
      }
    }
  }

  #inBlocks(values: IntArray, visit: (block: Block) => void): void {
    const block = new Block();
    for (let start = 0; start < values.length; start += BLOCK_ROWS) {
      block.load(values.subarray(start, start + BLOCK_ROWS), start);
      this.#readAhead(block);
      visit(block);
    }
  }

  /** Loads that do not depend on each other let the processor overlap its cache misses. */
  #readAhead({ length, lows, highs, homes }: Block): void {
    const slots = this.#slots;
    const shift = this.#shift;
    for (let i = 0; i < length; i++) {
      const mixed = Math.imul(lows[i] ^ Math.imul(highs[i], 0x85eb_ca6b), 0x9e37_79b1);
      homes[i] = (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2_ae35) >>> shift) << 1;
    }
    let sum = 0;
    for (let i = 0; i < length; i++) sum |= slots[homes[i]];
    this.sink = sum & 1;
  }
}

/** Some integers as pairs of words, and the slot at which the search for each begins. */
class Block {
  start = 0;
  length = 0;
  readonly lows = new Int32Array(BLOCK_ROWS);
  readonly highs = new Int32Array(BLOCK_ROWS);
  readonly homes = new Int32Array(BLOCK_ROWS);

  load(values: IntArray, start: number): void {
    const { lows, highs } = this;
    const { length } = values;
    this.start = start;
    this.length = length;
    if (values instanceof BigInt64Array) {
      const words = new Int32Array(values.buffer, values.byteOffset, length * 2);
      for (let i = 0; i < length; i++) {
        lows[i] = words[i * 2];
        highs[i] = words[i * 2 + 1];
      }
    } else {
      lows.set(values);
      for (let i = 0; i < length; i++) highs[i] = lows[i] >> 31;
    }
  }
}
