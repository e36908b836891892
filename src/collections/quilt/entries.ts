import { concatLevels } from '../../../exec/labels/level.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { defaultIndex, type Index, trustedIndex } from '../../labelled/index/core.js';
import { type ApplyOptions, type Entries, entriesOf } from '../../labelled/iterate/entries.js';
import type { Series } from '../../labelled/series/core.js';
import type { Imported } from '../../labelled/series/from.js';
import { badArgument } from '../../lazy/arguments.js';

/** Like `Entries`, for values that may have to be loaded: an asynchronous iterable of `[label, value]`. */
export class AsyncEntries<out Value = unknown> implements AsyncIterable<[label: unknown, value: Value]> {
  readonly #blocks: () => AsyncIterable<Entries<Value>>;

  /** @internal */
  constructor(blocks: () => AsyncIterable<Entries<Value>>) {
    this.#blocks = blocks;
  }

  async *[Symbol.asyncIterator](): AsyncIterableIterator<[label: unknown, value: Value]> {
    for await (const block of this.#blocks()) yield* block;
  }

  /** Each value in turn, without its label. */
  async *values(): AsyncIterableIterator<Value> {
    for await (const block of this.#blocks()) yield* block.values();
  }

  /**
   * A series of what a function returns for each value, under that value's label.
   *
   * @example await quilt.windows({ size: 7 }).apply((week) => week.get('rain').sum())
   */
  apply<Result, const D extends Dtype = never>(
    fn: (value: Value, label: unknown) => Result,
    options?: ApplyOptions<D>,
  ): Promise<Series<Imported<Result, D>>>;
  async apply(fn: unknown, options?: ApplyOptions): Promise<Series> {
    if (typeof fn !== 'function') throw badArgument('apply', 'the first argument', 'a function', fn);
    const results: unknown[] = [];
    const labels: Index[] = [];
    // The results of all the blocks decide the dtype together, so each block gives only its labels.
    for await (const block of this.#blocks())
      labels.push(block.apply((value, label) => results.push(fn(value, label))).index);
    return entriesOf(inTurn(labels), (position) => results[position]).apply((result) => result, options);
  }
}

function inTurn(indexes: readonly Index[]): Index {
  if (indexes.length === 0) return defaultIndex(0);
  const levels = indexes[0].levels.map((_, depth) => concatLevels(indexes.map((index) => index.levels[depth])));
  const lenient = trustedIndex(levels, true);
  return indexes.some(({ allowsRepeats }) => allowsRepeats) || !lenient.isUnique
    ? lenient
    : trustedIndex(levels, false);
}
