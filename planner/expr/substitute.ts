import { rewriteUp } from '../tree.js';
import type { ColumnId, ExprNode } from './nodes.js';

/** Steps are not made into one if an expression would get deeper than this: the executor limits how branches nest. */
export const DEEPEST_INLINED = 256;

/** A function that replaces columns and outer values with expressions. What its arguments share, its results share too. */
export function substitution(replacements: ReadonlyMap<ColumnId, ExprNode>): (expr: ExprNode) => ExprNode {
  const done = new Map<ExprNode, ExprNode>();
  const replace = (node: ExprNode): ExprNode => {
    if (node.kind !== 'column' && node.kind !== 'outer') return node;
    const replacement = replacements.get(node.id) ?? node;
    return replacement.kind === 'column' && replacement.id === node.id ? node : replacement;
  };
  return (expr) => (expr.inputs.length === 0 ? replace(expr) : rewriteUp(expr, replace, done));
}
