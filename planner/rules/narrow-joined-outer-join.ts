import { conjunction } from '../expr/conjuncts.js';
import type { ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { definitionsOf } from '../plan/expressions.js';
import { equalityOf, inputAt, needsMatch, SIDES } from '../plan/joins.js';
import type { Plan } from '../plan/nodes.js';
import { withInputs } from '../tree.js';
import { isOuterJoin, narrowed } from './narrow-outer-join.js';

/**
 * Leaves out the unmatched rows that a later join would drop for their nulls, so that the joins can then be reordered.
 *
 *   before: innerJoin(leftJoin(x, y), z) on y.a = z.a
 *   after:  innerJoin(innerJoin(x, y), z) on y.a = z.a
 */
export function narrowJoinedOuterJoin(plan: Plan): Plan {
  if (plan.kind !== 'join') return plan;
  const test = (): ExprNode => conjunction([...plan.keys.map(equalityOf), ...(plan.condition ? [plan.condition] : [])]);
  const inputs = SIDES.map((side): Plan => {
    const input = inputAt(plan, side);
    if (!needsMatch(plan, side)) return input;
    if (isOuterJoin(input)) return narrowed(input, test());
    if (input.kind !== 'project' || !isOuterJoin(input.inputs[0])) return input;
    return withInputs<Plan>(input, [narrowed(input.inputs[0], substitution(definitionsOf(input.columns))(test()))]);
  });
  return withInputs<Plan>(plan, inputs);
}
