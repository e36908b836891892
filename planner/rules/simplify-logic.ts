import { type CallNode, type ExprNode, isLiteralOf, literal } from '../expr/nodes.js';
import type { ScalarName } from '../functions/table.js';

// Values are totally ordered, NaN included, so each of these is false exactly where its partner is true.
const PARTNERS: readonly [ScalarName, ScalarName][] = [
  ['eq', 'ne'],
  ['lt', 'ge'],
  ['gt', 'le'],
  ['eqMissing', 'neMissing'],
  ['isNull', 'isNotNull'],
];
const OPPOSITES = new Map([...PARTNERS, ...PARTNERS.map(([a, b]) => [b, a] as const)]);

/**
 * Takes constants and negations out of conditions.
 *
 *   before: p AND TRUE    p OR TRUE    NOT NOT p    NOT a < b    p = TRUE
 *   after:  p             TRUE         p            a >= b       p
 */
export function simplifyLogic(call: CallNode): ExprNode {
  switch (call.fn) {
    case 'and':
      return connective(call, false);
    case 'or':
      return connective(call, true);
    case 'not':
      return opposite(call.inputs[0]) ?? call;
    case 'eq':
    case 'ne':
      return isLiteralOf(call.inputs[1], call.fn === 'eq') ? call.inputs[0] : call;
    default:
      return call;
  }
}

/** `decisive` is the value that settles the result by itself. The other changes nothing. */
function connective(call: CallNode, decisive: boolean): ExprNode {
  if (call.inputs.some((input) => isLiteralOf(input, decisive))) return literal(decisive, 'bool');
  const inputs = call.inputs.filter((input) => !isLiteralOf(input, !decisive));
  if (inputs.length <= 1) return inputs[0] ?? literal(!decisive, 'bool');
  return inputs.length === call.inputs.length ? call : { ...call, inputs };
}

function opposite(expr: ExprNode): ExprNode | undefined {
  if (expr.kind !== 'call') return undefined;
  if (expr.fn === 'not') return expr.inputs[0];
  const fn = OPPOSITES.get(expr.fn);
  return fn && { ...expr, fn };
}
