import type { Direction, SortKey, SortPlan } from '../../../../planner/plan/nodes.js';
import { compareScalars, type Scalar } from '../../../../planner/types/scalar.js';
import type { Row } from '../../rows.js';
import type { Evaluator } from '../evaluate.js';
import { type Operator, over } from './operator.js';

export const sort: Operator<SortPlan> = ({ inputs: [input], keys, limit }, [rows]) =>
  sorted(rows, keys, over(input)).slice(0, limit ?? undefined);

/** The rows in the order of the keys. Ties keep their order. */
export function sorted(rows: readonly Row[], keys: readonly SortKey[], evaluator: Evaluator): Row[] {
  return rows
    .map((row) => ({ row, values: keys.map(({ expr }) => evaluator.value(expr, row)) }))
    .sort((a, b) => keys.reduce((order, key, i) => order || compareIn(key, a.values[i], b.values[i]), 0))
    .map(({ row }) => row);
}

export function compareIn({ descending, nullsFirst }: Direction, a: Scalar, b: Scalar): number {
  const reversed = a === null || b === null ? nullsFirst : descending;
  return reversed ? compareScalars(b, a) : compareScalars(a, b);
}
