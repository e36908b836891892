import type { Plan } from '../plan/nodes.js';

/**
 * Makes one slice of two that count from the start.
 *
 *   before: slice(2, 3, slice(10, 4, x))
 *   after:  slice(12, 2, x)
 */
export function mergeSlices(plan: Plan): Plan {
  if (plan.kind !== 'slice') return plan;
  const [earlier] = plan.inputs;
  if (earlier.kind !== 'slice') return plan;
  if ([plan, earlier].some(({ offset, length }) => offset < 0 || (length ?? 0) < 0)) return plan;
  const remaining = Math.max(0, (earlier.length ?? Infinity) - plan.offset);
  const length = Math.min(remaining, plan.length ?? Infinity);
  return { ...earlier, offset: earlier.offset + plan.offset, length: length === Infinity ? null : length };
}
