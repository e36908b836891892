import { filtered } from '../plan/build.js';
import type { Plan } from '../plan/nodes.js';
import { pushConjuncts } from './pushdown.js';

/**
 * Sorts only the rows that survive.
 *
 *   before: filter(p, sort(keys, x))
 *   after:  sort(keys, filter(p, x))
 *
 * Not for a top-k, where other rows would take the places of those dropped.
 */
export function filterBeforeSort(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [sort] = plan.inputs;
  if (sort.kind !== 'sort' || sort.limit !== null) return plan;
  return pushConjuncts(
    plan,
    () => true,
    (moved) => ({ ...sort, inputs: [filtered(sort.inputs[0], moved)] }),
  );
}
