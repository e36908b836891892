/** The two kinds of operator. Each has a spec, which is plain data, and from which every thread makes its own. */
import type { Batch } from '../column/batch.js';
import type { Chunk } from '../column/column.js';
import type { Store } from '../kernels/store.js';
import type { Settings } from '../runtime/options.js';

/**
 * Turns a batch, which is never empty, into any number of them. Each goes all the way down the pipeline before the next
 * is asked for. An empty one goes nowhere, but lets a long step pause.
 */
export type Step = (batch: Batch, morsel: number) => Iterable<Batch>;

/** Takes the batches of all the morsels that one thread works on. */
export interface Sink {
  /** `position` orders this batch's first row among those of all threads, and the next rows count on from it. */
  push(batch: Batch, position: number): Chunk | undefined;
  /** What remains of a morsel's output, for a sink that gives its output as it goes. */
  endMorsel?(): Chunk | undefined;
  /** What remains after the last morsel, for a sink that does not. */
  finish?(): Chunk | undefined;
}

export interface OperatorContext {
  readonly store: Store;
  readonly settings: Settings;
}
