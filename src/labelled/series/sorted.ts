import type { ValueOptions } from '../../../exec/values/export.js';
import { toColumn } from '../../../exec/values/to-column.js';
import { callbackOption, dtypeOption } from '../../../planner/functions/conversion.js';
import { optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Defaults, HandedOut, Stored } from '../../lazy/types/values.js';
import { showLabel } from '../errors.js';
import { alignIndexes } from '../index/align.js';
import { requireAscending, spanOfBound } from '../index/select.js';
import { checkValueOptions } from '../value-options.js';
import { Series } from './core.js';

/** What to make of each label in the union of two series. */
export interface Combiners<Left, Right, Result> {
  both(left: Left, right: Right, label: unknown): Result;
  /** For a label that only this series has. By default its value stays. */
  left?(value: Left, label: unknown): Result;
  /** For a label that only the other has. By default its value stays. */
  right?(value: Right, label: unknown): Result;
  /** The dtype of the results. Left out, it is inferred from them. */
  readonly dtype?: Dtype;
}

const COMBINERS = {
  both: callbackOption,
  left: optional(callbackOption),
  right: optional(callbackOption),
  dtype: optional(dtypeOption),
};

type Pair<T, Options> = [label: unknown, value: HandedOut<T, Options>] | undefined;

/** Series whose labels are in order, such as those of times. */
export class SeriesSorted<T> {
  /**
   * The last label that is no later than this one, with its value, or `undefined` if there is none. The labels must be
   * ascending. An ISO prefix such as `'2024-03'` stands for the end of its period.
   */
  atOrBefore<const Options extends ValueOptions = Defaults>(label: unknown, options?: Options): Pair<T, Options>;
  atOrBefore(this: Series<T>, label: unknown, options?: unknown): unknown {
    return nearest('atOrBefore', this, label, options);
  }

  /** Like `atOrBefore`, the first label that is no earlier than this one. An ISO prefix stands for the start of its period. */
  atOrAfter<const Options extends ValueOptions = Defaults>(label: unknown, options?: Options): Pair<T, Options>;
  atOrAfter(this: Series<T>, label: unknown, options?: unknown): unknown {
    return nearest('atOrAfter', this, label, options);
  }

  /**
   * A value for each label of either series, from one of three functions. They are called in the order of the union,
   * which is ascending if both series are. A label whose value is null counts as present.
   *
   * @example stock.combine(sold, { both: (had, gone) => had - gone, right: (gone) => -gone })
   */
  combine<Left, Right, Result, Given>(
    this: Series<Left>,
    other: Series<Right>,
    combiners: Given & Combiners<Left, Right, Result>,
  ): Series<
    | Stored<Result>
    | (Given extends { left: unknown } ? never : Left)
    | (Given extends { right: unknown } ? never : Right)
  >;
  combine(this: Series<T>, other: unknown, given: unknown): Series {
    if (!(other instanceof Series)) throw badArgument('combine', 'the other side', 'a Series', other);
    const { both, left, right, dtype } = resolveOptions(COMBINERS, given, 'combine') as Combiners<
      unknown,
      unknown,
      unknown
    >;
    const { index, positions } = alignIndexes('combine', [this.index, other.index]);
    const [labelAt, leftAt, rightAt] = [index.reader(), this.reader, other.reader];
    const values = Array.from({ length: index.length }, (_, row) => {
      const [i, j] = [positions[0]?.[row] ?? row, positions[1]?.[row] ?? row];
      if (j < 0) return left ? left(leftAt(i), labelAt(row)) : leftAt(i);
      if (i < 0) return right ? right(rightAt(j), labelAt(row)) : rightAt(j);
      return both(leftAt(i), rightAt(j), labelAt(row));
    });
    const place = (row: number): string => `combine: the value for ${showLabel(labelAt(row))}`;
    return new Series(toColumn(values, { dtype, place }), this.name, index);
  }
}

function nearest(method: 'atOrBefore' | 'atOrAfter', series: Series, label: unknown, given: unknown): unknown {
  const { index, length } = series;
  const options = given === undefined ? undefined : checkValueOptions(method, given);
  if (label === null || label === undefined) throw badArgument(method, 'the label', 'other than null', label);
  requireAscending(method, index);
  if (length === 0) return undefined;
  const { first, last } = spanOfBound(method, index, label);
  const row =
    method === 'atOrBefore' ? index.lookup.countBefore(last, true) - 1 : index.lookup.countBefore(first, false);
  // Null labels sort last, but are not later than anything.
  if (row < 0 || row >= length || index.levels[0].column.valid?.[row] === 0) return undefined;
  return [index.reader(options)(row), series.iat(row, options)];
}
