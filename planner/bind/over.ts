/** What `.over()`, `agg` and broadcasting mean: the aggregates and windows in an expression work within partitions. */
import { hasAggregate, hasWindow } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import { partsOfWindow, WHOLE_PARTITION, type WindowKeys, windowOf } from '../expr/window.js';
import { foldUp, rewriteUp, withInputs } from '../tree.js';

export const ALL_ROWS: WindowKeys = { partitionBy: [], orderBy: [] };

type Rewrite = (expr: ExprNode) => ExprNode;

/**
 * A function that makes an expression see each partition as if it were the whole table, in the given order. An
 * aggregate then gives its value to every row. A window that has an order of its own keeps it.
 */
export function within({ partitionBy, orderBy }: WindowKeys): Rewrite {
  const done = new Map<ExprNode, ExprNode>();
  const confine = (node: ExprNode): ExprNode => {
    if (node.kind === 'aggregate') return windowOf({ call: node, frame: WHOLE_PARTITION, partitionBy, orderBy });
    if (node.kind !== 'window' || partitionBy.length + orderBy.length === 0) return node;
    const own = partsOfWindow(node);
    return windowOf({
      ...own,
      partitionBy: [...partitionBy, ...own.partitionBy],
      orderBy: own.orderBy.length > 0 ? own.orderBy : orderBy,
    });
  };
  return (expr) => (hasAggregate(expr) || hasWindow(expr) ? rewriteUp(expr, confine, done) : expr);
}

/** Like `within`, for an expression that is computed for each group: its outermost aggregates stay what they are. */
export function insideAggregates(partitionBy: readonly ExprNode[]): Rewrite {
  const confine = within({ partitionBy, orderBy: [] });
  const done = new Map<ExprNode, ExprNode>();
  const rewrite = (node: ExprNode, inputs: ExprNode[]): ExprNode =>
    withInputs<ExprNode>(node, node.kind === 'aggregate' ? (node.inputs as ExprNode[]).map(confine) : inputs);
  return (expr) => foldUp(expr, rewrite, done);
}
