import { type ColumnId, type ExprNode, type Field, newField } from '../expr/nodes.js';
import { rewriteUp } from '../tree.js';
import { mapExpressions } from './expressions.js';
import type { Computed, Plan } from './nodes.js';

/** The same plan with new ids for all its columns, so that it can stand beside the original in one tree. */
export function copyPlan(root: Plan): Plan {
  const ids = new Map<ColumnId, ColumnId>();
  const field = <F extends Field>(old: F): F => {
    if (!ids.has(old.id)) ids.set(old.id, newField(old.name, old.dtype).id);
    return { ...old, id: ids.get(old.id)! };
  };
  const expr = <E extends ExprNode>(old: E): E =>
    rewriteUp<ExprNode>(old, (node) => (node.kind === 'column' ? field(node) : node)) as E;
  const computed = <E extends ExprNode>(old: Computed<E>): Computed<E> => ({
    field: field(old.field),
    expr: expr(old.expr),
  });

  const renumber = (plan: Plan): Plan => {
    switch (plan.kind) {
      case 'scan':
        return { ...plan, columns: plan.columns.map(field), filters: plan.filters.map(expr) };
      case 'filter':
        return { ...plan, predicate: expr(plan.predicate) };
      case 'project':
        return { ...plan, columns: plan.columns.map(computed) };
      case 'aggregate':
        return { ...plan, keys: plan.keys.map(computed), aggregates: plan.aggregates.map(computed) };
      case 'window':
        return { ...plan, windows: plan.windows.map(computed) };
      case 'join': {
        const keys = plan.keys.map((key) => ({ ...key, left: expr(key.left), right: expr(key.right) }));
        return { ...plan, keys, condition: plan.condition && expr(plan.condition) };
      }
      case 'sort':
        return { ...plan, keys: plan.keys.map((key) => ({ ...key, expr: expr(key.expr) })) };
      case 'slice':
      case 'sample':
      case 'shared':
        return plan;
      case 'concat':
        return {
          ...plan,
          columns: plan.columns.map((old) => ({ field: field(old.field), from: old.from.map(field) })),
        };
      case 'rowIndex':
      case 'counter':
        return { ...plan, field: field(plan.field) };
      case 'explode':
        return { ...plan, columns: plan.columns.map((old) => ({ field: field(old.field), from: field(old.from) })) };
      case 'unpivot': {
        const [index, on] = [plan.index.map(field), plan.on.map(field)];
        return { ...plan, index, on, variable: field(plan.variable), value: field(plan.value) };
      }
      case 'pick':
        return { ...plan, keys: plan.keys.map(field) };
      case 'mapBatches':
        return { ...plan, reads: plan.reads.map(field), fields: plan.fields.map(field) };
      case 'asofJoin':
        return mapExpressions(plan, expr);
      case 'recursive':
      case 'lastRound':
      case 'empty':
        return { ...plan, fields: plan.fields.map(field) };
    }
  };
  return rewriteUp(root, renumber);
}
