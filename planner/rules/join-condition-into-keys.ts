import { bindCall, castTo } from '../bind/call.js';
import { equatedBy, joinKeys, sidesOver } from '../bind/join-keys.js';
import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import { canFail } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import type { ScalarName } from '../functions/table.js';
import type { JoinKey, Plan } from '../plan/nodes.js';
import { foldUp } from '../tree.js';
import { asDecimal } from '../types/supertype.js';
import { isExact, isInteger } from '../types/traits.js';

/**
 * Hashes on the equalities in a join's condition, instead of trying every pair.
 *
 *   before: join(x, y) on x.a = y.b AND p
 *   after:  join(x, y) with key x.a = y.b, on p
 *
 * A key is computed for every row, even one that is in no pair, so an equality that can fail stays in the condition.
 * If that would leave no key, a form of it that cannot fail picks out the pairs to try.
 */
export function joinConditionIntoKeys(plan: Plan): Plan {
  if (plan.kind !== 'join' || !plan.condition) return plan;
  const sideOf = sidesOver(plan.inputs[0]);
  const keys = [...plan.keys];
  const rest: ExprNode[] = [];
  const fallible: JoinKey[] = [];
  for (const conjunct of conjunctsOf(plan.condition)) {
    const sides = equatedBy(conjunct, sideOf);
    if (sides && !canFail(conjunct)) {
      keys.push(...joinKeys(sides.left, sides.right, sides.nullsEqual));
      continue;
    }
    rest.push(conjunct);
    if (sides) fallible.push(sides);
  }
  const all = keys.length > 0 ? keys : fallible.flatMap(infallibleKeys);
  if (all.length === plan.keys.length) return plan;
  return { ...plan, keys: all, condition: rest.length > 0 ? conjunction(rest) : null };
}

export function infallibleKeys(sides: JoinKey): JoinKey[] {
  const [left, right] = [sides.left, sides.right].map((side) => foldUp(side, infallible));
  return left && right ? joinKeys(left, right, sides.nullsEqual) : [];
}

const EXACT_ARITHMETIC: readonly ScalarName[] = ['add', 'sub', 'mul', 'neg', 'abs'];

/** An expression that cannot fail, and equals `node` wherever that does not, given the same for its inputs. */
function infallible(node: ExprNode, inputs: readonly (ExprNode | undefined)[]): ExprNode | undefined {
  if (!canFail(node)) return node;
  if (node.kind !== 'call' || !inputs.every((input) => input !== undefined)) return undefined;
  if (node.fn === 'cast' && inputs[0] === node.inputs[0])
    return { ...node, options: { ...node.options, strict: false } };
  if (!EXACT_ARITHMETIC.includes(node.fn) || !isInteger(node.dtype)) return undefined;
  if (!inputs.every((input) => isExact(input.dtype))) return undefined;
  // A decimal has room for what would overflow an integer.
  const widened = inputs.map((input) => (input.kind === 'literal' ? input : castTo(input, asDecimal(input.dtype))));
  const call = bindCall(node.fn, widened);
  return canFail(call) ? undefined : call;
}
