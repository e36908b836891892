/** What SQL's `CAST` means. */
import { bindCall } from '../../bind/call.js';
import { type ExprNode, type LiteralNode, literal } from '../../expr/nodes.js';
import { convertConstant } from '../../types/constant.js';
import { type Dtype, isKind } from '../../types/dtype.js';
import { fixedLength, parseSqlInterval } from '../../types/interval.js';
import type { Scalar } from '../../types/scalar.js';
import { containsDtype, isFloat, isInteger, scaleOf } from '../../types/traits.js';
import { parseBytes } from './literals.js';

/**
 * A cast that rounds a fraction on its way to an integer. `round` is set only where that can happen, so that any other
 * cast is the same expression however it was written. The cast of a constant is a typed literal.
 */
export function sqlCast(expr: ExprNode, to: Dtype, strict: boolean): ExprNode {
  const cast = bindCall('cast', [expr], { to, strict, round: mayRound(expr.dtype, to) }, 'CAST');
  const value = expr.kind === 'literal' ? castConstant(expr, to) : undefined;
  return value === undefined ? cast : literal(value, to);
}

function castConstant({ value, dtype }: LiteralNode, to: Dtype): Scalar | undefined {
  if (typeof value !== 'string') return convertConstant(value, dtype, to);
  if (to === 'binary') return parseBytes(value);
  const interval = to === 'duration' ? parseSqlInterval(value) : undefined;
  return interval ? fixedLength(interval, to) : convertConstant(value, dtype, to);
}

function mayRound(from: Dtype, to: Dtype): boolean {
  const mayHaveFraction = (dtype: Dtype): boolean =>
    isFloat(dtype) || scaleOf(dtype) > 0 || dtype === 'string' || isKind(dtype, 'category');
  return containsDtype(to, isInteger) && containsDtype(from, mayHaveFraction);
}
