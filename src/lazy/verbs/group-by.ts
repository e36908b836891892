import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import type { Query } from '../../../planner/plan/query.js';
import { checkString } from '../arguments.js';
import { len } from '../expr/starts.js';
import { outputTerms } from '../selections.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument } from '../types/names.js';
import type { Flat, Untyped } from '../types/rows.js';
import type { Outputs, Selected } from '../types/selections.js';

/** A frame whose rows are in groups, waiting to be aggregated. `Keys` is the row type of the keys. */
export class GroupBy<Row = unknown, Keys = Untyped, Kind extends FrameKind = FrameKind> {
  private readonly frame: Tabular<Row, Kind>;
  /** The query that computes some aggregates for each group. */
  private readonly summarize: (terms: readonly Term[]) => Query;

  /** @internal */
  constructor(frame: Tabular<Row, Kind>, summarize: (terms: readonly Term[]) => Query) {
    this.frame = frame;
    this.summarize = summarize;
  }

  /**
   * A row for each group, in the order in which the groups are first seen: its keys, and then the aggregates.
   *
   * @example frame.groupBy('origin').agg({ mean: col('delay').mean(), flights: len(), top: 'max(delay)' })
   */
  agg<const Given extends readonly Argument<Outputs<Row>>[]>(
    ...aggregates: Given
  ): Frames<Flat<Keys & Selected<Row, Given>>>[Kind];
  agg(...aggregates: unknown[]): unknown {
    return this.frame.follow(this.summarize(outputTerms('agg', aggregates)));
  }

  /** The keys of each group and its number of rows, in a column that is called `'len'` by default. */
  len<Column extends string = 'len'>(
    name?: Column,
  ): Frames<Flat<Keys & (string extends Column ? Untyped : Record<Column, number>)>>[Kind];
  len(name = 'len'): unknown {
    return this.agg(len().alias(checkString('len', 'the name', name)));
  }
}

export class GroupByVerb<Row, Kind extends FrameKind> {
  /** Groups the rows by keys, which are given as the columns of `select` are. Null keys make a group too. */
  groupBy<const Given extends readonly Argument<AnyName<Row>, Outputs<Row>>[]>(
    ...keys: AllChecked<Row, Given, Outputs<Row>>
  ): GroupBy<Row, Selected<Row, Given>, Kind>;
  groupBy(this: Tabular<Row, Kind>, ...keys: unknown[]): unknown {
    const terms = outputTerms('groupBy', keys);
    if (terms.length === 0) throw new SchemaError('groupBy needs a key. To aggregate all the rows, use select().');
    return new GroupBy(this, (summaries) => ({ kind: 'groupBy', inputs: [this.query], keys: terms, terms: summaries }));
  }
}
