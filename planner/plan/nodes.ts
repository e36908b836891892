/**
 * Bound plans. Rows flow from `inputs` up, in a defined order unless a node says `ordered: false`.
 * A plan is a tree: a query that is used twice is bound twice, with ids of its own each time.
 */
import {
  type AggregateNode,
  columnOf,
  type Direction,
  type ExprNode,
  type Field,
  type WindowNode,
} from '../expr/nodes.js';
import type { Int } from '../types/scalar.js';
import type { Source } from './source.js';

export type Plan =
  | ScanPlan
  | FilterPlan
  | ProjectPlan
  | AggregatePlan
  | WindowPlan
  | JoinPlan
  | SortPlan
  | SlicePlan
  | ConcatPlan
  | RowIndexPlan
  | ExplodePlan
  | UnpivotPlan
  | AsofJoinPlan
  | SamplePlan
  | PickPlan
  | MapBatchesPlan
  | RecursivePlan
  | LastRoundPlan
  | CounterPlan
  | SharedPlan
  | EmptyPlan;

/** A column and how to compute it. To pass an input column on, `field` is that column and `expr` reads it. */
export interface Computed<E extends ExprNode = ExprNode> {
  readonly field: Field;
  readonly expr: E;
}

export interface ScanColumn extends Field {
  /** Its position among the source's columns. */
  readonly position: number;
}

/** Reads `columns`, keeps the rows that pass each of `filters` in turn, and stops after `limit` of them. */
export interface ScanPlan {
  readonly kind: 'scan';
  readonly inputs: readonly [];
  readonly source: Source;
  readonly columns: readonly ScanColumn[];
  readonly filters: readonly ExprNode[];
  readonly limit: number | null;
}

export interface FilterPlan {
  readonly kind: 'filter';
  readonly inputs: readonly [Plan];
  readonly predicate: ExprNode;
}

/** Gives exactly `columns`. Each reads the input, never its neighbours. */
export interface ProjectPlan {
  readonly kind: 'project';
  readonly inputs: readonly [Plan];
  readonly columns: readonly Computed[];
}

/** Gives `keys` and then `aggregates`, all with new ids: a row for each group, or one row if there are no keys. */
export interface AggregatePlan {
  readonly kind: 'aggregate';
  readonly inputs: readonly [Plan];
  readonly keys: readonly Computed[];
  readonly aggregates: readonly Computed<AggregateNode>[];
  /** Whether groups must come in the order in which they were first seen. */
  readonly ordered: boolean;
}

/** The input's rows in their order, with a column more for each window. All have the same partition and order keys. */
export interface WindowPlan {
  readonly kind: 'window';
  readonly inputs: readonly [Plan];
  readonly windows: readonly Computed<WindowNode>[];
  /** For windows that rank: a row that all of them rank past this may be left out, or given any rank past it. */
  readonly top?: number;
}

export const JOIN_KINDS = ['inner', 'left', 'right', 'full', 'semi', 'anti', 'cross'] as const;
export type JoinKind = (typeof JOIN_KINDS)[number];

/** Two sides that must be equal. They have one dtype, or are integers and decimals of one scale. */
export interface JoinKey {
  readonly left: ExprNode;
  readonly right: ExprNode;
  /** Whether null matches null. */
  readonly nullsEqual: boolean;
}

/**
 * Pairs the rows whose `keys` are equal and that then meet `condition`. A cross join is an inner one with neither.
 * Gives the left columns and then, unless it is a semi or anti join, the right ones.
 *
 * In order, pairs follow the left rows, and those of one left row follow the right rows; a full join ends with the
 * unmatched right rows. A right join is a left join in a mirror.
 */
export interface JoinPlan {
  readonly kind: 'join';
  readonly inputs: readonly [left: Plan, right: Plan];
  readonly how: Exclude<JoinKind, 'cross'>;
  readonly keys: readonly JoinKey[];
  readonly condition: ExprNode | null;
  readonly ordered: boolean;
  /** The side to hold in memory, if not the usual one: the right, or the left of a right join. It changes no result. */
  readonly build?: 'left' | 'right';
  /** Whether the keys of that side go to the scans under the other, to drop rows that cannot match. */
  readonly filtersProbe?: boolean;
}

export const ASOF_STRATEGIES = ['backward', 'forward', 'nearest'] as const;
export type AsofStrategy = (typeof ASOF_STRATEGIES)[number];

/**
 * Pairs each left row, in order, with at most one of the right rows whose `keys` equal its own: the last whose `on` is
 * not greater, the first whose `on` is not less, or the last of the nearest. Gives the left columns and then the right.
 */
export interface AsofJoinPlan {
  readonly kind: 'asofJoin';
  readonly inputs: readonly [left: Plan, right: Plan];
  readonly how: 'inner' | 'left';
  readonly keys: readonly JoinKey[];
  /** A null on either side matches nothing. */
  readonly on: Omit<JoinKey, 'nullsEqual'>;
  readonly strategy: AsofStrategy;
  readonly allowExactMatches: boolean;
  /** The most by which the two sides of `on` may differ, as a float or in the integers that stand for their values. */
  readonly tolerance: Int | null;
  /** Whether it is an error if the right rows of some keys do not ascend in `on`. Otherwise they are sorted. */
  readonly sorted: boolean;
}

export type { Direction };

export interface SortKey extends Direction {
  readonly expr: ExprNode;
}

/** A stable sort. With a `limit` it is a top-k, and gives only that many rows. */
export interface SortPlan {
  readonly kind: 'sort';
  readonly inputs: readonly [Plan];
  readonly keys: readonly SortKey[];
  readonly limit: number | null;
}

/**
 * Up to `length` rows from `offset` on. A negative offset counts from the end, and stops at the first row.
 * A null length takes all that remain, and a negative one leaves that many off the end.
 */
export interface SlicePlan {
  readonly kind: 'slice';
  readonly inputs: readonly [Plan];
  readonly offset: number;
  readonly length: number | null;
}

export interface ConcatColumn {
  readonly field: Field;
  /** The column of each input that goes into it. All have its dtype. */
  readonly from: readonly Field[];
}

/** The rows of each input in turn. */
export interface ConcatPlan {
  readonly kind: 'concat';
  readonly inputs: readonly Plan[];
  readonly columns: readonly ConcatColumn[];
}

/** The input's columns, and then `field`, which counts the rows from `offset`. */
export interface RowIndexPlan {
  readonly kind: 'rowIndex';
  readonly inputs: readonly [Plan];
  readonly field: Field;
  readonly offset: number;
}

/**
 * A row for each item of some lists, which must be equally long in each row. Gives the input's columns, with each
 * `field` in the place of the list that it is `from`.
 */
export interface ExplodePlan {
  readonly kind: 'explode';
  readonly inputs: readonly [Plan];
  readonly columns: readonly { readonly field: Field; readonly from: Field }[];
  /** Whether an empty list gives a row of null, and not none. */
  readonly emptyAsNull: boolean;
  /** Whether a null list does. */
  readonly keepNulls: boolean;
  /** Whether the lists may differ in length after all, in which case the shorter ones end in nulls. */
  readonly padded?: boolean;
}

/** All the rows once for each of `on` in turn: their `index` columns, that column's name, and its value. */
export interface UnpivotPlan {
  readonly kind: 'unpivot';
  readonly inputs: readonly [Plan];
  readonly index: readonly Field[];
  /** There is at least one, and all have the dtype of `value`. */
  readonly on: readonly Field[];
  readonly variable: Field;
  readonly value: Field;
}

export interface Sampling {
  readonly size: { readonly n: number } | { readonly fraction: number };
  readonly withReplacement: boolean;
  /** Whether the rows come in a random order, and not in the input's. */
  readonly shuffle: boolean;
  readonly seed: number;
}

/** Rows at positions that depend only on `sampling` and on how many rows there are. */
export interface SamplePlan {
  readonly kind: 'sample';
  readonly inputs: readonly [Plan];
  readonly sampling: Sampling;
}

/** A function from all of a table's labels to some of its rows. Only the executor looks inside. */
export interface PickerRef {
  readonly kind: 'picker';
}

/** The rows that `picker` chooses by their `keys`, in its order. It may fail, even if there are no rows. */
export interface PickPlan {
  readonly kind: 'pick';
  readonly inputs: readonly [Plan];
  readonly keys: readonly Field[];
  readonly picker: PickerRef;
}

/** A user's function from rows to rows. Only the executor looks inside. */
export interface BatchCallback {
  readonly kind: 'batchCallback';
}

/** What `callback` gives for each batch of the columns that it `reads`. No rule may change what it sees. */
export interface MapBatchesPlan {
  readonly kind: 'mapBatches';
  readonly inputs: readonly [Plan];
  readonly callback: BatchCallback;
  readonly reads: readonly Field[];
  readonly fields: readonly Field[];
}

/** Ties a recursive node to the nodes in its step that read its rows. They are told apart by identity. */
export interface Loop {
  readonly name: string;
}

/**
 * The rows of `start`, and then those of `step`, round after round until one gives none. Both have columns like
 * `fields`, in order. What `step` gives depends on the round before, so it cannot be run once and kept.
 */
export interface RecursivePlan {
  readonly kind: 'recursive';
  readonly inputs: readonly [start: Plan, step: Plan];
  readonly loop: Loop;
  readonly fields: readonly Field[];
  /** Whether a row that has been given before is dropped, from the result and from its round. */
  readonly distinct: boolean;
}

/** The rows of the round before, with all their columns. */
export interface LastRoundPlan {
  readonly kind: 'lastRound';
  readonly inputs: readonly [];
  readonly loop: Loop;
  readonly fields: readonly Field[];
}

/** One column, of the integers from 0 up to `count`. */
export interface CounterPlan {
  readonly kind: 'counter';
  readonly inputs: readonly [];
  readonly field: Field;
  readonly count: number;
}

/** The rows of its input. Nodes of one `number` have inputs that give the same rows, so only the first of those runs. */
export interface SharedPlan {
  readonly kind: 'shared';
  readonly inputs: readonly [Plan];
  readonly number: number;
}

/** No rows; or one row and no columns, which is what a `SELECT` without `FROM` reads. */
export interface EmptyPlan {
  readonly kind: 'empty';
  readonly inputs: readonly [];
  readonly fields: readonly Field[];
  readonly oneRow: boolean;
}

export function passOn(field: Field): Computed {
  return { field, expr: columnOf(field) };
}
