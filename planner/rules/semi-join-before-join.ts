import { rowsScanned } from '../cost/costs.js';
import { estimateRows } from '../cost/estimate.js';
import { canFail, columnsIn, isOpaque } from '../expr/facts.js';
import { substitution } from '../expr/substitute.js';
import { definitionsOf, expressionsOf, mapExpressions } from '../plan/expressions.js';
import { mayFail } from '../plan/facts.js';
import { inputAt, isUnpadded, SIDES } from '../plan/joins.js';
import { gives, onlyPicks } from '../plan/lineage.js';
import type { JoinPlan, Plan } from '../plan/nodes.js';
import { rewriteUp } from '../tree.js';
import type { OptimizerContext } from './rule.js';

/** How many steps one join may sink. */
const FARTHEST = 32;
/** A side may have this many times the rows of its join and still be taken as no larger. */
const SLACK = 1.5;

/**
 * Treats a semi or anti join as the filter that it is, and applies it to the one side of a join that it reads.
 *
 *   before: semiJoin(join(x, y), z) on y.a = z.a
 *   after:  join(x, semiJoin(y, z) on y.a = z.a)
 *
 * Not if that side has more rows than the join, which is then the better filter, nor if anything that moves can fail.
 */
export function semiJoinBeforeJoin(root: Plan, { negligibleRows = 0 }: OptimizerContext): Plan {
  if (rowsScanned(root) < negligibleRows) return root;
  return rewriteUp(root, (plan) => {
    if (plan.kind !== 'join' || (plan.how !== 'semi' && plan.how !== 'anti')) return plan;
    const isFixed = mayFail(plan.inputs[1]) || expressionsOf(plan).some((expr) => canFail(expr) || isOpaque(expr));
    return (isFixed ? undefined : sunk(plan, FARTHEST)) ?? plan;
  });
}

function sunk(semi: JoinPlan, steps: number): Plan | undefined {
  const [below, tested] = semi.inputs;
  if (steps === 0) return undefined;
  if (onlyPicks(below)) {
    const restated = mapExpressions(semi, substitution(definitionsOf(below.columns))) as JoinPlan;
    const input = sunk({ ...restated, inputs: [below.inputs[0], tested] }, steps - 1);
    return input && { ...below, inputs: [input] };
  }
  if (below.kind !== 'join') return undefined;
  const read = [...columnsIn(expressionsOf(semi))].filter((id) => !gives(tested, id));
  const side = SIDES.find((each) => isUnpadded(below, each) && read.every((id) => gives(inputAt(below, each), id)));
  if (!side || below.how === 'semi' || below.how === 'anti') return undefined;
  if (estimateRows(inputAt(below, side)) > estimateRows(below) * SLACK) return undefined;
  const moved: JoinPlan = { ...semi, inputs: [inputAt(below, side), tested], ordered: below.ordered };
  const input = sunk(moved, steps - 1) ?? moved;
  return { ...below, inputs: side === 'left' ? [input, below.inputs[1]] : [below.inputs[0], input] };
}
