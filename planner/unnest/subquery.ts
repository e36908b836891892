/** A subquery between binding and unnesting: a function from some values of the outer row to rows. */

import {
  type ColumnId,
  type ExprNode,
  newField,
  type OuterNode,
  type SubqueryNode,
  type SubqueryRef,
} from '../expr/nodes.js';
import { expressionsOf } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { postOrder, postOrderOfAll } from '../tree.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/**
 * What the expression makes of the rows.
 *
 *   scalar   the value in the only row, or null if there is none
 *   exists   whether there is a row
 *   any      whether its `subjects` compare so with the columns of some row. `IN` is `= ANY`, and `ALL` a negated `ANY`
 */
export type Form =
  | { readonly form: 'scalar' | 'exists' }
  | { readonly form: 'any'; readonly comparison: Comparison; readonly subjects: readonly OuterNode[] };

export type Subquery = SubqueryRef &
  Form & {
    readonly plan: Plan;
    /** What stands for each input of the subquery's node. */
    readonly parameters: readonly OuterNode[];
  };

/** The value of each parameter, over the outer rows. */
export type Arguments = ReadonlyMap<ColumnId, ExprNode>;

/** A parameter to stand for `argument`. */
export function parameterFor(argument: ExprNode): OuterNode {
  const name = 'name' in argument ? argument.name : 'outer';
  return { kind: 'outer', inputs: [], ...newField(name, argument.dtype) };
}

/** The parameters that the expressions read, each once. */
export function parametersIn(exprs: readonly ExprNode[]): OuterNode[] {
  return postOrderOfAll(exprs).filter((node) => node.kind === 'outer');
}

/** The expression that stands for a subquery. Its inputs are those of the `args` that it turns out to read. */
export function subqueryNode(head: SubqueryRef & Form, plan: Plan, args: Arguments): SubqueryNode {
  const subjects = head.form === 'any' ? head.subjects : [];
  const parameters = parametersIn([...subjects, ...postOrder(plan).flatMap(expressionsOf)]);
  const body: Subquery = { ...head, plan, parameters };
  // Through a table of `WITH` it may read a parameter of a query further out, which is then handed on as it is.
  const inputs = parameters.map((parameter) => args.get(parameter.id) ?? parameter);
  return { kind: 'subquery', inputs, body, dtype: head.form === 'scalar' ? outputOf(plan)[0].dtype : 'bool' };
}
