import type { Plan } from '../plan/nodes.js';
import { isLimit, limitInto } from './limits.js';

/**
 * Keeps only the rows that can still come first, instead of sorting them all.
 *
 *   before: slice(0, n, sort(keys, x))
 *   after:  sort(keys, x) with limit n
 */
export function topK(plan: Plan): Plan {
  if (!isLimit(plan)) return plan;
  const [sort] = plan.inputs;
  return sort.kind === 'sort' ? limitInto(plan, sort) : plan;
}
