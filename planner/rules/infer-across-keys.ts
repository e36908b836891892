import { inputAt, needsMatch, otherSide, SIDES } from '../plan/joins.js';
import type { Plan } from '../plan/nodes.js';
import { rewriteUp, withInputs } from '../tree.js';
import { acrossKeys } from './filter-before-join.js';
import { ensuring, factsOf } from './known-facts.js';

/**
 * Filters one side of a join by what is known of the keys of the other.
 *
 *   before: join(filter(x.k > 5, x), y) on x.k = y.k
 *   after:  join(filter(x.k > 5, x), filter(y.k > 5, y)) on x.k = y.k
 *
 * Not a side whose unmatched rows are kept.
 */
export function inferAcrossKeys(root: Plan): Plan {
  return rewriteUp(root, (plan) => {
    if (plan.kind !== 'join' || plan.keys.length === 0) return plan;
    const inputs = SIDES.map((side) => {
      const facts = needsMatch(plan, side) ? factsOf(inputAt(plan, otherSide(side))) : [];
      return ensuring(inputAt(plan, side), acrossKeys(facts, plan, otherSide(side), side));
    });
    return withInputs<Plan>(plan, inputs);
  });
}
