/** Questions about a whole plan. */
import { canFail, isOpaque } from '../expr/facts.js';
import { foldUp } from '../tree.js';
import { expressionsOf } from './expressions.js';
import type { Plan } from './nodes.js';

const known = new WeakMap<Plan, boolean>();

/** Whether some row could make a step of the plan throw, or never end. */
export function mayFail(plan: Plan): boolean {
  const failsItself = (node: Plan): boolean =>
    node.kind === 'pick' || node.kind === 'recursive' || runsCallback(node) || expressionsOf(node).some(canFail);
  return foldUp(plan, (node, inputs: boolean[]) => inputs.includes(true) || failsItself(node), known);
}

/** Whether the node itself runs a user's code. */
export function runsCallback(plan: Plan): boolean {
  return plan.kind === 'mapBatches' || expressionsOf(plan).some(isOpaque);
}
