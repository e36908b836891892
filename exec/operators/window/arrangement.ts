import type { Direction } from '../../../planner/plan/nodes.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import { Ordering } from '../../column/order.js';
import { inverse, take } from '../../column/take.js';

export interface Key extends Partial<Direction> {
  readonly column: Column;
  readonly dtype: Dtype;
}

/** Runs of rows: run `i` is from `bounds[i]` up to `bounds[i + 1]`. None is empty. */
export type Bounds = Int32Array;

/** Rows laid out for window functions: each partition's together, and in order. */
export class Arrangement {
  readonly length: number;
  readonly partitions: Bounds;
  /** Null if the rows stay where they are, and all tie. */
  readonly #ordering: Ordering | null;
  readonly #places: Int32Array | null;

  /** Divides each of some runs of rows further by `partitionBy`, and orders the parts. */
  constructor(runs: Bounds, partitionBy: readonly Key[], orderBy: readonly Key[]) {
    this.length = runs[runs.length - 1];
    const ordering = partitionBy.length + orderBy.length > 0 ? new Ordering(this.length, runs) : null;
    const refine = ({ column, dtype, descending = false, nullsFirst = false }: Key): unknown =>
      ordering!.refine(column, dtype, { descending, nullsFirst });
    partitionBy.forEach(refine);
    this.partitions = partitionBy.length > 0 ? ordering!.bounds() : runs;
    orderBy.forEach(refine);
    this.#ordering = ordering;
    this.#places = ordering && inverse(ordering.rows);
  }

  /** The runs of rows that tie on every key. */
  peers(): Bounds {
    return this.#ordering?.bounds() ?? this.partitions;
  }

  /** A column of the rows as they came, laid out. */
  arrange(column: Column): Column {
    return this.#ordering ? take(column, this.#ordering.rows) : column;
  }

  /** The opposite of `arrange`. */
  restore(column: Column): Column {
    return this.#places ? take(column, this.#places) : column;
  }
}
