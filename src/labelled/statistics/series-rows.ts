/** The methods that pick or reorder the values of a series. They run as a frame's verbs, and so keep the labels. */
import { checkOptionNames, flag, resolveOptions } from '../../../planner/functions/options.js';
import { distinctNames } from '../../../planner/types/names.js';
import { badArgument } from '../../lazy/arguments.js';
import { col } from '../../lazy/expr/starts.js';
import type { SortOptions } from '../../lazy/sort-terms.js';
import type { Present } from '../../lazy/types/values.js';
import { KEEP_OPTION, type UniqueOptions } from '../../lazy/verbs/rows.js';
import type { SampleOptions } from '../../lazy/verbs/sample.js';
import { Frame } from '../frame/core.js';
import { reindexing } from '../index/align.js';
import { Series } from '../series/core.js';
import { columnAt, tableOf } from '../tables.js';

export interface SeriesUniqueOptions extends Pick<UniqueOptions, 'keep'> {
  /** Whether only neighbours count as repeats, so that each run of equal values becomes one. */
  readonly adjacent?: boolean;
}

const UNIQUE_OPTIONS = { ...KEEP_OPTION, adjacent: flag(false) };

export class SeriesRows<T> {
  /** The first `n` values, 5 by default. A negative `n` leaves that many off the end. */
  head(n?: number): Series<T>;
  head(this: Series<T>, n?: number): Series {
    return backTo(this, this.toFrame().head(n));
  }

  /** The last `n` values, 5 by default. A negative `n` leaves that many off the start. */
  tail(n?: number): Series<T>;
  tail(this: Series<T>, n?: number): Series {
    return backTo(this, this.toFrame().tail(n));
  }

  /** Up to `length` values, or else all, from position `offset` on. A negative offset counts from the end. */
  slice(offset: number, length?: number): Series<T>;
  slice(this: Series<T>, offset: number, length?: number): Series {
    return backTo(this, this.toFrame().slice(offset, length));
  }

  /** The values from last to first. */
  reverse(): Series<T>;
  reverse(this: Series<T>): Series {
    return backTo(this, this.toFrame().reverse());
  }

  /** Values drawn at random, each as likely as any other. */
  sample(...args: [n?: number, options?: Omit<SampleOptions, 'n' | 'fraction'>] | [options: SampleOptions]): Series<T>;
  sample(this: Series<T>, ...args: Parameters<Frame['sample']>): Series {
    return backTo(this, this.toFrame().sample(...args));
  }

  /** The values that are not null, false, zero, NaN or empty. */
  dropFalsy(): Series<Present<T>>;
  dropFalsy(this: Series<T>): Series {
    return this.filter(this.isFalsy().not());
  }

  /** Each value once, by default where it is first seen. Null counts as one. */
  unique(options?: SeriesUniqueOptions): Series<T>;
  unique(this: Series<T>, options?: unknown): Series {
    const { keep, adjacent } = resolveOptions(UNIQUE_OPTIONS, options, 'unique');
    const keys: Series = adjacent ? this.rleId() : this;
    return this.filter(keys.isDuplicated({ keep }).not());
  }
}

/** The methods whose static types are those of an expression. */
export class SeriesArranging {
  filter(this: Series, condition: unknown): Series {
    const frame = withKeys('filter', this, [condition]);
    return backTo(this, frame.filter(col(frame.columns[1])));
  }

  dropNulls(this: Series): Series {
    return this.filter(this.isNotNull());
  }

  sort(this: Series, options?: SortOptions): Series {
    const frame = withKeys('sort', this, []);
    return backTo(this, frame.sort(frame.columns, checkSortOptions('sort', options)));
  }

  sortBy(this: Series, by: unknown, options?: SortOptions): Series {
    const frame = withKeys('sortBy', this, [by].flat());
    return backTo(this, frame.sort(frame.columns.slice(1), checkSortOptions('sortBy', options)));
  }
}

function checkSortOptions(method: string, options: unknown): SortOptions {
  return checkOptionNames(['descending', 'nullsLast'], options, method);
}

/** The series, and after it each key's values for its labels. */
function withKeys(method: string, series: Series, keys: readonly unknown[]): Frame {
  const matched = keys.map((key) => {
    if (key instanceof Series) return key.picked(reindexing(key.index, series.index), series.index);
    throw badArgument(method, 'what a series is arranged by', 'another series', key);
  });
  const all = [series, ...matched];
  const names = distinctNames(all.map(({ name }) => name ?? 'series'));
  const columns = all.map(({ column }, i) => ({ ...column, name: names[i] }));
  return new Frame(tableOf(columns, series.length), undefined, series.index);
}

/** A frame's first column, under the name of the series that it came from. */
function backTo({ name }: Series, frame: Frame): Series {
  return new Series(columnAt(frame.table, 0), name, frame.index);
}
