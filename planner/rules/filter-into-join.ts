import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import type { Plan } from '../plan/nodes.js';
import { MOST_CONJUNCTS, pushConjuncts } from './pushdown.js';

/**
 * Makes a filter part of an inner join's condition, where its equalities can become keys.
 *
 *   before: filter(p, join(x, y) on c)
 *   after:  join(x, y) on c AND p
 *
 * The condition sees the very pairs that the filter did, so this is safe for what can fail.
 */
export function filterIntoJoin(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [join] = plan.inputs;
  if (join.kind !== 'join' || join.how !== 'inner') return plan;
  const guards = join.condition ? conjunctsOf(join.condition) : [];
  if (guards.length >= MOST_CONJUNCTS) return plan;
  return pushConjuncts(
    plan,
    () => true,
    (moved) => ({ ...join, condition: conjunction([...guards, ...moved]) }),
  );
}
