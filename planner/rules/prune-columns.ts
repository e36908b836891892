import { forEachRead } from '../expr/facts.js';
import type { ColumnId, Field } from '../expr/nodes.js';
import { oneRow, project } from '../plan/build.js';
import { expressionsOf, updated } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type Plan, passOn } from '../plan/nodes.js';
import { descend, type Recursion, recurse, withInputs } from '../tree.js';

/**
 * Reads and computes only the columns that the result depends on.
 *
 *   before: project(a, scan(a, b, c))
 *   after:  project(a, scan(a))
 *
 * Sorts, windows and joins copy their rows, so a projection takes from their inputs what only the steps below needed.
 */
export function pruneColumns(root: Plan): Plan {
  return pruneAll(root).plan;
}

/** The columns, anywhere in the plan, that its result depends on. */
export function neededColumns(root: Plan): ReadonlySet<ColumnId> {
  return pruneAll(root).needed;
}

function pruneAll(root: Plan): { plan: Plan; needed: Set<ColumnId> } {
  // Ids are unique and parents are visited first, so one set serves the whole plan.
  const needed = new Set(outputOf(root).map((field) => field.id));
  return { plan: recurse(prune(root, needed)), needed };
}

const COPY_ROWS: readonly Plan['kind'][] = ['sort', 'window', 'join', 'asofJoin', 'sample'];

function* prune(plan: Plan, needed: Set<ColumnId>): Recursion<Plan> {
  if (addsNothing(plan, needed)) return yield* descend(prune(plan.inputs[0]!, needed));
  const node = trimmed(plan, needed);
  const copiesRows = COPY_ROWS.includes(node.kind);
  const inputs: Plan[] = [];
  for (const input of node.inputs) {
    const wanted = copiesRows ? outputOf(input).filter(({ id }) => needed.has(id)) : undefined;
    const pruned = yield* descend(prune(input, needed));
    inputs.push(wanted && wanted.length < outputOf(pruned).length ? project(pruned, wanted.map(passOn)) : pruned);
  }
  return withInputs(node, inputs);
}

/** Whether the node only adds columns, and nothing needs them. */
function addsNothing(plan: Plan, needed: ReadonlySet<ColumnId>): boolean {
  if (plan.kind === 'window') return !plan.windows.some(({ field }) => needed.has(field.id));
  return plan.kind === 'rowIndex' && !needed.has(plan.field.id);
}

/** The node without the columns that nothing needs. Adds to `needed` those that the rest of it reads. */
function trimmed(plan: Plan, needed: Set<ColumnId>): Plan {
  const need = ({ id }: Field): unknown => needed.add(id);
  const needReadsOf = (node: Plan): Plan => {
    forEachRead(expressionsOf(node), (id) => needed.add(id));
    return node;
  };
  const kept = <Column extends Field | { readonly field: Field }>(columns: readonly Column[]): readonly Column[] => {
    const rest = columns.filter((column) => needed.has('field' in column ? column.field.id : column.id));
    return rest.length === columns.length ? columns : rest;
  };

  switch (plan.kind) {
    case 'scan':
      needReadsOf(plan);
      return updated(plan, { columns: kept(plan.columns) });
    case 'empty':
      return updated(plan, { fields: kept(plan.fields) });
    case 'project':
      return needReadsOf(updated(plan, { columns: kept(plan.columns) }));
    case 'aggregate': {
      const aggregates = kept(plan.aggregates);
      return plan.keys.length + aggregates.length === 0 ? oneRow() : needReadsOf(updated(plan, { aggregates }));
    }
    case 'window':
      return needReadsOf(updated(plan, { windows: kept(plan.windows) }));
    case 'concat': {
      const columns = kept(plan.columns);
      for (const { from } of columns) from.forEach(need);
      return updated(plan, { columns });
    }
    case 'explode':
      for (const { from } of plan.columns) need(from);
      return plan;
    case 'unpivot':
      plan.on.forEach(need);
      return updated(plan, { index: kept(plan.index) });
    case 'pick':
      plan.keys.forEach(need);
      return plan;
    case 'mapBatches':
      plan.reads.forEach(need);
      return plan;
    case 'filter':
    case 'sort':
    case 'join':
    case 'asofJoin':
    case 'sample':
    case 'slice':
    case 'rowIndex':
      return needReadsOf(plan);
    default:
      // A kind that is not listed above keeps all that it is given.
      for (const input of (plan as Plan).inputs) outputOf(input).forEach(need);
      return plan;
  }
}
