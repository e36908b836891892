/** Where the values of a column come from. */
import { type ColumnId, type Field, isColumn } from '../expr/nodes.js';
import { outputOf } from './fields.js';
import type { Computed, Plan } from './nodes.js';

/** A column of a plan's result. */
export interface Origin {
  readonly plan: Plan;
  readonly id: ColumnId;
}

/** The columns of its inputs that a node copies into one of its own: none if it computes it, and several in a concat. */
export function originsOf({ plan, id }: Origin): Origin[] {
  const isIt = ({ field }: { readonly field: Field }): boolean => field.id === id;
  const copied = (columns: readonly Computed[], input: Plan): Origin[] => {
    const expr = columns.find(isIt)?.expr;
    return expr?.kind === 'column' ? [{ plan: input, id: expr.id }] : [];
  };
  switch (plan.kind) {
    case 'project':
      return copied(plan.columns, plan.inputs[0]);
    case 'aggregate':
      return copied(plan.keys, plan.inputs[0]);
    case 'concat':
      return plan.columns.find(isIt)?.from.map((from, i) => ({ plan: plan.inputs[i], id: from.id })) ?? [];
    default:
      return plan.inputs.filter((input) => gives(input, id)).map((input) => ({ plan: input, id }));
  }
}

export function gives(plan: Plan, id: ColumnId): boolean {
  return outputOf(plan).some((field) => field.id === id);
}

/** Whether the node is a projection that only picks, renames and repeats columns. */
export function onlyPicks(plan: Plan): plan is Plan & { readonly kind: 'project' } {
  return plan.kind === 'project' && plan.columns.every(({ expr }) => isColumn(expr));
}
