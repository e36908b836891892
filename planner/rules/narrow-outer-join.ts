import { passesNulls } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { foldUp } from '../tree.js';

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
  if (join.kind !== 'join' || !['left', 'right', 'full'].includes(join.how)) return plan;
  const [left, right] = join.inputs;
  const keepsLeft = join.how !== 'right' && !rejectsNullsOf(right, plan.predicate);
  const keepsRight = join.how !== 'left' && !rejectsNullsOf(left, plan.predicate);
  if (keepsLeft && keepsRight) return plan;
  const how = keepsLeft ? 'left' : keepsRight ? 'right' : 'inner';
  if (how === join.how || (join.ordered && (how === 'right' || join.how === 'right'))) return plan;
  return { ...plan, inputs: [{ ...join, how }] };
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
