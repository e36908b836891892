/** `DISTINCT` and `DISTINCT ON`. */
import { type Aggregation, bindAggregation } from '../../bind/aggregation.js';
import { bindAggregate, bindCall } from '../../bind/call.js';
import { bindWindowCall } from '../../bind/window-call.js';
import { bindWindows } from '../../bind/windows.js';
import { SchemaError } from '../../errors.js';
import { ExprNumbering } from '../../expr/identity.js';
import { type ExprNode, literal, type WindowNode } from '../../expr/nodes.js';
import { WHOLE_PARTITION, type WindowKey, windowOf } from '../../expr/window.js';
import { filtered } from '../../plan/build.js';
import type { Plan } from '../../plan/nodes.js';
import { distinctKeys } from './group-by.js';
import type { Item } from './select-list.js';

/** Keeps one row for each value of `items`. A sort key that is not among them is that of some row with the value. */
export function bindDistinct(input: Plan, items: readonly Item[], sortKeys: readonly ExprNode[]): Aggregation {
  const numbering = new ExprNumbering();
  const selected = new Set(items.map(({ expr }) => numbering.numberOf(expr)));
  const kept = sortKeys.map((key) => (selected.has(numbering.numberOf(key)) ? key : bindAggregate('first', [key])));
  return bindAggregation(input, items.map(({ expr }) => expr).concat(kept), {
    keys: distinctKeys(items),
    ordered: false,
    ungrouped: ({ name }) => new SchemaError(`The column '${name}' is not among those of SELECT DISTINCT.`),
  });
}

/** Keeps the first row, in the order of `orderBy`, for each value of `keys`. */
export function bindDistinctOn(input: Plan, keys: readonly ExprNode[], orderBy: readonly WindowKey[]): Plan {
  const { plan, exprs } = bindWindows(input, [rowNumber(keys, orderBy)]);
  return filtered(plan, [bindCall('eq', [exprs[0], literal(1, 'int64')])]);
}

export function rowNumber(partitionBy: readonly ExprNode[], orderBy: readonly WindowKey[]): WindowNode {
  return windowOf({
    call: bindWindowCall('rowNumber', [], {}, 'row_number'),
    frame: WHOLE_PARTITION,
    partitionBy,
    orderBy,
  });
}
