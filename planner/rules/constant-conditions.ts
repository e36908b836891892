import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import { type ExprNode, isLiteralOf } from '../expr/nodes.js';
import { filtered, noRows } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';

/**
 * Settles the conditions that are constants.
 *
 *   before: filter(TRUE, x)    filter(p AND NULL, x)
 *   after:  x                  empty
 */
export function constantConditions(plan: Plan): Plan {
  switch (plan.kind) {
    case 'filter':
      return settled(plan, conjunctsOf(plan.predicate), (rest) => filtered(plan.inputs[0], rest));
    case 'scan':
      return settled(plan, plan.filters, (filters) => ({ ...plan, filters }));
    case 'join': {
      if (!plan.condition) return plan;
      const conjuncts = conjunctsOf(plan.condition);
      const givesOnlyMatches = plan.how === 'inner' || plan.how === 'semi';
      if (!givesOnlyMatches && conjuncts.some(neverHolds)) return plan;
      return settled(plan, conjuncts, (rest) => ({ ...plan, condition: rest.length > 0 ? conjunction(rest) : null }));
    }
    default:
      return plan;
  }
}

function settled(plan: Plan, conjuncts: readonly ExprNode[], rebuild: (rest: ExprNode[]) => Plan): Plan {
  if (conjuncts.some(neverHolds)) return noRows(outputOf(plan));
  const rest = conjuncts.filter((conjunct) => conjunct.kind !== 'literal');
  return rest.length === conjuncts.length ? plan : rebuild(rest);
}

function neverHolds(conjunct: ExprNode): boolean {
  return isLiteralOf(conjunct, false) || isLiteralOf(conjunct, null);
}
