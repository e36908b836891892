import { isOpaque, passesNulls } from '../expr/facts.js';
import { type CallNode, type ExprNode, isLiteralOf, literal } from '../expr/nodes.js';
import type { OptimizerContext } from './rule.js';

/**
 * Computes a call on constants once, while planning.
 *
 *   before: 60 * 24      x + NULL
 *   after:  1440         NULL
 *
 * One that fails is left, since no row may ever reach it.
 */
export function foldConstants(call: CallNode, context: OptimizerContext): ExprNode {
  if (isOpaque(call)) return call;
  if (passesNulls(call) && call.inputs.some((input) => isLiteralOf(input, null))) return literal(null, call.dtype);
  return call.inputs.every((input) => input.kind === 'literal') ? (context.evaluate(call) ?? call) : call;
}
