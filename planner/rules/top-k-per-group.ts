import { comparedToConstant, magnitudeOf } from '../cost/selectivity.js';
import { conjunctsOf } from '../expr/conjuncts.js';
import { type ExprNode, isCall } from '../expr/nodes.js';
import { runsCallback } from '../plan/facts.js';
import type { Plan, WindowPlan } from '../plan/nodes.js';
import { rankingKey } from '../plan/ranking.js';
import { isNumeric, isTemporal, scaleOf } from '../types/traits.js';
import { isSafe } from './known-facts.js';

/** Keeping track of more rows than this for each group is no quicker than sorting them all. */
const LARGEST_TOP = 128;

/**
 * Ranks only the rows that can still be among the first of their partition.
 *
 *   before: filter(n <= 3, window(n = row_number(), x))
 *   after:  filter(n <= 3, window(n = row_number(), x) with top 3)
 *
 * Only if the first key is a number, a date or a time, and every window of the node is such a rank.
 */
export function topKPerGroup(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [window] = plan.inputs;
  if (window.kind !== 'window' || window.top !== undefined || runsCallback(window)) return plan;
  const dtype = rankingKey(window)?.expr.dtype;
  if (!dtype || !(isNumeric(dtype) || isTemporal(dtype))) return plan;
  for (const conjunct of conjunctsOf(plan.predicate)) {
    if (!isSafe(conjunct)) break;
    const top = highestRank(conjunct, window);
    if (top !== undefined && top >= 1 && top <= LARGEST_TOP) return { ...plan, inputs: [{ ...window, top }] };
  }
  return plan;
}

function highestRank(conjunct: ExprNode, { windows }: WindowPlan): number | undefined {
  const test = isCall(conjunct, 'eq') ? conjunct : comparedToConstant(conjunct);
  if (!test || test.fn === 'gt' || test.fn === 'ge') return undefined;
  const [rank, bound] = test.inputs[0].kind === 'literal' ? test.inputs.toReversed() : test.inputs;
  if (rank.kind !== 'column' || bound.kind !== 'literal') return undefined;
  const value = windows.some(({ field }) => field.id === rank.id) ? magnitudeOf(bound.value, bound.dtype) : undefined;
  return value && (test.fn === 'lt' && scaleOf(bound.dtype) === 0 ? Math.ceil(value) - 1 : Math.floor(value));
}
