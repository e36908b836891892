import { joinCost, rowsScanned, sortCost } from '../cost/costs.js';
import { estimateRows } from '../cost/estimate.js';
import { mayFail, runsCallback } from '../plan/facts.js';
import { buildSide, inputAt, otherSide } from '../plan/joins.js';
import type { Plan } from '../plan/nodes.js';
import { rewriteUp } from '../tree.js';
import type { OptimizerContext } from './rule.js';

/**
 * Holds the smaller side of a join in memory, whatever its kind, and streams the larger.
 *
 *   before: leftJoin(small, large)
 *   after:  leftJoin(small, large), building on the left
 *
 * Pairs whose order is defined must then be sorted back, which counts against it. A side that can fail stays streamed,
 * since an empty build side or a limit may be what spares it.
 */
export function chooseBuildSide(root: Plan, { negligibleRows = 0 }: OptimizerContext): Plan {
  if (rowsScanned(root) < negligibleRows) return root;
  return rewriteUp(root, (plan) => {
    if (plan.kind !== 'join' || plan.build || runsCallback(plan)) return plan;
    const build = otherSide(buildSide(plan));
    if (mayFail(inputAt(plan, build))) return plan;
    const [streamed, held] = [build, otherSide(build)].map((side) => estimateRows(inputAt(plan, side)));
    const isSorted = plan.ordered && plan.how !== 'semi' && plan.how !== 'anti';
    const extra = isSorted ? sortCost(estimateRows(plan)) : plan.how === 'inner' ? 0 : streamed;
    return joinCost(held, streamed, extra) < joinCost(streamed, held, 0) ? { ...plan, build } : plan;
  });
}
