import type { Term } from '../../../planner/expr/term.js';
import { flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { Query } from '../../../planner/plan/query.js';
import { len } from '../expr/starts.js';
import { keyTerms } from '../selections.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import { aliasTerm, callTerm, nameTerm } from '../terms.js';
import type { Untyped } from '../types/rows.js';

export interface DescribeOptions {
  /** The quantiles to give, each from 0 to 1. By default they are 0.25, 0.5 and 0.75. */
  readonly percentiles?: readonly number[];
}

export interface ValueCountsOptions {
  /** Whether the commonest come first. By default, and on ties, they come as first seen. */
  readonly sort?: boolean;
  /** Whether each count is given as a share of all the rows. */
  readonly normalize?: boolean;
  /** The name of the counts: by default `'count'`, or `'proportion'` if they are shares. */
  readonly name?: string;
}

const percentiles: Option<readonly number[]> = {
  default: [0.25, 0.5, 0.75],
  expects: 'an array of numbers from 0 to 1',
  accepts: (value): value is readonly number[] =>
    Array.isArray(value) && value.every((item) => typeof item === 'number' && item >= 0 && item <= 1),
  samples: [],
};

const COUNT_OPTIONS = { sort: flag(false), normalize: flag(false), name: optional(text(undefined, [])) };

export class SummaryVerbs<Row, Kind extends FrameKind> {
  /**
   * A row for each of `count`, `null_count`, `mean`, `std`, `min`, the percentiles and `max`, from one pass over the
   * rows. Columns of numbers and booleans give floats and all others text, with null for a statistic that does not apply.
   */
  describe(options?: DescribeOptions): Frames<Untyped>[Kind];
  describe(this: Tabular<Row, Kind>, options?: unknown): unknown {
    return this.follow({
      kind: 'describe',
      inputs: [this.query],
      ...resolveOptions({ percentiles }, options, 'describe'),
    });
  }

  /** Each distinct value of a column, or combination of several, with its number of rows. Null counts as a value. */
  valueCounts(columns: string | readonly string[], options?: ValueCountsOptions): Frames<Untyped>[Kind];
  valueCounts(this: Tabular<Row, Kind>, columns: unknown, options?: unknown): unknown {
    const {
      sort,
      normalize,
      name = normalize ? 'proportion' : 'count',
    } = resolveOptions(COUNT_OPTIONS, options, 'valueCounts');
    const [keys, counts] = [keyTerms('valueCounts', [columns]), nameTerm(name)];
    let query: Query = { kind: 'groupBy', inputs: [this.query], keys, terms: [aliasTerm(len().term, name)] };
    if (sort) query = { kind: 'sort', inputs: [query], keys: [{ term: counts, descending: true, nullsFirst: false }] };
    if (!normalize) return this.follow(query);
    const total: Term = { kind: 'aggregate', fn: 'sum', inputs: [counts], options: {} };
    return this.follow({ kind: 'withColumns', inputs: [query], terms: [callTerm('div', [counts, total])] });
  }
}
