/** How a plan that is run once gives the rows of a correlated plan for all the outer rows together. */
import { joinKeys, splitJoinCondition } from '../bind/join-keys.js';
import { conjunction } from '../expr/conjuncts.js';
import { type ColumnId, columnOf, type ExprNode, type Field, newField } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { outputOf } from '../plan/fields.js';
import type { AggregatePlan, JoinKey, JoinPlan, Plan } from '../plan/nodes.js';

/** The column that says for which value of a parameter a row is. */
export interface Binding {
  readonly field: Field;
  readonly nullable: boolean;
}

export type Bindings = ReadonlyMap<ColumnId, Binding>;

/**
 * A correlated plan without its parameters. Its rows for one outer row are those of `plan` in which each binding has
 * the value of its parameter, where null matches null. There may be other rows too, which no outer row asks for.
 */
export interface Flat {
  readonly plan: Plan;
  readonly bindings: Bindings;
}

/** Rows that have values for some parameters: the outer rows themselves, or those of a flat plan. */
export interface Valued {
  readonly plan: Plan;
  readonly values: ReadonlyMap<ColumnId, ExprNode>;
}

export function valued({ plan, bindings }: Flat): Valued {
  return { plan, values: new Map([...bindings].map(([id, { field }]) => [id, columnOf(field)])) };
}

export function boundFields({ bindings }: Flat): Field[] {
  return [...bindings.values()].map(({ field }) => field);
}

/** The keys that pair the rows which agree on all the parameters that both sides have. */
export function bindingKeys({ values }: Valued, { bindings }: Flat): JoinKey[] {
  return [...bindings].flatMap(([id, { field, nullable }]) =>
    values.has(id) ? joinKeys(values.get(id)!, columnOf(field), nullable) : [],
  );
}

/** Joins each left row to the right rows that are for it and that meet the conditions, which may read its parameters. */
export function joinOnBindings(
  how: JoinPlan['how'],
  left: Valued,
  right: Flat,
  conditions: readonly ExprNode[] = [],
): JoinPlan {
  const resolved = conditions.map(substitution(new Map([...valued(right).values, ...left.values])));
  const { keys, condition } =
    resolved.length > 0 ? splitJoinCondition(conjunction(resolved), left.plan) : { keys: [], condition: null };
  return {
    kind: 'join',
    inputs: [left.plan, right.plan],
    how,
    keys: [...bindingKeys(left, right), ...keys],
    condition,
    ordered: hasOrder(left.plan),
  };
}

/** Whether SQL promises an order for the rows, which a join that the query did not ask for must then keep. */
function hasOrder(root: Plan): boolean {
  for (let plan = root; plan.kind !== 'sort' && plan.inputs.length > 0; plan = plan.inputs[0]!) {
    if ('ordered' in plan) return plan.ordered;
  }
  return true;
}

/** An aggregate that keeps apart the rows for different outer rows. */
export function groupedByBindings(
  input: Flat,
  { keys, aggregates, ordered }: Pick<AggregatePlan, 'keys' | 'aggregates' | 'ordered'>,
): Flat {
  const bindings = renewed(input.bindings);
  const added = [...bindings].map(([id, { field }]) => ({ field, expr: columnOf(input.bindings.get(id)!.field) }));
  return {
    plan: { kind: 'aggregate', inputs: [input.plan], keys: [...keys, ...added], aggregates, ordered },
    bindings,
  };
}

/** The same bindings, in new columns. */
export function renewed(bindings: Bindings): Bindings {
  return new Map(
    [...bindings].map(([id, { field, nullable }]) => [id, { field: newField(field.name, field.dtype), nullable }]),
  );
}

/** Whether the plan has all the columns. */
export function provides(plan: Plan, ids: Iterable<ColumnId>): boolean {
  const own = new Set(outputOf(plan).map(({ id }) => id));
  return [...ids].every((id) => own.has(id));
}
