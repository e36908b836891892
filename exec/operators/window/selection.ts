import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import { zeros } from '../../column/numbers.js';
import { Ordering } from '../../column/order.js';
import { inverse } from '../../column/take.js';
import { wasm } from '../../kernels/wasm.js';

/** Finds the k-th least value of a moving frame in logarithmic time, by counting its rows' ranks in a Fenwick tree. */
export class Selection {
  readonly #sorted: Int32Array;
  readonly #ranks: number;
  readonly #tree: number;
  readonly #size: number;
  readonly #kernels = wasm();
  #start = 0;
  #end = 0;

  /** The column must have no nulls. */
  constructor(column: Column, dtype: Dtype) {
    this.#sorted = new Ordering(column.length).refine(column, dtype).rows;
    this.#ranks = inverse(this.#sorted).byteOffset;
    this.#size = 2 ** Math.ceil(Math.log2(column.length + 1));
    this.#tree = zeros(this.#size).byteOffset;
  }

  moveTo(start: number, end: number): void {
    this.#count(this.#end, end);
    this.#count(start, this.#start);
    this.#start = start;
    this.#end = end;
  }

  /** The row that has `k` of the frame's before it in order. */
  rowAt(k: number): number {
    return this.#sorted[this.#kernels.findRank(this.#tree, this.#size, k)];
  }

  /** Counts the rows between two places in, or out if the second is the lesser. */
  #count(from: number, to: number): void {
    this.#kernels.countRanks(
      this.#ranks,
      Math.min(from, to),
      Math.max(from, to),
      from < to ? 1 : -1,
      this.#tree,
      this.#size,
    );
  }
}
