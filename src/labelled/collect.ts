/** Adds the ways to run a `LazyFrame` that give frames. */
import type { RunOptions } from '../../exec/runtime/options.js';
import { collectAsync, streamQuery } from '../../exec/runtime/query.js';
import { install } from '../lazy/install.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { checkRunOptions } from '../lazy/run-options.js';
import { frameOfResult } from './frame/core.js';
import type { Frame } from './frame/index.js';

export class Collecting<Row> {
  /** Runs the query, and gives all of its result. */
  collect(options?: RunOptions): Promise<Frame<Row>>;
  async collect(this: LazyFrame<Row>, options?: RunOptions): Promise<Frame<Row>> {
    return frameOfResult(await collectAsync(this.query, checkRunOptions('collect', options)));
  }

  /**
   * Runs the query as its result is asked for, and gives that in order as frames of at most `batchSize` rows. Leaving
   * the loop stops it.
   *
   * @example for await (const frame of query.batches()) console.log(frame.height);
   */
  batches(options?: RunOptions): AsyncGenerator<Frame<Row>, void, undefined>;
  async *batches(this: LazyFrame<Row>, options?: RunOptions): AsyncGenerator<Frame<Row>, void, undefined> {
    for await (const table of streamQuery(this.query, checkRunOptions('batches', options))) yield frameOfResult(table);
  }
}

declare module '../lazy/lazy-frame.js' {
  interface LazyFrame<Row> extends Collecting<Row> {}
}
install(LazyFrame, [Collecting]);
