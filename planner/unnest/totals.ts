/** An aggregate without keys gives a row even for no rows, which grouping it by the outer values would lose. */
import { bindCall, castTo } from '../bind/call.js';
import { type AggregateNode, columnOf, type ExprNode, literal, newField } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { aggregateRows } from '../functions/table.js';
import type { AggregatePlan, Computed, Plan } from '../plan/nodes.js';
import { isKind } from '../types/dtype.js';
import { type Flat, groupedByBindings, joinOnBindings, type Valued, valued } from './bindings.js';

export function isTotal(plan: Plan): plan is AggregatePlan & { readonly keys: readonly [] } {
  return plan.kind === 'aggregate' && plan.keys.length === 0;
}

/** Puts beside each left row the aggregates of the input's rows for it. `columns` reads them from `plan`. */
export function joinTotals(
  left: Valued,
  input: Flat,
  totals: AggregatePlan['aggregates'],
): { plan: Plan; columns: Computed[] } {
  const resolve = substitution(valued(input).values);
  const aggregates = totals.map(({ field, expr }) => ({
    field: newField(field.name, field.dtype),
    expr: resolve(expr) as AggregateNode,
  }));
  const isCorrelated = input.bindings.size > 0;
  const groups = groupedByBindings(input, { keys: [], aggregates, ordered: false });
  const columns = aggregates.map(({ field, expr }, i) => {
    const fallback = isCorrelated && valueOfNoRows(expr);
    return {
      field: totals[i].field,
      expr: fallback ? bindCall('fillNull', [columnOf(field), fallback]) : columnOf(field),
    };
  });
  return { plan: joinOnBindings(isCorrelated ? 'left' : 'inner', left, groups), columns };
}

/** What an aggregate makes of no rows, unless that is null. */
function valueOfNoRows({ fn, dtype }: AggregateNode): ExprNode | undefined {
  if (aggregateRows[fn].nulls !== 'never') return undefined;
  if (dtype === 'bool') return literal(fn === 'all', dtype);
  if (dtype === 'string') return literal('', dtype);
  if (isKind(dtype, 'list')) return literal([], dtype);
  return fn === 'product' ? castTo(literal(1, 'int64'), dtype) : literal(0, dtype);
}
