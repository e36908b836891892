import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { partsOfWindow } from '../expr/window.js';
import { filtered } from '../plan/build.js';
import type { Plan } from '../plan/nodes.js';
import { containsFloat } from '../types/traits.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Computes windows only for the partitions that survive.
 *
 *   before: filter(p(key), window(partition by key, x))
 *   after:  window(partition by key, filter(p(key), x))
 *
 * Not on any other column, since a row's value depends on its neighbours. Nor on a float key: -0 and 0 are one
 * partition, yet p may tell them apart.
 */
export function filterBeforeWindow(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [window] = plan.inputs;
  if (window.kind !== 'window') return plan;
  const keys = new Map<ColumnId, ExprNode>();
  for (const key of partsOfWindow(window.windows[0].expr).partitionBy) {
    if (key.kind === 'column' && !containsFloat(key.dtype)) keys.set(key.id, key);
  }
  return pushConjuncts(
    plan,
    (conjunct) => readsOnly(conjunct, keys),
    (moved) => ({ ...window, inputs: [filtered(window.inputs[0], moved)] }),
  );
}
