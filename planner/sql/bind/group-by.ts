/** `GROUP BY`, `HAVING` and `DISTINCT`. */
import { type Aggregation, bindAggregation } from '../../bind/aggregation.js';
import { bindAggregate } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { depthOf, hasAggregate, hasWindow } from '../../expr/facts.js';
import { ExprNumbering } from '../../expr/identity.js';
import { type ExprNode, newField } from '../../expr/nodes.js';
import { printExpr } from '../../expr/print.js';
import type { Computed, Plan } from '../../plan/nodes.js';
import { postOrder } from '../../tree.js';
import type { Expression } from '../syntax/ast.js';
import { nameOfColumn } from '../syntax/column-names.js';
import { schemaError } from '../syntax/place.js';
import { isAggregateCall } from './calls.js';
import type { TextContext } from './context.js';
import { bindExpression } from './expression.js';
import { atPosition, type Item, type Placed, type SelectList } from './select-list.js';

/** In a plan, an aggregate with no alias is called by its text, if that is short enough to read. */
const DEEPEST_PRINTED = 4;

export function bindGroupKeys(groupBy: readonly Expression[], list: SelectList, context: TextContext): Item[] {
  return groupBy.map((expression) => {
    const { at } = expression;
    const { name, expr } = atPosition(list.items, expression, 'GROUP BY', context.text) ?? {
      name: nameOfColumn(expression),
      expr: bindExpression(expression, list.names(), context),
    };
    if (hasWindow(expr)) throw schemaError(context.text, at, 'GROUP BY cannot contain a window function.');
    if (hasAggregate(expr)) throw schemaError(context.text, at, 'GROUP BY cannot contain an aggregate.');
    return { name, expr, at };
  });
}

/**
 * Binds an expression that is computed for each group. Outside an aggregate, a column that is not a key has no value
 * there, and so gives way to an alias of its name.
 */
export function bindForGroups(
  root: Expression,
  keys: readonly Item[],
  list: SelectList,
  context: TextContext,
): ExprNode {
  const calls = postOrder(root).filter((node) => node.kind === 'call' && isAggregateCall(node));
  const aggregated = new Set(calls.flatMap((call) => postOrder(call)));
  const isKey = (column: ExprNode): boolean => keys.some(({ expr }) => expr === column);
  return bindExpression(
    root,
    list.names((reference, column) => !aggregated.has(reference) && !isKey(column)),
    context,
  );
}

/** Groups `input`, and gives `exprs` as they read after that. */
export function bindGrouping(
  input: Plan,
  keys: readonly Item[],
  items: readonly Item[],
  others: readonly Placed[],
  text: string,
): Aggregation {
  const exprs = [...items, ...others];
  const names = new Map(items.map(({ expr, name }) => [expr, name]));
  return bindAggregation(
    input,
    exprs.map(({ expr }) => expr),
    {
      keys: distinctKeys(keys),
      ordered: false,
      nameOf: (aggregate) =>
        names.get(aggregate) ?? (depthOf(aggregate) <= DEEPEST_PRINTED ? printExpr(aggregate) : undefined),
      ungrouped: ({ name }, position) =>
        schemaError(
          text,
          exprs[position].at,
          `The column '${name}' must be in GROUP BY or inside an aggregate, such as first(...).`,
        ),
    },
  );
}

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

function distinctKeys(keys: readonly Item[]): Computed[] {
  const numbering = new ExprNumbering();
  const byNumber = new Map<number, Computed>();
  for (const { name, expr } of keys) {
    const number = numbering.numberOf(expr);
    if (!byNumber.has(number)) byNumber.set(number, { field: newField(name, expr.dtype), expr });
  }
  return [...byNumber.values()];
}
