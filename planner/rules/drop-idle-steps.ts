import { outputOf } from '../plan/fields.js';
import type { Plan, ProjectPlan } from '../plan/nodes.js';

/** Drops a projection that only passes on every column in order, and a slice that takes every row. */
export function dropIdleSteps(plan: Plan): Plan {
  if (plan.kind === 'project' && passesOnAll(plan)) return plan.inputs[0];
  if (plan.kind === 'slice' && plan.offset === 0 && plan.length === null) return plan.inputs[0];
  return plan;
}

function passesOnAll({ inputs, columns }: ProjectPlan): boolean {
  const given = outputOf(inputs[0]);
  return (
    given.length === columns.length &&
    columns.every(({ field }, i) => field.id === given[i].id && field.name === given[i].name)
  );
}
