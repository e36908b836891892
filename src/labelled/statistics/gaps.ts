import { concatLevels, type Level, levelOf, partsOf, pickLabels } from '../../../exec/labels/level.js';
import { isNumeric } from '../../../planner/types/traits.js';
import { badArgument, checkItems } from '../../lazy/arguments.js';
import { checkedIndex, type Index } from '../index/core.js';
import { Series } from '../series/core.js';

type Pair<T> = readonly [label: unknown, value: T];

export class SeriesGaps<T> {
  /**
   * The series with new entries between neighbours: those that `fill` returns for each label and value, and the next.
   * To fill in regular dates, a frame's `upsample` is much quicker.
   *
   * @example series.fillGaps(([a], [b]) => (b - a > 1 ? [[a + 1, 0]] : []))
   */
  fillGaps<Label = unknown, New = T>(
    fill: (before: [Label, T], after: [Label, T]) => Iterable<readonly [Label, New]>,
  ): Series<T | New>;
  fillGaps(this: Series<T>, fill: unknown): Series {
    if (typeof fill !== 'function') throw badArgument('fillGaps', 'the argument', 'a function', fill);
    const pairs = this.toPairs();
    const added: Pair<unknown>[] = [];
    const order: number[] = [];
    for (const [row, pair] of pairs.entries()) {
      const between = row === 0 ? [] : checkItems('fillGaps', 'what the function returns', fill(pairs[row - 1], pair));
      for (const entry of between) order.push(pairs.length + added.push(checkPair(entry)) - 1);
      order.push(row);
    }
    if (added.length === 0) return this;

    // The old entries do not pass through JavaScript values, which may hold less than their dtypes do.
    const column = partsOf(
      extended(
        levelOf(this.column),
        added.map(([, value]) => value),
      ),
    );
    const rows = Int32Array.from(order);
    const levels = withMoreLabels(
      this.index,
      added.map(([label]) => label),
    ).map((level) => pickLabels(level, rows));
    return new Series(column, this.name).picked(rows, checkedIndex('fillGaps', levels, !this.index.allowsRepeats));
  }
}

function checkPair(entry: unknown): Pair<unknown> {
  if (Array.isArray(entry) && entry.length === 2) return entry as [unknown, unknown];
  throw badArgument('fillGaps', 'each new entry', 'a [label, value] pair', entry);
}

function withMoreLabels({ levels, depth }: Index, labels: readonly unknown[]): Level[] {
  return levels.map((level, i) =>
    extended(level, depth === 1 ? labels : labels.map((label) => checkTuple(label, depth)[i])),
  );
}

/** Numbers may widen the dtype. Other values take it on, so that a `Date` among dates is a date. */
function extended(level: Level, values: readonly unknown[]): Level {
  const mayWiden = isNumeric(level.dtype) || level.dtype === 'null';
  const { column } = Series.from(values, { dtype: mayWiden ? undefined : level.dtype });
  return concatLevels([level, levelOf(column, level.name)]);
}

function checkTuple(label: unknown, depth: number): readonly unknown[] {
  if (Array.isArray(label) && label.length === depth) return label;
  throw badArgument('fillGaps', 'each new label', `an array of ${depth}`, label);
}
