/** A `DictOfSeries` has the methods of an expression, and runs them on each series. */
import { distinctLabels } from '../../../exec/labels/match.js';
import type { plainAggregates } from '../../../planner/functions/table.js';
import { computeColumns } from '../../labelled/columnwise.js';
import { splitAxis } from '../../labelled/frame/cellwise.js';
import type { Frame } from '../../labelled/frame/core.js';
import type { IndexLike } from '../../labelled/index/from.js';
import type { Axis } from '../../labelled/index/select.js';
import { evaluate, Series } from '../../labelled/series/core.js';
import { installAlong, SUMMARIES } from '../../labelled/statistics/derived.js';
import { byLane, type Formula } from '../../labelled/statistics/lanes.js';
import type { FrameStatistics } from '../../labelled/statistics/signatures.js';
import { columnAt } from '../../labelled/tables.js';
import { Computable, type TermBuilder } from '../../lazy/expr/computable.js';
import { define } from '../../lazy/install.js';
import { isSummary, nameTerm } from '../../lazy/terms.js';
import type { Literal } from '../../lazy/types/values.js';
import { DictOfSeries, inSeries } from './core.js';
import { OPERAND_OPTIONS, type OperandOptions, partsByName, withNamesOf } from './operands.js';
import { stackedLabels, stackedValues, uniqueIndexes } from './stacking.js';

declare module '../../lazy/expr/computable.js' {
  interface Computed<T> {
    dict: { each: DictOfSeries<T>; all: Series<T>; operand: Series | Frame; options: OperandOptions };
  }
}

/** The methods of a series that pick or move its rows, and that an expression lacks or has in another sense. */
const ROW_METHODS = ['head', 'tail', 'slice', 'reverse', 'sample', 'unique', 'dropFalsy', 'sortIndex'] as const;

type SummaryName = (keyof typeof plainAggregates | 'range') & keyof FrameStatistics<unknown>;

type RowMethods<T> = {
  readonly [Name in keyof Series as Name & (typeof ROW_METHODS)[number]]: (
    ...args: Parameters<Extract<Series[Name], (...args: never) => unknown>>
  ) => DictOfSeries<T>;
};

export interface DictComputing<T>
  extends Omit<Computable<T, 'dict'>, SummaryName | keyof RowMethods<T> | symbol | 'compute' | 'computePair'>,
    Pick<FrameStatistics<Record<string, T>>, SummaryName>,
    RowMethods<T> {
  /** Every series on the same labels. One that it lacks gets null, or `fillValue`. */
  reindex(labels: IndexLike, options?: { readonly fillValue?: Literal }): DictOfSeries<T | null>;
}

/** The values of a `DictOfSeries`, as the receiver of an expression's methods. */
class Values extends Computable<unknown, 'dict'> {
  constructor(
    private readonly dict: DictOfSeries,
    private readonly axis: Axis = 'rows',
  ) {
    super();
  }

  compute<Result>(method: string, operands: readonly unknown[], build: TermBuilder): Result {
    if (!isSummary(build([this, ...operands].map(() => nameTerm('')))))
      return this.each(method, operands, (series, own) => series.compute(method, own, build)) as Result;
    const summaries = this.each(
      method,
      operands,
      (series, own) => new Series(columnAt(evaluate(method, [series, ...own], build).result, 0)),
      this.dict.withOptions({ indexType: 'any' }),
    );
    const values = stackedValues(summaries.series.map(({ column }) => column));
    return new Series(values, undefined, summaries.columnIndex) as Result;
  }

  override computePair(method: string, other: unknown, options: unknown, build: TermBuilder): DictOfSeries {
    return this.each(method, [other], (series, [own]) => series.computePair!(method, own, options, build) as Series);
  }

  /** What `work` makes of each series and its own part of each operand. */
  each(
    method: string,
    operands: readonly unknown[],
    work: (series: Series, operands: unknown[]) => Series,
    receiver: DictOfSeries = this.dict,
  ): DictOfSeries {
    const parts = operands.map((operand) => partsByName(method, this.dict, operand, this.axis));
    const ownOf = (name: string): unknown[] => parts.map((partFor) => partFor(name));
    return withNamesOf(method, receiver, operands).changed(method, (series, name) => work(series, ownOf(name)));
  }
}

/** Calls an expression's method on the values. The option `axis` is not the expression's. */
function onValues(dict: DictOfSeries, method: string, args: readonly unknown[]): unknown {
  const [rest, axis] = splitAxis(method, args, OPERAND_OPTIONS);
  const values = new Values(dict, axis);
  return Reflect.get(values, method).apply(values, rest);
}

/** Calls a series' own method on each. A table among the arguments brings no new names. */
function onEachSeries(dict: DictOfSeries, method: string, args: readonly unknown[]): DictOfSeries {
  const parts = args.map((arg) => (method === 'reindex' ? () => arg : partsByName(method, dict, arg, 'rows')));
  return dict.changed(method, (series, name) => {
    const own = parts.map((partFor) => partFor(name));
    return Reflect.get(series, method).apply(series, own);
  });
}

/** An aggregate of each series, or at each label of the series that have a row there. */
function summariesAlong(method: string, dict: DictOfSeries, axis: Axis, formula: Formula): Series {
  if (axis === 'rows') {
    const summaries = Array.from(dict, ([name, { column, length }]) =>
      inSeries(name, () => computeColumns(length, [[{ ...column, name }]], ([values]) => formula(values))[0]),
    );
    return new Series(stackedValues(summaries), undefined, dict.columnIndex);
  }
  const labels = stackedLabels(method, uniqueIndexes(method, dict));
  const cells = { ...stackedValues(dict.series.map(({ column }) => column)), name: 'values' };
  const summaries = new Series(byLane(cells, distinctLabels(labels.levels).ids, formula), undefined, labels.unique());
  return dict.series.every(({ index }) => index.isSorted()) ? summaries.sortIndex() : summaries;
}

/** Gives `DictOfSeries` each aggregate, method and accessor of an expression for which it has none of its own. */
export function installComputing(): void {
  installAlong(DictOfSeries, SUMMARIES, summariesAlong);
  const members = Object.getOwnPropertyDescriptors(Computable.prototype);
  for (const name of new Set([...Object.keys(members), ...ROW_METHODS, 'reindex'])) {
    if (name in DictOfSeries.prototype) continue;
    // Each call of `map` guesses at the dtype of its results, so that each series needs its own.
    const run = Object.hasOwn(Series.prototype, name) || name === 'map' ? onEachSeries : onValues;
    function method(this: DictOfSeries, ...args: unknown[]): unknown {
      return run(this, name, args);
    }
    function accessor(this: DictOfSeries): unknown {
      return Reflect.get(new Values(this), name);
    }
    define(DictOfSeries, name, members[name]?.get ? { get: accessor } : { value: method, writable: true });
  }
}
