import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';

/**
 * Has an aggregate name its own columns, where a projection does nothing but rename them.
 *
 *   before: project(k, total = sum, aggregate(k; sum = sum(v)))
 *   after:  aggregate(k; total = sum(v))
 */
export function renameInAggregate(plan: Plan): Plan {
  if (plan.kind !== 'project') return plan;
  const [aggregate] = plan.inputs;
  if (aggregate.kind !== 'aggregate') return plan;
  const { columns } = plan;
  const given = outputOf(aggregate);
  if (columns.length !== given.length) return plan;
  if (!columns.every(({ expr }, i) => expr.kind === 'column' && expr.id === given[i].id)) return plan;
  const keys = aggregate.keys.map(({ expr }, i) => ({ field: columns[i].field, expr }));
  const aggregates = aggregate.aggregates.map(({ expr }, i) => ({ field: columns[keys.length + i].field, expr }));
  return { ...aggregate, keys, aggregates };
}
