import { columnOf, literal } from '../expr/nodes.js';
import { noRows, project } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import { type AsofJoinPlan, type ConcatPlan, type JoinPlan, type Plan, passOn } from '../plan/nodes.js';

/**
 * Skips the work on inputs that have no rows.
 *
 *   before: sort(empty)    concat(x, empty)    leftJoin(x, empty)
 *   after:  empty          x                   x, with nulls for the right columns
 */
export function propagateEmpty(plan: Plan): Plan {
  if (plan.kind === 'slice' && plan.length === 0) return noRows(outputOf(plan));
  if (!plan.inputs.some(hasNoRows)) return plan;
  switch (plan.kind) {
    case 'filter':
    case 'project':
    case 'window':
    case 'sort':
    case 'slice':
    case 'rowIndex':
    case 'explode':
    case 'unpivot':
    case 'mapBatches':
      return noRows(outputOf(plan));
    case 'aggregate':
      return plan.keys.length > 0 ? noRows(outputOf(plan)) : plan;
    case 'join':
    case 'asofJoin':
      return unmatchedRows(plan);
    case 'concat':
      return withoutEmptyInputs(plan);
    default:
      return plan;
  }
}

function hasNoRows(plan: Plan): boolean {
  return plan.kind === 'empty' && !plan.oneRow;
}

/** What is left of a join in which nothing can match. */
function unmatchedRows(join: JoinPlan | AsofJoinPlan): Plan {
  const [left, right] = join.inputs;
  const [survivor, keptBy] = hasNoRows(right) ? [left, ['left', 'full', 'anti']] : [right, ['right', 'full']];
  if (!keptBy.includes(join.how)) return noRows(outputOf(join));
  const present = new Set(outputOf(survivor).map((field) => field.id));
  const columns = outputOf(join).map((field) =>
    present.has(field.id) ? passOn(field) : { field, expr: literal(null, field.dtype) },
  );
  return project(survivor, columns);
}

function withoutEmptyInputs(concat: ConcatPlan): Plan {
  const isKept = (_: unknown, i: number): boolean => !hasNoRows(concat.inputs[i]);
  const inputs = concat.inputs.filter(isKept);
  const columns = concat.columns.map(({ field, from }) => ({ field, from: from.filter(isKept) }));
  if (inputs.length === 0) return noRows(outputOf(concat));
  if (inputs.length > 1) return { ...concat, inputs, columns };
  const renamed = columns.map(({ field, from }) => ({ field, expr: columnOf(from[0]) }));
  return project(inputs[0], renamed);
}
