import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column, IntColumn } from '../../column/column.js';
import { gather, take } from '../../column/take.js';
import type { Store } from '../../kernels/store.js';

/** Rows on their way into a fold. */
export interface Grouped {
  /** Each row's group, in scratch memory. */
  readonly groups: Int32Array;
  /** How many groups there are so far. */
  readonly groupCount: number;
}

export interface FoldInput extends Grouped {
  readonly args: readonly Column[];
  /** Numbers that order the rows among those of all threads. */
  readonly positions: () => IntColumn;
}

/**
 * A running summary of each group, such as a count or a sum. Aggregates are made of folds, and share them. A fold's
 * state is an ordinary column, so that states can be partitioned and sent between threads like any rows.
 */
export interface Fold {
  add(input: FoldInput): void;
  /** Takes in the states that other instances gave. A fold that cannot must see all the rows of its groups, in order. */
  merge?(states: Column, into: Grouped): void;
  /** A row for each group, which lasts until the fold changes. */
  state(groupCount: number): Column;
}

export type FoldMaker = (dtypes: readonly Dtype[], store: Store) => Fold;

/** Some of the rows. */
export function subset({ groups, groupCount, args, positions }: FoldInput, rows: Int32Array): FoldInput {
  return {
    groups: gather(groups, rows),
    groupCount,
    args: args.map((arg) => take(arg, rows)),
    positions: () => take(positions(), rows),
  };
}
