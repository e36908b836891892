import type { Plan } from '../plan/nodes.js';

/**
 * Computes columns only for the rows that a slice keeps.
 *
 *   before: slice(project(columns, x))
 *   after:  project(columns, slice(x))
 *
 * A slice passes row numbering too, which then starts later, unless the slice counts from the end.
 */
export function limitBeforeProjection(plan: Plan): Plan {
  if (plan.kind !== 'slice') return plan;
  const [input] = plan.inputs;
  if (input.kind === 'project') return { ...input, inputs: [{ ...plan, inputs: input.inputs }] };
  if (input.kind !== 'rowIndex' || plan.offset < 0) return plan;
  const offset = input.offset + plan.offset;
  return Number.isSafeInteger(offset) ? { ...input, offset, inputs: [{ ...plan, inputs: input.inputs }] } : plan;
}
