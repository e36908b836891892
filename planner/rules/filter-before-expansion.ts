import { canFail } from '../expr/facts.js';
import { filtered } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { withInputs } from '../tree.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Explodes, unpivots or looks up only the rows that survive. Each of these steps treats a row of its first input alone.
 *
 *   before: filter(p(x), explode(list, x))    filter(p(x), asofJoin(x, y))
 *   after:  explode(list, filter(p, x))       asofJoin(filter(p, x), y)
 *
 * Never to the right side of an as-of join, where another row would become the match. A conjunct that can fail stays
 * above a step that drops rows, which may be its guard.
 */
export function filterBeforeExpansion(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [step] = plan.inputs;
  if (step.kind !== 'explode' && step.kind !== 'unpivot' && step.kind !== 'asofJoin') return plan;
  const keepsRows =
    step.kind === 'explode' ? step.emptyAsNull && step.keepNulls : step.kind === 'unpivot' || step.how === 'left';
  const [input, ...others] = step.inputs;
  const passed = new Map(outputOf(input).map((field) => [field.id, field]));
  return pushConjuncts(
    plan,
    (conjunct) => readsOnly(conjunct, passed) && (keepsRows || !canFail(conjunct)),
    (moved) => withInputs<Plan>(step, [filtered(input, moved), ...others]),
  );
}
