/** Questions about a bound expression. */
import { scalarRows } from '../functions/table.js';
import { postOrder } from '../tree.js';
import type { CallNode, ColumnId, ExprNode } from './nodes.js';

/** The ids of the columns that the expressions read. */
export function columnsIn(exprs: Iterable<ExprNode>): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  for (const expr of exprs) {
    for (const node of postOrder(expr)) if (node.kind === 'column') ids.add(node.id);
  }
  return ids;
}

/** Whether the call itself can throw, whatever its arguments do. */
export function callCanFail(call: CallNode): boolean {
  const { canFail } = scalarRows[call.fn];
  return typeof canFail === 'function' ? canFail(call) : canFail;
}

/** Whether some row could make the expression throw. */
export function canFail(expr: ExprNode): boolean {
  return postOrder(expr).some((node) => node.kind === 'call' && callCanFail(node));
}

/** Whether the expression runs a user's code. */
export function isOpaque(expr: ExprNode): boolean {
  return postOrder(expr).some((node) => node.kind === 'call' && scalarRows[node.fn].opaque === true);
}

export function hasAggregate(expr: ExprNode): boolean {
  return postOrder(expr).some((node) => node.kind === 'aggregate');
}
