/** `ORDER BY`, `LIMIT` and `OFFSET`. */

import { bindCall, checkComparable } from '../../bind/call.js';
import { ALL_ROWS } from '../../bind/over.js';
import { bindWindowCall } from '../../bind/window-call.js';
import { stepOverWindows } from '../../bind/windows.js';
import { SchemaError } from '../../errors.js';
import { hasSubquery } from '../../expr/facts.js';
import { type ExprNode, literal } from '../../expr/nodes.js';
import { WHOLE_PARTITION, windowOf } from '../../expr/window.js';
import { filtered } from '../../plan/build.js';
import type { Plan } from '../../plan/nodes.js';
import { foldUp } from '../../tree.js';
import { formatScalar } from '../../types/text.js';
import { isInteger, isNumeric } from '../../types/traits.js';
import { sqlCast } from '../spelling/cast.js';
import type { Expression, OrderItem, Ordering, Query } from '../syntax/ast.js';
import { atPlace, schemaError } from '../syntax/place.js';
import type { TextContext } from './context.js';
import { bindRowValue } from './expression.js';
import { bindBetween } from './operators.js';
import { Scope } from './scope.js';
import { atPosition, type Placed } from './select-list.js';

const CONSTANTS = new Set<Expression['kind']>(['number', 'string', 'null', 'parameter']);

/** `ORDER BY ALL` sorts by each of the result's `width` columns in turn. */
export function orderItems(ordering: Ordering, width: number): readonly OrderItem[] {
  if (!('all' in ordering)) return ordering;
  return Array.from({ length: width }, (_, i) => ({
    expression: { kind: 'number', inputs: [], text: String(i + 1), at: ordering.place },
    ...ordering.all,
  }));
}

/** Each key is the position of one of the result's `columns`, or else what `bind` makes of it. */
export function bindSortKeys(
  orderBy: readonly OrderItem[],
  columns: readonly ExprNode[],
  bind: (expression: Expression) => ExprNode,
  text: string,
): Placed[] {
  return orderBy.map(({ expression }) => {
    const { kind, at } = expression;
    const positioned = atPosition(columns, expression, 'ORDER BY', text);
    if (!positioned && CONSTANTS.has(kind)) {
      throw schemaError(
        text,
        at,
        'ORDER BY a constant has no effect. To sort by a column, write its name, in double quotes if need be.',
      );
    }
    const expr = positioned ?? bind(expression);
    atPlace(text, at, () => checkComparable(expr, 'ORDER BY'));
    return { expr, at };
  });
}

export function sorted(input: Plan, orderBy: readonly OrderItem[], exprs: readonly ExprNode[]): Plan {
  if (orderBy.length === 0) return input;
  const keys = orderBy.map(({ descending, nullsFirst }, i) => ({ expr: exprs[i], descending, nullsFirst }));
  return { kind: 'sort', inputs: [input], keys, limit: null };
}

export function limited(input: Plan, query: Query, context: TextContext): Plan {
  const [limit, skipped] = [query.limit, query.offset].map(
    (count): Placed => ({
      expr: count ? bindRowValue(count, 'LIMIT or OFFSET', { scope: Scope.of([]) }, context) : literal(null, 'null'),
      at: count?.at ?? 0,
    }),
  );
  if (hasSubquery(limit.expr) || hasSubquery(skipped.expr))
    return limitedByRowNumber(input, limit, skipped, context.text);
  const length = constantCount(limit, 'LIMIT', context.text);
  const offset = constantCount(skipped, 'OFFSET', context.text) ?? 0;
  return length === null && offset === 0 ? input : { kind: 'slice', inputs: [input], offset, length };
}

/** For counts that are not known until the query runs. */
function limitedByRowNumber(input: Plan, limit: Placed, offset: Placed, text: string): Plan {
  const countOr = ({ expr, at }: Placed, otherwise: number): ExprNode =>
    atPlace(text, at, () => bindCall('fillNull', [sqlCast(expr, 'int64', true), literal(otherwise, 'int64')]));
  const number = windowOf({ call: bindWindowCall('rowNumber', [], {}), frame: WHOLE_PARTITION, ...ALL_ROWS });
  const position = bindCall('sub', [number, countOr(offset, 0)]);
  const inRange = bindBetween([position, literal(1, 'int64'), countOr(limit, Number.MAX_SAFE_INTEGER)]);
  return stepOverWindows(input, [inRange], filtered);
}

/** A number of rows. Null stands for none given. */
function constantCount({ expr, at }: Placed, clause: string, text: string): number | null {
  if (expr.kind === 'literal' && expr.value === null) return null;
  return atPlace(text, at, () => {
    const count = Math.round(constantNumber(expr));
    if (count >= 0) return Math.min(Math.abs(count), Number.MAX_SAFE_INTEGER);
    throw new SchemaError(count < 0 ? `${clause} cannot be negative.` : `${clause} takes a constant number.`);
  });
}

/** As much arithmetic as paging needs, such as `OFFSET $page * $size`. Anything else gives NaN. */
export function constantNumber(expr: ExprNode): number {
  return foldUp(expr, evaluate);
}

function evaluate(node: ExprNode, [a, b]: number[]): number {
  if (node.kind === 'literal' && (isNumeric(node.dtype) || node.dtype === 'string')) {
    return Number(formatScalar(node.value, node.dtype) || Number.NaN);
  }
  switch (node.kind === 'call' && node.fn) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'div':
      return a / b;
    case 'cast':
      return isInteger(node.dtype) ? Math.round(a) : a;
    default:
      return Number.NaN;
  }
}
