import { columnOf } from '../../../../planner/expr/nodes.js';
import type { UnpivotPlan } from '../../../../planner/plan/nodes.js';
import { type Operator, over } from './operator.js';

export const unpivot: Operator<UnpivotPlan> = ({ inputs: [input], index, on }, [rows]) => {
  const evaluator = over(input);
  return on.flatMap((field) =>
    rows.map((row) => [
      ...evaluator.values(index.map(columnOf), row),
      field.name,
      evaluator.value(columnOf(field), row),
    ]),
  );
};
