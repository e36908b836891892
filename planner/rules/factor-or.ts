import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import { canFail, depthOf, isOpaque } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type CallNode, type ExprNode, isCall } from '../expr/nodes.js';

/**
 * Takes what every branch of an `OR` asks for out of it, where it can move on its own or become a key.
 *
 *   before: (p AND q) OR (p AND r)
 *   after:  p AND (q OR r)
 *
 * Not if p can fail, since it would overtake its guards.
 */
export function factorOr(call: CallNode): ExprNode {
  if (call.fn !== 'or' || !call.inputs.some((input) => isCall(input, 'and')) || isOpaque(call)) return call;
  const numbering = new ExprNumbering();
  const branches = call.inputs.map(conjunctsOf);
  let common = branches[0].filter((term) => !canFail(term));
  const among = (terms: readonly ExprNode[]): ((term: ExprNode) => boolean) => {
    const numbers = new Set(terms.map((term) => numbering.numberOf(term)));
    return (term) => numbers.has(numbering.numberOf(term));
  };
  for (const branch of branches.slice(1)) {
    // Depths are remembered, and so spare numbering all of a long chain of ORs at each of its links.
    const depths = new Set(branch.map(depthOf));
    common = common.filter((term) => depths.has(depthOf(term)));
    if (common.length > 0) common = common.filter(among(branch));
  }
  if (common.length === 0) return call;
  const isCommon = among(common);
  const inputs = branches.map((branch) => conjunction(branch.filter((term) => !isCommon(term))));
  return conjunction([...common, { ...call, inputs }]);
}
