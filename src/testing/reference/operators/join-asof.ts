import { ComputeError } from '../../../../planner/errors.js';
import type { AsofJoinPlan } from '../../../../planner/plan/nodes.js';
import { compareScalars, type Int, type Scalar } from '../../../../planner/types/scalar.js';
import { isFloat } from '../../../../planner/types/traits.js';
import type { Row } from '../../rows.js';
import { groupsOf } from '../groups.js';
import { nullsOf } from './join.js';
import { type Operator, over } from './operator.js';

interface Keyed {
  readonly row: Row;
  readonly keys: Row;
  readonly on: Scalar;
  /** Whether a null keeps it from matching anything. */
  readonly barred: boolean;
}

/** Looks through all the right rows for each left one. */
export const asofJoin: Operator<AsofJoinPlan> = (plan, inputs) => {
  const [left, right] = (['left', 'right'] as const).map((side, i) => {
    const evaluator = over(plan.inputs[i]);
    return inputs[i].map((row): Keyed => {
      const keys = plan.keys.map((key) => evaluator.value(key[side], row));
      const on = evaluator.value(plan.on[side], row);
      return {
        row,
        keys,
        on,
        barred: on === null || plan.keys.some((key, at) => keys[at] === null && !key.nullsEqual),
      };
    });
  });
  const groups = groupsOf(
    right.filter(({ barred }) => !barred),
    ({ keys }) => keys,
  ).map((group) => {
    const ascending = group.toSorted((a, b) => compareScalars(a.on, b.on));
    if (plan.sorted && ascending.some((each, i) => each !== group[i])) {
      throw new ComputeError('joinAsof: the right side is not sorted.');
    }
    return ascending;
  });

  return left.flatMap(({ row, keys, on, barred }) => {
    const group = barred ? undefined : groups.find(([first]) => compareScalars(first.keys, keys) === 0);
    const match = group && matchFor(on, group, plan);
    if (match) return [[...row, ...match.row]];
    return plan.how === 'left' ? [[...row, ...nullsOf(plan.inputs[1])]] : [];
  });
};

function matchFor(on: Scalar, group: readonly Keyed[], plan: AsofJoinPlan): Keyed | undefined {
  const { strategy, allowExactMatches, tolerance } = plan;
  const distanceTo = (other: Keyed): Int => distance(on, other.on, isFloat(plan.on.left.dtype));
  const candidates = group.filter((other) => allowExactMatches || compareScalars(other.on, on) !== 0);
  const earlier = candidates.findLast((other) => compareScalars(other.on, on) <= 0);
  let match = strategy === 'forward' ? candidates.find((other) => compareScalars(other.on, on) >= 0) : earlier;
  const next = candidates.find((other) => compareScalars(other.on, on) > 0);
  if (strategy === 'nearest' && next && !(earlier && distanceTo(earlier) < distanceTo(next))) {
    match = candidates.findLast((other) => compareScalars(other.on, next.on) === 0);
  }
  return match && (tolerance === null || distanceTo(match) <= tolerance) ? match : undefined;
}

function distance(a: Scalar, b: Scalar, areFloats: boolean): Int {
  const order = compareScalars(a, b);
  if (order === 0) return 0;
  const [low, high] = (order < 0 ? [a, b] : [b, a]) as Int[];
  if (!areFloats) return BigInt(high) - BigInt(low);
  return Number.isNaN(high) ? Number.POSITIVE_INFINITY : Number(high) - Number(low);
}
