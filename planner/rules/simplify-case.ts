import { type CallNode, type ExprNode, isLiteralOf } from '../expr/nodes.js';

/**
 * Drops the branches that no row can take.
 *
 *   before: CASE WHEN FALSE THEN a WHEN p THEN b WHEN TRUE THEN c ELSE d END      coalesce(NULL, a, 0, b)
 *   after:  CASE WHEN p THEN b ELSE c END                                         coalesce(a, 0)
 */
export function simplifyCase(call: CallNode): ExprNode {
  if (call.fn !== 'case' && call.fn !== 'fillNull') return call;
  const inputs = call.fn === 'case' ? liveBranches(call.inputs) : liveFallbacks(call.inputs);
  if (inputs.length <= 1) return inputs[0] ?? call.inputs[0];
  return inputs.length === call.inputs.length ? call : { ...call, inputs };
}

function liveBranches(inputs: readonly ExprNode[]): ExprNode[] {
  const live: ExprNode[] = [];
  for (let i = 0; i + 1 < inputs.length; i += 2) {
    const [condition, result] = [inputs[i], inputs[i + 1]];
    if (isLiteralOf(condition, true)) return [...live, result];
    if (condition.kind !== 'literal') live.push(condition, result);
  }
  return [...live, inputs[inputs.length - 1]];
}

function liveFallbacks(inputs: readonly ExprNode[]): ExprNode[] {
  const values = inputs.filter((input) => !isLiteralOf(input, null));
  const certain = values.findIndex((input) => input.kind === 'literal');
  return certain === -1 ? values : values.slice(0, certain + 1);
}
