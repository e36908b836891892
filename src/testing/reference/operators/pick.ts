import { fromScalars } from '../../../../exec/column/build.js';
import { listRows } from '../../../../exec/column/rows.js';
import type { Picker } from '../../../../exec/runtime/lower/pick.js';
import { columnOf } from '../../../../planner/expr/nodes.js';
import type { PickPlan } from '../../../../planner/plan/nodes.js';
import { type Operator, over } from './operator.js';

export const pick: Operator<PickPlan> = ({ inputs: [input], keys, picker }, [rows]) => {
  const evaluator = over(input);
  const levels = keys.map((key) => {
    const labels = rows.map((row) => evaluator.values([columnOf(key)], row)[0]);
    return { dtype: key.dtype, column: fromScalars(labels, key.dtype) };
  });
  return Array.from(listRows((picker as Picker).pick(levels)), (position) => rows[position]);
};
