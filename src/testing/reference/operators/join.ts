import { outputOf } from '../../../../planner/plan/fields.js';
import type { JoinPlan, Plan } from '../../../../planner/plan/nodes.js';
import { compareScalars } from '../../../../planner/types/scalar.js';
import type { Row } from '../../rows.js';
import { type Operator, over } from './operator.js';

/** Tries every pair of rows. */
export const join: Operator<JoinPlan> = (plan, [left, right]) => {
  const matches = matcher(plan, left, right);
  const [noLeft, noRight] = plan.inputs.map(nullsOf);
  const partners = left.map((_, l) => [...right.keys()].filter((r) => matches(l, r)));
  const pairsOf = (l: number): Row[] => partners[l].map((r) => [...left[l], ...right[r]]);
  const everyLeft = (): Row[] => left.flatMap((row, l) => orElse(pairsOf(l), [...row, ...noRight]));
  switch (plan.how) {
    case 'inner':
      return left.flatMap((_, l) => pairsOf(l));
    case 'left':
      return everyLeft();
    case 'right':
      return right.flatMap((row, r) => {
        const pairs = left.filter((_, l) => partners[l].includes(r)).map((partner) => [...partner, ...row]);
        return orElse(pairs, [...noLeft, ...row]);
      });
    case 'full': {
      const matched = new Set(partners.flat());
      return [...everyLeft(), ...right.filter((_, r) => !matched.has(r)).map((row) => [...noLeft, ...row])];
    }
    case 'semi':
      return left.filter((_, l) => partners[l].length > 0);
    case 'anti':
      return left.filter((_, l) => partners[l].length === 0);
  }
};

/** Whether the rows at two positions make a pair. */
function matcher(
  { inputs, keys, condition }: JoinPlan,
  left: readonly Row[],
  right: readonly Row[],
): (l: number, r: number) => boolean {
  const [onLeft, onRight, onBoth] = [over(inputs[0]), over(inputs[1]), over(...inputs)];
  const leftKeys = left.map((row) => keys.map((key) => onLeft.value(key.left, row)));
  const rightKeys = right.map((row) => keys.map((key) => onRight.value(key.right, row)));
  return (l, r) =>
    compareScalars(leftKeys[l], rightKeys[r]) === 0 &&
    keys.every(({ nullsEqual }, i) => nullsEqual || leftKeys[l][i] !== null) &&
    (condition === null || onBoth.passes(condition, [...left[l], ...right[r]]));
}

/** The missing side of an outer join. */
export function nullsOf(plan: Plan): Row {
  return outputOf(plan).map(() => null);
}

function orElse(pairs: Row[], unmatched: Row): Row[] {
  return pairs.length > 0 ? pairs : [unmatched];
}
