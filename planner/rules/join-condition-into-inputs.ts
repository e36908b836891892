import { type Side, sidesOver } from '../bind/join-keys.js';
import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import { canFail } from '../expr/facts.js';
import type { ExprNode } from '../expr/nodes.js';
import { filtered } from '../plan/build.js';
import { needsMatch, SIDES } from '../plan/joins.js';
import type { Plan } from '../plan/nodes.js';

/**
 * Tests a part of the condition that reads one side once for each row, and not for each pair.
 *
 *   before: leftJoin(x, y) on c AND q(y)
 *   after:  leftJoin(x, filter(q, y)) on c
 *
 * Not if q can fail, since it would meet rows that are in no pair.
 */
export function joinConditionIntoInputs(plan: Plan): Plan {
  if (plan.kind !== 'join' || !plan.condition) return plan;
  const sideOf = sidesOver(plan.inputs[0]);
  const conjuncts = conjunctsOf(plan.condition);
  const targets = conjuncts.map((conjunct) => {
    if (canFail(conjunct)) return undefined;
    const side = sideOf(conjunct);
    return SIDES.find((input) => needsMatch(plan, input) && (side === input || side === 'neither'));
  });
  const boundFor = (target: Side | undefined): ExprNode[] => conjuncts.filter((_, i) => targets[i] === target);
  const rest = boundFor(undefined);
  if (rest.length === conjuncts.length) return plan;
  return {
    ...plan,
    inputs: [filtered(plan.inputs[0], boundFor('left')), filtered(plan.inputs[1], boundFor('right'))],
    condition: rest.length > 0 ? conjunction(rest) : null,
  };
}
