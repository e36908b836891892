/** What the rules that push limits down share. */
import type { Plan, SlicePlan } from '../plan/nodes.js';

export type Limit = SlicePlan & { readonly length: number };

/** Whether the plan is a slice that needs only the first `offset + length` rows of its input. */
export function isLimit(plan: Plan): plan is Limit {
  return plan.kind === 'slice' && plan.offset >= 0 && plan.length !== null && plan.length >= 0;
}

/** Has a scan or a sort stop where the limit above it ends. The slice stays only if it skips rows. */
export function limitInto(limit: Limit, input: Plan & { readonly limit: number | null }): Plan {
  const end = limit.offset + limit.length;
  const stopped = input.limit !== null && input.limit <= end ? input : { ...input, limit: end };
  if (limit.offset === 0) return stopped;
  return stopped === input ? limit : { ...limit, inputs: [stopped] };
}
