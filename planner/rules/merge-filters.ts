import { conjunctsOf } from '../expr/conjuncts.js';
import { filtered } from '../plan/build.js';
import type { Plan } from '../plan/nodes.js';
import { MOST_CONJUNCTS } from './pushdown.js';

/**
 * Makes one filter of two. The earlier goes first, so that it still guards the later.
 *
 *   before: filter(q, filter(p, x))
 *   after:  filter(p AND q, x)
 */
export function mergeFilters(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [earlier] = plan.inputs;
  if (earlier.kind !== 'filter') return plan;
  const guards = conjunctsOf(earlier.predicate);
  if (guards.length >= MOST_CONJUNCTS) return plan;
  return filtered(earlier.inputs[0], [...guards, ...conjunctsOf(plan.predicate)]);
}
