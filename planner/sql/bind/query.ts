import { hasAggregate, hasWindow } from '../../expr/facts.js';
import { columnOf, type ExprNode } from '../../expr/nodes.js';
import { outputOf } from '../../plan/fields.js';
import type { Plan } from '../../plan/nodes.js';
import type { Expression, Ordering, Query, QueryBody } from '../syntax/ast.js';
import { nameOfColumn } from '../syntax/column-names.js';
import { schemaError } from '../syntax/place.js';
import type { QueryContext } from './context.js';
import { bindExpression } from './expression.js';
import { NameIndex } from './name-index.js';
import { bindSortKeys, limited, orderItems, sorted } from './order-by.js';
import { Scope } from './scope.js';
import { bindSelect } from './select.js';
import { bindSetOperations } from './set-operations.js';
import { bindValues } from './values.js';
import { withCommonTables } from './with.js';

/** The plan of a query. Its columns have distinct names. */
export function bindQuery(query: Query, outer: QueryContext): Plan {
  const context = withCommonTables(query.with, outer);
  return limited(bindBody(query.body, query.orderBy, context), query, context);
}

function bindBody(body: QueryBody, orderBy: Ordering, context: QueryContext): Plan {
  switch (body.kind) {
    case 'select':
      return bindSelect(body, orderBy, context);
    case 'query':
    case 'values': {
      const plan = body.kind === 'query' ? bindQuery(body, context) : bindValues(body, context);
      return sortResult(plan, [plan], orderBy, context);
    }
    case 'setOperations': {
      const { first, steps } = body;
      const operands = [first, ...steps.map(({ operand }) => operand)].map((operand) => bindBody(operand, [], context));
      const plan = bindSetOperations(steps, operands, context.text);
      return sortResult(plan, steps.some(({ byName }) => byName) ? [plan] : operands, orderBy, context);
    }
  }
}

/** Sorts a finished result. A key may name a column as any of the `branches` does, or repeat the expression that made it. */
function sortResult(plan: Plan, branches: readonly Plan[], ordering: Ordering, context: QueryContext): Plan {
  const orderBy = orderItems(ordering, outputOf(plan).length);
  if (orderBy.length === 0) return plan;
  const columns = outputOf(plan).map(columnOf);
  const named = new NameIndex(
    branches.flatMap((branch) => outputOf(branch).map(({ name }, i) => ({ name, expr: columns[i] }))),
  );
  const scope = Scope.of(outputOf(plan));
  const bind = (key: Expression): ExprNode => {
    const expr = named.find(nameOfColumn(key))[0]?.expr ?? bindExpression(key, { scope }, context);
    if (hasAggregate(expr) || hasWindow(expr))
      throw schemaError(
        context.text,
        key.at,
        'This ORDER BY can use only the columns of the result. Select the expression too.',
      );
    return expr;
  };
  return sorted(
    plan,
    orderBy,
    bindSortKeys(orderBy, columns, bind, context.text).map(({ expr }) => expr),
  );
}
