import { columnsIn, depthOf, isOpaque } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { columnOf, type ExprNode, newField } from '../expr/nodes.js';
import { scalarRows } from '../functions/table.js';
import { project } from '../plan/build.js';
import { expressionsOf, mapExpressions } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { foldUp, rewriteDown, withInputs } from '../tree.js';

/** Each level of sharing takes a projection, which a deeper expression is not worth. */
const DEEPEST_SEARCHED = 64;

/**
 * Computes once, in a projection of its own, what a projection or an aggregate would compute several times.
 *
 *   before: aggregate(sum(a * b), max(a * b), x)
 *   after:  aggregate(sum(shared), max(shared), project(shared = a * b, x))
 *
 * Only what some part of the node computes for every row anyway, so nothing escapes its guard.
 */
export function shareSubexpressions(root: Plan): Plan {
  return rewriteDown(root, (plan) => (plan.kind === 'project' || plan.kind === 'aggregate' ? hoisted(plan) : plan));
}

function hoisted(plan: Plan): Plan {
  const exprs = expressionsOf(plan).filter((expr) => expr.inputs.length > 0);
  if (!repeatsAFunction(exprs) || exprs.some((expr) => depthOf(expr) > DEEPEST_SEARCHED)) return plan;
  const numbering = new ExprNumbering();
  const numberOf = (expr: ExprNode): number => numbering.numberOf(expr);
  const uses = countUses(exprs, numberOf, (node) => node.inputs);
  const unguarded = countUses(exprs, numberOf, unguardedInputs);

  const shared = new Map<number, Computed>();
  const replace = (node: ExprNode, inputs: ExprNode[]): ExprNode => {
    const number = numberOf(node);
    const isShared = node.kind === 'call' && uses.get(number)! > 1 && unguarded.has(number) && !isOpaque(node);
    if (!isShared) return withInputs(node, inputs);
    if (!shared.has(number)) shared.set(number, { field: newField('shared', node.dtype), expr: node });
    return columnOf(shared.get(number)!.field);
  };
  const replaced = new Map<ExprNode, ExprNode>();
  const upper = mapExpressions(plan, (expr) => (expr.inputs.length > 0 ? foldUp(expr, replace, replaced) : expr));
  if (upper === plan) return plan;

  const [input] = plan.inputs as readonly Plan[];
  const read = columnsIn(expressionsOf(upper));
  const columns = [...outputOf(input).map(passOn), ...shared.values()].filter(({ field }) => read.has(field.id));
  return withInputs(upper, [project(input, columns)]);
}

/** A quick test that spares most nodes the cost of numbering their expressions. */
function repeatsAFunction(exprs: readonly ExprNode[]): boolean {
  const called = new Set<string>();
  const pending = [...exprs];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'call') {
      if (called.has(node.fn)) return true;
      called.add(node.fn);
    }
    for (const input of node.inputs) pending.push(input);
  }
  return false;
}

/** How often each distinct expression is used by another, or is a root. Only the inputs in `inputsOf` count. */
function countUses(
  roots: readonly ExprNode[],
  numberOf: (expr: ExprNode) => number,
  inputsOf: (node: ExprNode) => readonly ExprNode[],
): Map<number, number> {
  const uses = new Map<number, number>();
  const pending = [...roots];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const earlier = uses.get(numberOf(node)) ?? 0;
    uses.set(numberOf(node), earlier + 1);
    if (earlier === 0) for (const input of inputsOf(node)) pending.push(input);
  }
  return uses;
}

/** The inputs that are computed for every row that the node is. */
function unguardedInputs(node: ExprNode): readonly ExprNode[] {
  if (node.kind === 'aggregate' && node.filtered) return node.inputs.slice(-1);
  return node.kind === 'call' && scalarRows[node.fn].shortCircuits ? node.inputs.slice(0, 1) : node.inputs;
}
