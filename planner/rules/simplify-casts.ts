import { type CallNode, type ExprNode, isCall } from '../expr/nodes.js';
import type { ScalarName } from '../functions/table.js';
import { withInputs } from '../tree.js';
import { sameDtype } from '../types/dtype.js';
import { boundsOf, isExact, isInteger, within } from '../types/traits.js';

const COMPARISONS: readonly ScalarName[] = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'eqMissing', 'neMissing'];

/**
 * Drops the casts that change nothing, so that a scan sees a bare column and can use its statistics.
 *
 *   before: CAST(int32 AS INTEGER)    CAST(int32 AS BIGINT) > 5    CAST(CAST(int8 AS INTEGER) AS BIGINT)
 *   after:  int32                     int32 > 5                    CAST(int8 AS BIGINT)
 */
export function simplifyCasts(call: CallNode): ExprNode {
  const isCast = call.fn === 'cast';
  if (isCast && sameDtype(call.inputs[0].dtype, call.dtype)) return call.inputs[0];
  // Exact numbers are compared and converted by value, whatever their width.
  const goesByValue = isCast
    ? isExact(call.dtype)
    : COMPARISONS.includes(call.fn) && call.inputs.every((input) => isExact(input.dtype));
  return goesByValue ? withInputs<ExprNode>(call, call.inputs.map(unwidened)) : call;
}

function unwidened(expr: ExprNode): ExprNode {
  if (!isCall(expr, 'cast')) return expr;
  const [input] = expr.inputs;
  const widens = isInteger(input.dtype) && isInteger(expr.dtype) && within(boundsOf(input.dtype), boundsOf(expr.dtype));
  return widens ? input : expr;
}
