/** The last steps of a subquery can often be done by the join that stands for it, and then need no flattening. */
import { conjunctsOf } from '../expr/conjuncts.js';
import { hasSubquery } from '../expr/facts.js';
import { type ColumnId, columnOf, type ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import { definitionsOf } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { needsGuard } from './guards.js';
import { type Form, parametersIn } from './subquery.js';

/** The `values` of the rows of `core` that meet the `conditions`. All three may read parameters. */
export interface Peeled {
  readonly core: Plan;
  readonly conditions: readonly ExprNode[];
  readonly values: readonly ExprNode[];
}

/** Takes off the projections above the last filter, and the correlated parts of that. Order is lost. */
export function peel(plan: Plan, form: Form['form']): Peeled {
  let core = plan;
  let values: readonly ExprNode[] = form === 'exists' ? [] : outputOf(plan).map(columnOf);
  for (let definitions = definitionsIn(core, form); definitions; definitions = definitionsIn(core, form)) {
    const inlined = values.map(substitution(definitions));
    // These values go into the condition of a join, where a subquery would read both sides.
    if (form === 'any' && inlined.some(hasSubquery)) break;
    [core, values] = [core.inputs[0]!, inlined];
  }
  if (core.kind !== 'filter') return { core, conditions: [], values };
  const conjuncts = conjunctsOf(core.predicate);
  const lifted = new Set<ExprNode>();
  for (const part of conjuncts) {
    if (parametersIn([part]).length > 0 || (lifted.size > 0 && needsGuard(part))) lifted.add(part);
  }
  // If any part must stay, the equalities beside it are what may spare it a join to the outer values.
  if ([...lifted].some(hasSubquery)) return { core, conditions: [], values };
  const kept = conjuncts.filter((part) => !lifted.has(part));
  return { core: filtered(core.inputs[0], kept), conditions: [...lifted], values };
}

/** What the columns of a step stand for, if the subquery can do without the step. */
function definitionsIn(step: Plan, form: Form['form']): Map<ColumnId, ExprNode> | undefined {
  switch (step.kind) {
    case 'project':
      return definitionsOf(step.columns);
    case 'sort':
      return step.limit === null ? new Map() : undefined;
    case 'aggregate': {
      const onlyDropsRepeats = step.keys.length > 0 && (step.aggregates.length === 0 || form === 'exists');
      return onlyDropsRepeats && form !== 'scalar' ? definitionsOf(step.keys) : undefined;
    }
    case 'slice':
      return form === 'exists' && step.offset === 0 && (step.length ?? 1) > 0 ? new Map() : undefined;
    default:
      return undefined;
  }
}
