import { showValue } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';
import type { Query } from '../../planner/plan/query.js';
import { badArgument } from './arguments.js';

/** For each class that has the verbs, its type with rows of type `Row`. Each adds its own entry. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging.
// biome-ignore lint/correctness/noUnusedVariables: the merged declarations use Row.
export interface Frames<Row> {}

export type FrameKind = keyof Frames<unknown>;

/** Options with an axis, which a lazy frame cannot take: its columns must be known before its rows are. */
export type WithAxis<Options, Kind> = Kind extends 'eager' ? Options & { readonly axis: 'rows' | 'columns' } : never;

export declare const rowType: unique symbol;

/** A frame, lazy or not, whose rows are `Row`s. The property is for the compiler only. */
export interface HasRows<Row> {
  readonly [rowType]: Row;
}

/** What `LazyFrame` and `Frame` share: every verb is defined once, here, for both. */
export abstract class Tabular<Row, Kind extends FrameKind> implements HasRows<Row> {
  declare readonly [rowType]: Row;

  /**
   * The query that gives these rows.
   * @internal
   */
  abstract readonly query: Query;

  /**
   * What a verb returns for its query: a lazy frame holds it, and an eager one runs it.
   * @internal
   */
  abstract follow(query: Query): Frames<unknown>[Kind];

  /**
   * `offset` and `length` mean what they do in a `SlicePlan`.
   * @internal
   */
  sliced(offset: number, length: number | null): Frames<Row>[Kind] {
    return this.follow({ kind: 'slice', inputs: [this.query], offset, length }) as Frames<Row>[Kind];
  }

  /**
   * The query of another frame that a verb of this one reads.
   * @internal
   */
  queryOf(other: unknown, verb: string): Query {
    if (other instanceof Tabular) return other.query;
    throw notAFrame(verb, other);
  }

  /** What `step` returns for this frame and any further arguments, which keeps your own functions in a chain. */
  pipe<Args extends unknown[], Result>(step: (frame: this, ...args: Args) => Result, ...args: Args): Result {
    if (typeof step !== 'function') throw badArgument('pipe', 'the first argument', 'a function', step);
    return step(this, ...args);
  }
}

export function notAFrame(verb: string, value: unknown): SchemaError {
  const advice = value instanceof Promise ? ' Await it first.' : '';
  return new SchemaError(`${verb} needs a Frame or a LazyFrame, but got ${showValue(value)}.${advice}`);
}
