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
    .sort((a, b) => compareKeys(a.values, b.values, keys))
    .map(({ row }) => row);
}

export function compareKeys(a: Row, b: Row, directions: readonly Direction[]): number {
  return directions.reduce((order, direction, i) => order || compareIn(direction, a[i], b[i]), 0);
}

export function compareIn({ descending, nullsFirst }: Direction, a: Scalar, b: Scalar): number {
  const reversed = a === null || b === null ? nullsFirst : descending;
  return reversed ? compareScalars(b, a) : compareScalars(a, b);
}
