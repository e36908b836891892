import type { Labelling } from '../../planner/plan/query.js';
import type { NamedDtype } from '../../planner/types/dtype.js';
import type { Chunk } from './column.js';

/** A table in memory: what a query gives, and what a frame holds. No chunk is empty or in scratch memory. */
export interface Result {
  readonly columns: readonly NamedDtype[];
  readonly chunks: readonly Chunk[];
  /** Which of the columns are labels, if any are. */
  readonly labelling?: Labelling | undefined;
}

/** A table that is read once, a chunk at a time: what a file is written from. */
export interface ResultStream {
  readonly columns: readonly NamedDtype[];
  readonly chunks: AsyncIterable<Chunk>;
}
