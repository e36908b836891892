import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import { zeros } from '../../column/numbers.js';
import { Ordering } from '../../column/order.js';
import { inverse } from '../../column/take.js';

/** Finds the k-th least value of a moving frame in logarithmic time, by counting its rows' ranks in a Fenwick tree. */
export class Selection {
  readonly #sorted: Int32Array;
  readonly #ranks: Int32Array;
  readonly #counts: Int32Array;
  #start = 0;
  #end = 0;

  /** The column must have no nulls. */
  constructor(column: Column, dtype: Dtype) {
    this.#sorted = new Ordering(column.length).refine(column, dtype).rows;
    this.#ranks = inverse(this.#sorted);
    this.#counts = zeros(column.length + 1);
  }

  moveTo(start: number, end: number): void {
    while (this.#end < end) this.#count(this.#end++, 1);
    while (this.#start > start) this.#count(--this.#start, 1);
    while (this.#start < start) this.#count(this.#start++, -1);
    while (this.#end > end) this.#count(--this.#end, -1);
  }

  /** The row that has `k` of the frame's before it in order. */
  rowAt(k: number): number {
    const counts = this.#counts;
    let rank = 0;
    let left = k;
    for (let step = 1 << (31 - Math.clz32(counts.length)); step > 0; step >>= 1) {
      if (rank + step >= counts.length || counts[rank + step] > left) continue;
      rank += step;
      left -= counts[rank];
    }
    return this.#sorted[rank];
  }

  #count(row: number, change: number): void {
    const counts = this.#counts;
    for (let node = this.#ranks[row] + 1; node < counts.length; node += node & -node) counts[node] += change;
  }
}
