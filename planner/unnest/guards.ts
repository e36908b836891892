/**
 * A correlated condition guards the steps after it, as any filter does. The quick ways to unnest run those steps on rows
 * that no outer row asks for, so they are closed to a subquery that might fail there.
 */
import { callCanFail, canFail, hasSubquery, variesByRow } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import type { ScalarName } from '../functions/table.js';
import { expressionsOf } from '../plan/expressions.js';
import type { Plan } from '../plan/nodes.js';
import { foldUp, postOrder } from '../tree.js';
import { parametersIn, type Subquery } from './subquery.js';

/** These fail only by overflow, and are so common that guarding them would slow most subqueries. */
const ARITHMETIC: readonly ScalarName[] = ['add', 'sub', 'mul', 'neg', 'abs'];

export function needsGuard(expr: ExprNode): boolean {
  return (canFail(expr) || hasSubquery(expr)) && postOrder(expr).some(mayFail);
}

function mayFail(node: ExprNode): boolean {
  if (node.kind === 'subquery') return mayGiveSeveralValues(node.body as Subquery);
  return node.kind === 'call' && callCanFail(node) && !ARITHMETIC.includes(node.fn) && variesByRow(node);
}

function mayGiveSeveralValues({ form, plan }: Subquery): boolean {
  let step = plan;
  while (step.kind === 'project' || step.kind === 'filter') [step] = step.inputs;
  const isSingle =
    step.kind === 'empty' ||
    (step.kind === 'aggregate' && step.keys.length === 0) ||
    (step.kind === 'slice' && step.length === 1);
  return form === 'scalar' && !isSingle;
}

/** Whether a step needs a guard, at or above one that reads the outer row. */
export function reliesOnCorrelation(root: Plan): boolean {
  let relies = false;
  foldUp<Plan, boolean>(root, (plan, inputs) => {
    const exprs = expressionsOf(plan);
    const isCorrelated = inputs.includes(true) || parametersIn(exprs).length > 0;
    relies ||= isCorrelated && exprs.some(needsGuard);
    return isCorrelated;
  });
  return relies;
}
