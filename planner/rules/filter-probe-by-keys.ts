import { rowsScanned } from '../cost/costs.js';
import { estimateRows, shareMatched } from '../cost/estimate.js';
import { buildSide, inputAt, otherSide } from '../plan/joins.js';
import type { Plan } from '../plan/nodes.js';
import { probedColumns } from '../plan/probed-columns.js';
import { rewriteUp } from '../tree.js';
import type { OptimizerContext } from './rule.js';

/** A build side that seems to have more than this share of the keys would drop too few rows. */
const MOST_MATCHED = 0.7;
/** One with less than this share of the probe side's rows costs next to nothing to try. */
const CHEAP_SHARE = 0.001;

/**
 * Has a join hand the keys of its build side to the scans under its probe side, which then skip the parts of files and
 * drop the rows that cannot match, before any step between has worked on them.
 *
 *   before: join(aggregate(k, scan), few) on k
 *   after:  join(aggregate(k, scan of the rows whose k is in few), few) on k
 */
export function filterProbeByKeys(root: Plan, { negligibleRows = 0 }: OptimizerContext): Plan {
  if (rowsScanned(root) < negligibleRows) return root;
  return rewriteUp(root, (plan) => {
    if (plan.kind !== 'join' || plan.filtersProbe) return plan;
    if (plan.keys.every((key) => probedColumns(plan, key).length === 0)) return plan;
    const [build, probe] = [buildSide(plan), otherSide(buildSide(plan))].map((side) => inputAt(plan, side));
    const isCheap = estimateRows(build) < estimateRows(probe) * CHEAP_SHARE;
    return isCheap || shareMatched(plan, build) <= MOST_MATCHED ? { ...plan, filtersProbe: true } : plan;
  });
}
