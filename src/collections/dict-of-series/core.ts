import { ComputeError, LabelError, SchemaError } from '../../../planner/errors.js';
import { formatDtype } from '../../../planner/types/dtype.js';
import { labelsOfNames } from '../../labelled/frame/column-labels.js';
import { type Index, pinned } from '../../labelled/index/core.js';
import { Series } from '../../labelled/series/core.js';
import { type CastPolicy, castToType, commonIndexType, type IndexType, isOfType } from './index-types.js';

export interface DictOfSeriesOptions {
  /** The type of label that every series must have. Left out, it is the narrowest that fits the first ones with rows. */
  readonly indexType?: IndexType;
  /** What is done with labels of another type. By default it is `'safe'`. */
  readonly castPolicy?: CastPolicy;
  /** Is told of each series whose labels are cast. */
  readonly onWarning?: (message: string) => void;
  /** Notes of your own, which its methods pass on. */
  readonly attrs?: Readonly<Record<string, unknown>>;
}

export type NamedSeries<T = unknown> = readonly [name: string, series: Series<T>];

/**
 * Named series of `T`s, each with an index of its own, so that none is padded to the labels of the others. A label that
 * a series has no row for is not the same as one whose value is null. It never changes. Make one with `DictOfSeries.from`.
 */
export class DictOfSeries<out T = unknown> {
  /** @internal */
  readonly byName: ReadonlyMap<string, Series<T>>;
  /** @internal */
  readonly series: readonly Series<T>[];
  /** @internal */
  readonly settings: DictOfSeriesOptions;
  private madeColumnIndex: Index | undefined;

  /** @internal */
  constructor(method: string, columns: readonly NamedSeries<T>[], settings: DictOfSeriesOptions) {
    if (settings === undefined) throw new SchemaError('Make a DictOfSeries with DictOfSeries.from().');
    const indexType = settings.indexType ?? commonIndexType(columns.map(([, { index }]) => index));
    this.settings = { ...settings, indexType };
    this.byName = new Map(columns.map(([name, series]) => [name, admitted(method, name, series, this.settings)]));
    this.series = [...this.byName.values()];
  }

  /** The names of the series, in order. */
  get columns(): string[] {
    return [...this.byName.keys()];
  }

  /** The names of the series, as labels. */
  get columnIndex(): Index {
    this.madeColumnIndex ??= labelsOfNames(this.columns);
    return this.madeColumnIndex;
  }

  /** The number of series. */
  get width(): number {
    return this.series.length;
  }

  /** The number of values in all the series, nulls included. */
  get size(): number {
    return this.series.reduce((size, { length }) => size + length, 0);
  }

  /** The type of label that every series has. It is `undefined` until it is set, or a series has a row. */
  get indexType(): IndexType | undefined {
    return this.settings.indexType;
  }

  /** What is done with a new series whose labels are not of the `indexType`. */
  get castPolicy(): CastPolicy {
    return this.settings.castPolicy ?? 'safe';
  }

  /** The notes that it was given. */
  get attrs(): Readonly<Record<string, unknown>> {
    return { ...this.settings.attrs };
  }

  /** Each name with its series. */
  [Symbol.iterator](): IterableIterator<[name: string, series: Series<T>]> {
    return this.byName.entries();
  }

  /**
   * Other series under the same settings.
   * @internal
   */
  holding(method: string, columns: readonly NamedSeries[]): DictOfSeries {
    return new DictOfSeries(method, columns, this.settings);
  }

  /**
   * What `change` makes of each series.
   * @internal
   */
  changed(method: string, change: (series: Series, name: string, position: number) => Series): DictOfSeries {
    return this.holding(
      method,
      Array.from(this, ([name, series], position) => [name, inSeries(name, () => change(series, name, position))]),
    );
  }
}

/** Default labels are pinned, since here they say which rows belong together, and must outlast a selection. */
function admitted<T>(method: string, name: string, series: Series<T>, settings: DictOfSeriesOptions): Series<T> {
  const { indexType = 'any', castPolicy = 'safe', onWarning } = settings;
  let index = pinned(series.index);
  if (!isOfType(index, indexType)) {
    index = inSeries(name, () => castToType(method, index, indexType, castPolicy));
    const [from, to] = [series.index.dtype, index.dtype].map(formatDtype);
    onWarning?.(`${method}: the labels of '${name}' were cast from ${from} to ${to}.`);
  }
  return index === series.index && name === series.name ? series : new Series(series.column, name, index);
}

/** Runs work on one series, and adds its name to any error that the series may be the cause of. */
export function inSeries<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const Kind = [LabelError, SchemaError, ComputeError].find((kind) => error instanceof kind);
    throw Kind ? new Kind(`${(error as Error).message} (In the series '${name}'.)`, { cause: error }) : error;
  }
}
