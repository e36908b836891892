import { canFail } from '../expr/facts.js';
import { filtered } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Repeats only the rows that survive.
 *
 *   before: filter(p(x), explode(list, x))
 *   after:  explode(list, filter(p, x))
 *
 * A conjunct that can fail stays above a step that drops rows, which may be its guard.
 */
export function filterBeforeReshape(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [step] = plan.inputs;
  if (step.kind !== 'explode') return plan;
  const keepsRows = step.emptyAsNull && step.keepNulls;
  const [input] = step.inputs;
  const passed = new Map(outputOf(input).map((field) => [field.id, field]));
  return pushConjuncts(
    plan,
    (conjunct) => readsOnly(conjunct, passed) && (keepsRows || !canFail(conjunct)),
    (moved) => ({ ...step, inputs: [filtered(input, moved)] }),
  );
}
