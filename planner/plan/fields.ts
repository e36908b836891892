import type { Field } from '../expr/nodes.js';
import type { Plan } from './nodes.js';

const known = new WeakMap<Plan, readonly Field[]>();

/** The columns that a plan gives, in order. */
export function outputOf(plan: Plan): readonly Field[] {
  const pending = [plan];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const unknown = known.has(node) ? undefined : passedInputs(node).find((input) => !known.has(input));
    if (unknown) pending.push(unknown);
    else if (!known.has(pending.pop()!)) known.set(node, ownOutput(node));
  }
  return known.get(plan)!;
}

/** The inputs whose columns a node hands on as they are. */
function passedInputs(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case 'project':
    case 'aggregate':
    case 'concat':
    case 'unpivot':
    case 'mapBatches':
    case 'recursive':
      return [];
    case 'join':
      return plan.how === 'semi' || plan.how === 'anti' ? [plan.inputs[0]] : plan.inputs;
    default:
      return plan.inputs;
  }
}

function ownOutput(plan: Plan): readonly Field[] {
  const passed = passedInputs(plan).map((input) => known.get(input)!);
  switch (plan.kind) {
    case 'scan':
      return plan.columns;
    case 'empty':
    case 'mapBatches':
    case 'recursive':
    case 'lastRound':
      return plan.fields;
    case 'counter':
      return [plan.field];
    case 'project':
    case 'concat':
      return plan.columns.map((column) => column.field);
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].map((column) => column.field);
    case 'window':
      return [...passed[0], ...plan.windows.map((column) => column.field)];
    case 'rowIndex':
      return [...passed[0], plan.field];
    case 'join':
    case 'asofJoin':
      return passed.flat();
    case 'unpivot':
      return [...plan.index, plan.variable, plan.value];
    case 'explode': {
      const items = new Map(plan.columns.map(({ field, from }) => [from.id, field]));
      return passed[0].map((field) => items.get(field.id) ?? field);
    }
    case 'filter':
    case 'sort':
    case 'slice':
    case 'sample':
    case 'shared':
    case 'pick':
      return passed[0];
  }
}
