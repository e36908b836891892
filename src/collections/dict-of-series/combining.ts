import { checkOptionNames, flag, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { Frame } from '../../labelled/frame/core.js';
import { type Index, pinned } from '../../labelled/index/core.js';
import { entriesOf } from '../../labelled/iterate/entries.js';
import { Series } from '../../labelled/series/core.js';
import type { Cell } from '../../labelled/statistics/signatures.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Stored } from '../../lazy/types/values.js';
import { rowsAmong } from './aligning.js';
import { requireSeries } from './columns.js';
import { DictOfSeries, inSeries } from './core.js';
import { namedSeries } from './from.js';
import { noSeries, seriesByName, withNamesOf } from './operands.js';
import { stackedLabels, stackedValues, uniqueIndexes } from './stacking.js';

/** The labels that are in any series, in every one, in just one, or in several. */
export type LabelSet = 'union' | 'all' | 'intersection' | 'shared' | 'uniques' | 'non-uniques';

export interface CombineFirstOptions {
  /** True keeps the nulls, so that only rows and series that were not there are taken from the other. */
  readonly keepNulls?: boolean;
}

export interface ReduceColumnsOptions<T = unknown> {
  /** The series to start from, or the name of one of them. The result then has its labels. */
  readonly initial?: string | Series<T>;
  /** True passes over nulls, as if those rows were not there. */
  readonly skipNulls?: boolean;
}

type Table = DictOfSeries | Frame;
type ValueOfTable<Other> = Other extends DictOfSeries<infer T> ? T : Other extends Frame<infer Row> ? Cell<Row> : never;
type Reducer<T = unknown> = { bivariant(sofar: Series<T>, next: Series<T>): Series<T> }['bivariant'];

const LABEL_SETS = oneOf<LabelSet>('union', 'all', 'intersection', 'shared', 'uniques', 'non-uniques');

/** Series with each other, and with those of another table. */
export class DictCombining<T> {
  /**
   * The labels that are in any series (`'union'` or `'all'`, the default), in every one (`'intersection'` or `'shared'`),
   * in just one (`'uniques'`), or in several (`'non-uniques'`). They ascend if every series' do, or else come as first seen.
   */
  indexOf(which?: LabelSet): Index;
  indexOf(this: DictOfSeries, which: unknown = 'union'): Index {
    if (!LABEL_SETS.accepts(which)) throw badArgument('indexOf', 'the argument', LABEL_SETS.expects, which);
    const sets = this.series.map(({ index }) => index.unique());
    const counts = stackedLabels('indexOf', sets).counts();
    const least = { union: 1, all: 1, intersection: this.width, shared: this.width, uniques: 1, 'non-uniques': 2 };
    const { index } = counts.loc(counts.isBetween(least[which], which === 'uniques' ? 1 : this.width));
    return sets.every((set) => set.isSorted()) && !index.isSorted() ? index.sort() : index;
  }

  /** Its own values, and those of `other` where it has a null, no row, or no series of that name. */
  combineFirst<Other extends Table>(other: Other, options?: CombineFirstOptions): DictOfSeries<T | ValueOfTable<Other>>;
  combineFirst(this: DictOfSeries, other: unknown, options?: unknown): DictOfSeries {
    const { keepNulls } = resolveOptions({ keepNulls: flag(false) }, options, 'combineFirst');
    return merged('combineFirst', this, other, (own, fresh) =>
      keepNulls ? extended(own, fresh) : Series.overlay(own, fresh),
    );
  }

  /** The values of `other`, nulls too, wherever that has a row. The rest stay. */
  update<Other extends Table>(other: Other): DictOfSeries<T | ValueOfTable<Other>>;
  update(this: DictOfSeries, other: unknown): DictOfSeries {
    return merged('update', this, other, (own, fresh) => own.update(fresh));
  }

  /**
   * Folds the series into one, from left to right. `fn` gets the result so far and the next series, both cut to the
   * labels that they share, and gives a value for each. A label that only one of them has keeps its value.
   *
   * @example sensors.reduceColumns((sofar, next) => sofar.add(next))
   */
  reduceColumns(fn: Reducer<T>, options?: ReduceColumnsOptions<T>): Series<T>;
  reduceColumns(this: DictOfSeries, given: unknown, options?: unknown): Series {
    const method = 'reduceColumns';
    const fn = checkFunction<Reducer>(method, given);
    const { initial, ...others } = checkOptionNames(['initial', 'skipNulls'], options, method);
    const { skipNulls } = resolveOptions({ skipNulls: flag(false) }, others, method);
    const start = initial === undefined || initial instanceof Series ? initial : requireSeries(method, this, initial);
    const labels = start ? pinned(start.index) : this.indexOf();
    const usable = (series: Series): Series => (skipNulls ? series.dropNulls() : series);
    let sofar = start ? usable(start.picked(null, labels)) : noSeries();
    // Only labels that meet another go through the fold, which would otherwise copy all the rest at every step.
    const meeting = start ?? this.indexOf('non-uniques').toSeries();
    for (const [name, series] of this.aloc(meeting, { useBool: false }))
      if (name !== initial) sofar = inSeries(name, () => folded(sofar, usable(series), fn));
    if (!start && meeting.length < labels.length) sofar = extended(sofar, loneValues(this));
    return new Series(sofar.reindex(labels).column, undefined, labels);
  }

  /** What a function makes of each series, as a `DictOfSeries`. The index type is worked out afresh. */
  apply<Value>(fn: (series: Series<T>, name: string) => Series<Value> | readonly Value[]): DictOfSeries<Stored<Value>>;
  /** The one value that a function gives for each series, by name. */
  apply<Value>(fn: (series: Series<T>, name: string) => Value): Series<Stored<Value>>;
  apply(this: DictOfSeries, given: unknown): DictOfSeries | Series {
    const fn = checkFunction<(series: Series, name: string) => unknown>('apply', given);
    const results = Array.from(this, ([name, series]) => [name, inSeries(name, () => fn(series, name))]);
    if (!results.every(([, result]) => result instanceof Series || Array.isArray(result)))
      return entriesOf(this.columnIndex, (position) => results[position][1]).apply((result) => result);
    return new DictOfSeries('apply', namedSeries('apply', results), { ...this.settings, indexType: undefined });
  }
}

function checkFunction<Fn>(method: string, fn: unknown): Fn {
  if (typeof fn === 'function') return fn as Fn;
  throw badArgument(method, 'the first argument', 'a function', fn);
}

/** The other's labels are brought to the index type first, so that they meet the rows that they stand for. */
function merged(
  method: string,
  dict: DictOfSeries,
  other: unknown,
  merge: (own: Series, fresh: Series) => Series,
): DictOfSeries {
  const newcomers = dict.holding(method, [...seriesByName(method, other)]);
  return withNamesOf(method, dict, [newcomers]).changed(method, (own, name) => {
    const fresh = newcomers.get(name);
    return fresh && dict.has(name) ? merge(own, fresh) : (fresh ?? own);
  });
}

/** The series with the rows of `other` whose labels it lacks. */
function extended(series: Series, other: Series): Series {
  return series.length === 0 ? other : series.update(other).update(series);
}

/** The values whose labels only one series has. */
function loneValues(dict: DictOfSeries): Series {
  const labels = stackedLabels('reduceColumns', uniqueIndexes('reduceColumns', dict));
  const stacked = new Series(stackedValues(dict.series.map(({ column }) => column)), undefined, labels);
  const lone = labels.unique({ keep: 'none' });
  return stacked.picked(rowsAmong(labels, lone), lone);
}

function folded(sofar: Series, next: Series, fn: Reducer): Series {
  const left = sofar.picked(rowsAmong(sofar.index, next.index));
  if (left.length === 0) return sofar.length === 0 ? next : sofar.update(next);
  const result: unknown = fn(left, next.reindex(left.index));
  if (!(result instanceof Series) || result.length !== left.length)
    throw badArgument('reduceColumns', 'what the function gives', `a series of ${left.length} values`, result);
  const fresh = result.index.isDefault ? result.picked(null, left.index) : result;
  return left.length === sofar.length && left.length === next.length ? fresh : sofar.update(next).update(fresh);
}
