/**
 * Floats that are computed from many rows may differ in their last bits, with the order of the work. Such a difference
 * could grow without bound by cancellation, or flip a later comparison, so queries in which it can are not generated.
 */
import { columnsIn } from '../../../planner/expr/facts.js';
import {
  type AggregateNode,
  type ColumnId,
  columnOf,
  type ExprNode,
  type Field,
  type WindowCall,
} from '../../../planner/expr/nodes.js';
import { partsOfWindow } from '../../../planner/expr/window.js';
import { aggregateRows, windowRows } from '../../../planner/functions/table.js';
import { expressionsOf } from '../../../planner/plan/expressions.js';
import type { Plan } from '../../../planner/plan/nodes.js';
import { postOrder } from '../../../planner/tree.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { containsFloat } from '../../../planner/types/traits.js';
import { over } from '../reference/operators/operator.js';
import type { Row } from '../rows.js';
import { unlessRefused } from './refusal.js';

/** The functions that round nothing when their arguments are tame. */
const EXACT_WHEN_TAME: readonly string[] = [
  'sum',
  'sumOrNull',
  'cumSum',
  'rollingSum',
  'rollingSumBy',
  'rank',
  'percentRank',
  'cumeDist',
];

/** The columns in which a node computes floats from many rows of its first input. */
function accumulated(plan: Plan): { field: Field; expr: AggregateNode | WindowCall }[] {
  const windows = plan.kind === 'window' ? plan.windows : [];
  const calls =
    plan.kind === 'aggregate'
      ? plan.aggregates
      : windows.map(({ field, expr }) => ({ field, expr: partsOfWindow(expr).call }));
  return calls.filter(({ expr }) => {
    const { returns } = expr.kind === 'aggregate' ? aggregateRows[expr.fn] : windowRows[expr.fn];
    return containsFloat(expr.dtype) && returns !== 'same';
  });
}

/** Whether some floats of the result may be off in their last bits. */
export function mayRound(plan: Plan): boolean {
  return postOrder(plan).some((node) => accumulated(node).some(({ expr }) => !EXACT_WHEN_TAME.includes(expr.fn)));
}

/** Whether only tame values are accumulated, and what may then be rounded is only ever passed on to the result. */
export function isSteady(plan: Plan, rowsByNode: ReadonlyMap<Plan, readonly Row[]>): boolean {
  const rounded = new Set<ColumnId>();
  for (const node of postOrder(plan)) {
    if ([...columnsIn(computedBy(node))].some((id) => rounded.has(id))) return false;
    for (const [from, to] of copiesIn(node)) if (rounded.has(from)) rounded.add(to);
    for (const { field, expr } of accumulated(node)) {
      if (!hasTameArguments(expr, node.inputs[0]!, rowsByNode)) return false;
      if (!EXACT_WHEN_TAME.includes(expr.fn)) rounded.add(field.id);
    }
  }
  return true;
}

function computedBy(plan: Plan): ExprNode[] {
  if (plan.kind === 'mapBatches') return plan.reads.map(columnOf);
  return expressionsOf(plan).filter((expr) => plan.kind !== 'project' || expr.kind !== 'column');
}

function copiesIn(plan: Plan): (readonly [from: ColumnId, to: ColumnId])[] {
  if (plan.kind === 'concat')
    return plan.columns.flatMap(({ field, from }) => from.map(({ id }) => [id, field.id] as const));
  if (plan.kind === 'explode') return plan.columns.map(({ field, from }) => [from.id, field.id]);
  if (plan.kind === 'unpivot') return plan.on.map(({ id }) => [id, plan.value.id]);
  if (plan.kind !== 'project') return [];
  return plan.columns.flatMap(({ field, expr }) => (expr.kind === 'column' ? [[expr.id, field.id] as const] : []));
}

function hasTameArguments(
  call: AggregateNode | WindowCall,
  input: Plan,
  rowsByNode: ReadonlyMap<Plan, readonly Row[]>,
): boolean {
  const evaluator = over(input);
  const floats = call.inputs.filter(({ dtype }) => containsFloat(dtype));
  return unlessRefused(() => rowsByNode.get(input)?.every((row) => isTame(evaluator.values(floats, row)))) ?? false;
}

/** Sums of tame floats are exact in any order: they have few bits, or are not finite. */
function isTame(value: Scalar): boolean {
  if (Array.isArray(value)) return value.every(isTame);
  if (typeof value !== 'number' || !Number.isFinite(value)) return true;
  return Math.abs(value) <= 2 ** 16 && Number.isInteger(value * 16);
}
