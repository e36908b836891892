import { isTrivial } from '../expr/facts.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import { definitionsOf } from '../plan/expressions.js';
import type { Plan } from '../plan/nodes.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Computes columns only for the rows that survive.
 *
 *   before: filter(p, project(columns, x))
 *   after:  project(columns, filter(p, x))
 *
 * Not when p reads a column that takes work to compute: that work would be done twice.
 */
export function filterBeforeProjection(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [projection] = plan.inputs;
  if (projection.kind !== 'project') return plan;
  const free = definitionsOf(projection.columns.filter(({ expr }) => isTrivial(expr)));
  return pushConjuncts(
    plan,
    (conjunct) => readsOnly(conjunct, free),
    (moved) => ({ ...projection, inputs: [filtered(projection.inputs[0], moved.map(substitution(free)))] }),
  );
}
