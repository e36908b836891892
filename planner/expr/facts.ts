/** Questions about a bound expression. */
import { scalarRows } from '../functions/table.js';
import { foldUp } from '../tree.js';
import type { CallNode, ColumnId, ExprNode } from './nodes.js';

/** The ids of the columns that the expressions read. */
export function columnsIn(exprs: Iterable<ExprNode>): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  forEachRead(exprs, (id) => ids.add(id));
  return ids;
}

/** Calls `visit` for each place where the expressions read a column. A shared part counts once. */
export function forEachRead(exprs: Iterable<ExprNode>, visit: (id: ColumnId) => void): void {
  const seen = new Set<ExprNode>();
  const pending = [...exprs].reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'column') visit(node.id);
    if (node.inputs.length === 0 || seen.has(node)) continue;
    seen.add(node);
    for (let i = node.inputs.length - 1; i >= 0; i--) pending.push(node.inputs[i]);
  }
}

/** Whether the call itself can throw, whatever its arguments do. */
export function callCanFail(call: CallNode): boolean {
  const { canFail } = scalarRows[call.fn];
  return typeof canFail === 'function' ? canFail(call) : canFail;
}

/** Whether the call gives null wherever one of its arguments is null. */
export function passesNulls(call: CallNode): boolean {
  const { nulls } = scalarRows[call.fn];
  return nulls === 'propagate' || nulls === 'extra';
}

/** Whether some row could make the expression throw. */
export function canFail(expr: ExprNode): boolean {
  return factsOf(expr).canFail;
}

/** Whether the expression runs a user's code. */
export function isOpaque(expr: ExprNode): boolean {
  return factsOf(expr).opaque;
}

export function hasAggregate(expr: ExprNode): boolean {
  return factsOf(expr).aggregates;
}

export function hasWindow(expr: ExprNode): boolean {
  return factsOf(expr).windows;
}

export function hasSubquery(expr: ExprNode): boolean {
  return factsOf(expr).subqueries;
}

/** Whether the expression has a value for each row: outside its aggregates, it has a column or a window. */
export function variesByRow(expr: ExprNode): boolean {
  return factsOf(expr).varies;
}

/** How deeply calls nest in the expression: 0 for a column or a literal. */
export function depthOf(expr: ExprNode): number {
  return factsOf(expr).depth;
}

/** Whether the expression is a column or a literal, which costs nothing to repeat. */
export function isTrivial(expr: ExprNode): boolean {
  return expr.kind === 'column' || expr.kind === 'literal';
}

interface Facts {
  readonly canFail: boolean;
  readonly opaque: boolean;
  readonly aggregates: boolean;
  readonly windows: boolean;
  readonly subqueries: boolean;
  readonly varies: boolean;
  readonly depth: number;
}

const OF_LITERAL: Facts = {
  canFail: false,
  opaque: false,
  aggregates: false,
  windows: false,
  subqueries: false,
  varies: false,
  depth: 0,
};
const OF_COLUMN: Facts = { ...OF_LITERAL, varies: true };

// Remembered, so that asking about each link of a long chain takes linear time.
const known = new WeakMap<ExprNode, Facts>();

function factsOf(expr: ExprNode): Facts {
  return isTrivial(expr) ? combine(expr, []) : foldUp(expr, combine, known);
}

function combine(node: ExprNode, inputs: readonly Facts[]): Facts {
  if (isTrivial(node)) return node.kind === 'column' ? OF_COLUMN : OF_LITERAL;
  return {
    canFail: inputs.some((input) => input.canFail) || (node.kind === 'call' && callCanFail(node)),
    opaque: inputs.some((input) => input.opaque) || (node.kind === 'call' && scalarRows[node.fn].opaque === true),
    aggregates: inputs.some((input) => input.aggregates) || node.kind === 'aggregate',
    windows: inputs.some((input) => input.windows) || node.kind === 'window',
    subqueries: inputs.some((input) => input.subqueries) || node.kind === 'subquery',
    varies: node.kind === 'window' || (node.kind !== 'aggregate' && inputs.some((input) => input.varies)),
    depth: 1 + inputs.reduce((deepest, input) => Math.max(deepest, input.depth), 0),
  };
}
