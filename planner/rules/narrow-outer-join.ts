import { passesNulls } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import { outputOf } from '../plan/fields.js';
import type { JoinPlan, Plan } from '../plan/nodes.js';
import { foldUp, withInputs } from '../tree.js';

/**
 * Leaves out the unmatched rows that a filter would drop for their nulls, so that the filter can then move.
 *
 *   before: filter(y.a > 0, leftJoin(x, y))
 *   after:  filter(y.a > 0, innerJoin(x, y))
 *
 * A right join has an order of its own, so one is made or unmade only where order does not matter.
 */
export function narrowOuterJoin(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [join] = plan.inputs;
  return isOuterJoin(join) ? withInputs<Plan>(plan, [narrowed(join, plan.predicate)]) : plan;
}

export function isOuterJoin(plan: Plan): plan is JoinPlan & { readonly how: 'left' | 'right' | 'full' } {
  return plan.kind === 'join' && ['left', 'right', 'full'].includes(plan.how);
}

/** An outer join without the unmatched rows for which the predicate cannot hold. */
export function narrowed(join: JoinPlan, predicate: ExprNode): JoinPlan {
  const [left, right] = join.inputs;
  const keepsLeft = join.how !== 'right' && !rejectsNullsOf(right, predicate);
  const keepsRight = join.how !== 'left' && !rejectsNullsOf(left, predicate);
  if (keepsLeft && keepsRight) return join;
  const how = keepsLeft ? 'left' : keepsRight ? 'right' : 'inner';
  if (how === join.how || (join.ordered && (how === 'right' || join.how === 'right'))) return join;
  return { ...join, how };
}

/** What is known of a value. One that is `notTrue` is false or null. */
type Known = 'null' | 'notTrue' | 'unknown';

/** Whether the predicate drops every row in which all the columns of `side` are null. */
function rejectsNullsOf(side: Plan, predicate: ExprNode): boolean {
  const nulls = new Set(outputOf(side).map((field) => field.id));
  const known = foldUp<ExprNode, Known>(predicate, (node, inputs) => {
    if (node.kind === 'column') return nulls.has(node.id) ? 'null' : 'unknown';
    if (node.kind !== 'call') return 'unknown';
    if (node.fn === 'and') return inputs.every((input) => input === 'unknown') ? 'unknown' : 'notTrue';
    if (node.fn === 'or') return inputs.includes('unknown') ? 'unknown' : 'notTrue';
    if (!inputs.includes('null')) return 'unknown';
    if (node.fn === 'isNotNull') return 'notTrue';
    return passesNulls(node) ? 'null' : 'unknown';
  });
  return known !== 'unknown';
}
