import { isTrivial } from '../expr/facts.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import { definitionsOf } from '../plan/expressions.js';
import type { Plan } from '../plan/nodes.js';
import { containsFloat } from '../types/traits.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Aggregates only the groups that survive.
 *
 *   before: filter(p(key), aggregate(x))
 *   after:  aggregate(filter(p(key), x))
 *
 * Not on a float key: -0 and 0 are one group, yet p may tell them apart. Nor with no keys, where no rows still give one.
 */
export function filterBeforeAggregate(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [aggregate] = plan.inputs;
  if (aggregate.kind !== 'aggregate' || aggregate.keys.length === 0) return plan;
  const keys = definitionsOf(aggregate.keys.filter(({ expr }) => isTrivial(expr) && !containsFloat(expr.dtype)));
  return pushConjuncts(
    plan,
    (conjunct) => readsOnly(conjunct, keys),
    (moved) => ({ ...aggregate, inputs: [filtered(aggregate.inputs[0], moved.map(substitution(keys)))] }),
  );
}
