import { sidesOver } from '../bind/join-keys.js';
import { canFail } from '../expr/facts.js';
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import { isUnpadded, type JoinSide, SIDES } from '../plan/joins.js';
import type { JoinPlan, Plan } from '../plan/nodes.js';
import { sameDtype } from '../types/dtype.js';
import { containsFloat } from '../types/traits.js';
import { pushConjuncts, readsOnly } from './pushdown.js';

/**
 * Joins only the rows that survive. A conjunct on the keys of one side holds for their matches, so it filters both.
 *
 *   before: filter(p(x) AND q(y), join(x, y))
 *   after:  join(filter(p, x), filter(q, y))
 *
 * A conjunct that can fail moves only to a side that loses no rows: otherwise the join itself may be its guard.
 */
export function filterBeforeJoin(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [join] = plan.inputs;
  if (join.kind !== 'join') return plan;
  const sideOf = sidesOver(join.inputs[0]);
  const targetOf = (conjunct: ExprNode): JoinSide | undefined => {
    const side = sideOf(conjunct);
    const target = SIDES.find((input) => isUnpadded(join, input) && (side === input || side === 'neither'));
    return target === join.how || !canFail(conjunct) ? target : undefined;
  };
  return pushConjuncts(
    plan,
    (conjunct) => targetOf(conjunct) !== undefined,
    (moved) => {
      const onLeft = moved.filter((conjunct) => targetOf(conjunct) === 'left');
      const onRight = moved.filter((conjunct) => targetOf(conjunct) === 'right');
      const left = filtered(join.inputs[0], [...onLeft, ...acrossKeys(onRight, join, 'right', 'left')]);
      const right = filtered(join.inputs[1], [...onRight, ...acrossKeys(onLeft, join, 'left', 'right')]);
      return { ...join, inputs: [left, right] };
    },
  );
}

/** The conjuncts that read only keys of one side, restated on the keys of the other. */
export function acrossKeys(conjuncts: readonly ExprNode[], join: JoinPlan, from: JoinSide, to: JoinSide): ExprNode[] {
  const partners = new Map<ColumnId, ExprNode>();
  for (const { [from]: key, [to]: partner } of join.keys) {
    // Equal floats need not be the same: -0 matches 0.
    const identical = sameDtype(key.dtype, partner.dtype) && !containsFloat(key.dtype);
    if (identical && key.kind === 'column' && partner.kind === 'column') partners.set(key.id, partner);
  }
  return conjuncts
    .filter((conjunct) => !canFail(conjunct) && readsOnly(conjunct, partners))
    .map(substitution(partners));
}
