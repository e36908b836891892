import type { Plan } from '../plan/nodes.js';
import { withInputs } from '../tree.js';
import { isLimit } from './limits.js';

/**
 * Takes no more from any input than the whole concat must give.
 *
 *   before: slice(0, n, concat(x, y))
 *   after:  slice(0, n, concat(slice(0, n, x), slice(0, n, y)))
 */
export function limitBeforeConcat(plan: Plan): Plan {
  if (!isLimit(plan)) return plan;
  const [concat] = plan.inputs;
  if (concat.kind !== 'concat') return plan;
  const length = plan.offset + plan.length;
  const inputs = concat.inputs.map(
    (input): Plan => (mostRows(input) <= length ? input : { kind: 'slice', inputs: [input], offset: 0, length }),
  );
  return withInputs<Plan>(plan, [withInputs<Plan>(concat, inputs)]);
}

/** It must recognise every form that other rules give a slice, or the slice would be added again for ever. */
function mostRows(root: Plan): number {
  let plan = root;
  while (plan.kind === 'project' || plan.kind === 'rowIndex') [plan] = plan.inputs;
  if (isLimit(plan)) return plan.length;
  if (plan.kind === 'empty') return Number(plan.oneRow);
  return plan.kind === 'scan' || plan.kind === 'sort' ? (plan.limit ?? Infinity) : Infinity;
}
