import { pickLabels } from '../../../exec/labels/level.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { badArgument } from '../../lazy/arguments.js';
import { showLabel } from '../errors.js';
import { type Index, trustedIndex } from '../index/core.js';
import { Series } from '../series/core.js';
import { type Imported, importColumn } from '../series/from.js';

export interface ApplyOptions<D extends Dtype = Dtype> {
  /** The name of the series. */
  readonly name?: string;
  /** The dtype of the results. Left out, it is inferred from them. */
  readonly dtype?: D;
}

/** Starts from the beginning, and gives each value after the position of its label. */
type Walk<Value> = () => Iterable<readonly [position: number, value: Value]>;

const APPLY_OPTIONS = { name: optional(text(undefined, [])), dtype: optional(dtypeOption) };

/** An iterable of `[label, value]`. Each value is made when it is reached, and each loop starts from the first. */
export class Entries<out Value = unknown, out Label = unknown> implements Iterable<[Label, Value]> {
  readonly #labels: Index<Label>;
  readonly #walk: Walk<Value>;

  /** @internal */
  constructor(labels: Index<Label>, walk: Walk<Value>) {
    this.#labels = labels;
    this.#walk = walk;
  }

  *[Symbol.iterator](): IterableIterator<[Label, Value]> {
    const label = this.#labels.reader();
    for (const [position, value] of this.#walk()) yield [label(position), value];
  }

  /** Each value in turn, without its label. */
  *values(): IterableIterator<Value> {
    for (const [, value] of this.#walk()) yield value;
  }

  /**
   * A series of what a function returns for each value, under that value's label.
   *
   * @example series.windows({ size: 3 }).apply((window) => window.median())
   */
  apply<Result, const D extends Dtype = never>(
    fn: (value: Value, label: Label) => Result,
    options?: ApplyOptions<D>,
  ): Series<Imported<Result, D>>;
  apply(fn: unknown, given?: unknown): Series {
    if (typeof fn !== 'function') throw badArgument('apply', 'the first argument', 'a function', fn);
    const { name, dtype } = resolveOptions(APPLY_OPTIONS, given, 'apply');
    const label = this.#labels.reader();
    const positions: number[] = [];
    const results: unknown[] = [];
    for (const [position, value] of this.#walk()) {
      positions.push(position);
      results.push(fn(value, label(position)));
    }
    const place = (row: number): string => `apply: the result for ${showLabel(label(positions[row]))}`;
    const column = importColumn('apply', 'the results', results, { dtype, place });
    return new Series(column, name, labelsOf(this.#labels, Int32Array.from(positions)));
  }
}

/** The entries of a value for each label. */
export function entriesOf<Value>(labels: Index, valueAt: (position: number) => Value): Entries<Value> {
  return new Entries(labels, function* () {
    for (let position = 0; position < labels.length; position++) yield [position, valueAt(position)];
  });
}

/** The labels at some positions, which never fall. */
function labelsOf(labels: Index, positions: Int32Array): Index {
  const repeats = positions.some((position, i) => position === positions[i - 1]);
  if (!repeats && positions.length === labels.length) return labels;
  return trustedIndex(
    labels.levels.map((level) => pickLabels(level, positions)),
    labels.allowsRepeats || repeats,
  );
}
