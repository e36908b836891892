/** Short ways to make the commonest plan nodes. */
import { conjunction } from '../expr/conjuncts.js';
import type { ExprNode, Field } from '../expr/nodes.js';
import type { Computed, EmptyPlan, Plan, ProjectPlan } from './nodes.js';

export function project(input: Plan, columns: readonly Computed[]): ProjectPlan {
  return { kind: 'project', inputs: [input], columns };
}

/** The rows that pass each of the conjuncts in turn. With none, that is `input` itself. */
export function filtered(input: Plan, conjuncts: readonly ExprNode[]): Plan {
  return conjuncts.length === 0 ? input : { kind: 'filter', inputs: [input], predicate: conjunction(conjuncts) };
}

export function noRows(fields: readonly Field[]): EmptyPlan {
  return { kind: 'empty', inputs: [], fields, oneRow: false };
}

/** One row of no columns. */
export function oneRow(): EmptyPlan {
  return { kind: 'empty', inputs: [], fields: [], oneRow: true };
}
