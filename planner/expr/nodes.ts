/** Bound expressions: every column is an id, and every node knows its dtype. */
import type { Options } from '../functions/row.js';
import type { AggregateName, ScalarName, WindowName } from '../functions/table.js';
import type { Dtype, NamedDtype } from '../types/dtype.js';
import type { Scalar } from '../types/scalar.js';

export type ColumnId = number & { readonly brand: 'ColumnId' };

/** A column of a plan. One node makes it, and its id is unique in the plan. The name is only for showing. */
export interface Field extends NamedDtype {
  readonly id: ColumnId;
}

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type ExprNode = ColumnNode | LiteralNode | CallNode | AggregateNode | WindowNode | SubqueryNode | OuterNode;

export interface ColumnNode extends Field {
  readonly kind: 'column';
  readonly inputs: readonly [];
}

export interface LiteralNode {
  readonly kind: 'literal';
  readonly inputs: readonly [];
  readonly value: Scalar;
  readonly dtype: Dtype;
}

export interface CallNode {
  readonly kind: 'call';
  readonly inputs: readonly ExprNode[];
  readonly fn: ScalarName;
  readonly options: Options;
  readonly dtype: Dtype;
}

/** In a finished plan this stands only at the top of an aggregate node's expression. */
export interface AggregateNode {
  readonly kind: 'aggregate';
  /** The arguments, a key for each of `order` and, if `filtered`, the condition that a row must meet to count. */
  readonly inputs: readonly ExprNode[];
  readonly fn: AggregateName;
  readonly options: Options;
  readonly distinct: boolean;
  readonly filtered: boolean;
  /** How the rows are sorted before it sees them, and before any repeats are dropped. */
  readonly order: readonly Direction[];
  readonly dtype: Dtype;
}

/** In a finished plan this stands only at the top of a window node's expression. `window.ts` takes it apart. */
export interface WindowNode {
  readonly kind: 'window';
  /** The call's inputs, then the partition keys, then a key for each of `directions`. */
  readonly inputs: readonly ExprNode[];
  readonly call: Omit<AggregateNode, 'inputs' | 'dtype'> | Omit<WindowCall, 'inputs' | 'dtype'>;
  readonly partitionKeys: number;
  readonly directions: readonly Direction[];
  readonly frame: WindowFrame;
  readonly dtype: Dtype;
}

/** SQL's binder makes these, and `planner/unnest/` replaces them all with joins. No finished plan has one. */
export interface SubqueryNode {
  readonly kind: 'subquery';
  /** The values that it reads from the outer row. */
  readonly inputs: readonly ExprNode[];
  readonly body: SubqueryRef;
  readonly dtype: Dtype;
}

/** A subquery's plan, and what is made of its rows. Only `planner/unnest/` looks inside. */
export interface SubqueryRef {
  /** In one `SELECT`, two that are spelt alike give the same for the same inputs. */
  readonly spelling: string;
}

/** Inside a subquery, a value of the outer row. It is a constant there, and is gone with the subquery. */
export interface OuterNode extends Field {
  readonly kind: 'outer';
  readonly inputs: readonly [];
}

/** A call of a window function, which becomes an expression once it is given its window. */
export interface WindowCall extends Omit<CallNode, 'kind' | 'fn'> {
  readonly kind: 'function';
  readonly fn: WindowName;
}

/** The rows around each row that an aggregate sees. Distances count rows, groups of ties, or the one order key's value. */
export interface WindowFrame {
  readonly unit: 'rows' | 'groups' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** Null is the partition's edge. Unless the unit is rows, `current` takes in the rows that tie. Text is an interval. */
export type FrameBound = null | 'current' | { readonly distance: LiteralNode; readonly following: boolean };

export function columnOf({ id, name, dtype }: Field): ColumnNode {
  return { kind: 'column', inputs: [], id, name, dtype };
}

export function literal(value: Scalar, dtype: Dtype): LiteralNode {
  return { kind: 'literal', inputs: [], value, dtype };
}

let lastId = 0;

/** A field whose id no other has. */
export function newField(name: string, dtype: Dtype): Field {
  return { id: ++lastId as ColumnId, name, dtype };
}

export function isColumn(expr: ExprNode): expr is ColumnNode {
  return expr.kind === 'column';
}

export function isCall<Name extends ScalarName>(expr: ExprNode, fn: Name): expr is CallNode & { readonly fn: Name } {
  return expr.kind === 'call' && expr.fn === fn;
}

/** Whether the expression is the constant true, false or null. */
export function isLiteralOf(expr: ExprNode, value: boolean | null): boolean {
  return expr.kind === 'literal' && expr.value === value;
}
