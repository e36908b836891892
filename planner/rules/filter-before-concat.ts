import { columnOf } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import type { Plan } from '../plan/nodes.js';
import { pushConjuncts } from './pushdown.js';

/**
 * Filters each input by itself, so that the filter can go on into its scan.
 *
 *   before: filter(p, concat(x, y))
 *   after:  concat(filter(p, x), filter(p, y))
 */
export function filterBeforeConcat(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [concat] = plan.inputs;
  if (concat.kind !== 'concat') return plan;
  return pushConjuncts(
    plan,
    () => true,
    (moved) => {
      const inputs = concat.inputs.map((input, i) => {
        const columns = new Map(concat.columns.map(({ field, from }) => [field.id, columnOf(from[i])]));
        return filtered(input, moved.map(substitution(columns)));
      });
      return { ...concat, inputs };
    },
  );
}
