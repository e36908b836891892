/** The operators that keep their rows apart and in order. */
import { columnOf } from '../../../../planner/expr/nodes.js';
import type {
  ConcatPlan,
  CounterPlan,
  EmptyPlan,
  FilterPlan,
  ProjectPlan,
  RowIndexPlan,
  ScanPlan,
  SharedPlan,
  SlicePlan,
} from '../../../../planner/plan/nodes.js';
import { type Operator, over } from './operator.js';

export const scan: Operator<ScanPlan> = (plan, _, sources) => {
  const evaluator = over(plan);
  return sources
    .get(plan.source)!
    .map((row) => plan.columns.map(({ position }) => row[position]))
    .filter((row) => plan.filters.every((filter) => evaluator.passes(filter, row)))
    .slice(0, plan.limit ?? undefined);
};

export const empty: Operator<EmptyPlan> = ({ oneRow }) => (oneRow ? [[]] : []);

export const counter: Operator<CounterPlan> = ({ count }) => Array.from({ length: count }, (_, i) => [i]);

export const filter: Operator<FilterPlan> = ({ inputs: [input], predicate }, [rows]) => {
  const evaluator = over(input);
  return rows.filter((row) => evaluator.passes(predicate, row));
};

export const project: Operator<ProjectPlan> = ({ inputs: [input], columns }, [rows]) => {
  const evaluator = over(input);
  return rows.map((row) => columns.map(({ expr }) => evaluator.value(expr, row)));
};

export const shared: Operator<SharedPlan> = (_, [rows]) => rows;

export const slice: Operator<SlicePlan> = ({ offset, length }, [rows]) =>
  rows.slice(offset).slice(0, length ?? undefined);

export const concat: Operator<ConcatPlan> = ({ inputs, columns }, parts) =>
  parts.flatMap((rows, part) => {
    const evaluator = over(inputs[part]);
    const picked = columns.map(({ from }) => columnOf(from[part]));
    return rows.map((row) => evaluator.values(picked, row));
  });

export const rowIndex: Operator<RowIndexPlan> = ({ offset }, [rows]) => rows.map((row, i) => [...row, offset + i]);
