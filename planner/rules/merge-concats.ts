import type { Field } from '../expr/nodes.js';
import type { ConcatPlan, Plan } from '../plan/nodes.js';
import { rewriteDown } from '../tree.js';

/**
 * Makes one concat of those that nest, as they do when frames are appended one at a time.
 *
 *   before: concat(concat(x, y), z)
 *   after:  concat(x, y, z)
 *
 * It works from the top, so that each input is listed once and not again at every level.
 */
export function mergeConcats(root: Plan): Plan {
  return rewriteDown(root, (plan) =>
    plan.kind === 'concat' && plan.inputs.some((input) => input.kind === 'concat') ? flattened(plan) : plan,
  );
}

/** A plan, and its column for each of those of the outermost concat. */
interface Part {
  readonly plan: Plan;
  readonly fields: readonly Field[];
}

function flattened(concat: ConcatPlan): ConcatPlan {
  const parts: Part[] = [];
  const pending: Part[] = [{ plan: concat, fields: concat.columns.map(({ field }) => field) }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { plan, fields } = part;
    if (plan.kind !== 'concat') {
      parts.push(part);
      continue;
    }
    const sources = new Map(plan.columns.map(({ field, from }) => [field.id, from]));
    for (let i = plan.inputs.length - 1; i >= 0; i--) {
      pending.push({ plan: plan.inputs[i], fields: fields.map(({ id }) => sources.get(id)![i]) });
    }
  }
  const columns = concat.columns.map(({ field }, i) => ({ field, from: parts.map(({ fields }) => fields[i]) }));
  return { ...concat, inputs: parts.map(({ plan }) => plan), columns };
}
