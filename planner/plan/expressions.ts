/** The one place that knows where each kind of plan node keeps its expressions. */
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import type { Computed, JoinKey, Plan } from './nodes.js';

/** The node with each of its own expressions rewritten, or the node itself if none changes. */
export function mapExpressions(plan: Plan, rewrite: (expr: ExprNode) => ExprNode): Plan {
  const inItem = <Item extends { readonly expr: ExprNode }>(item: Item): Item => {
    const expr = rewrite(item.expr);
    return expr === item.expr ? item : { ...item, expr };
  };
  const inKey = <Key extends Pick<JoinKey, 'left' | 'right'>>(key: Key): Key =>
    updated<Key, 'left' | 'right'>(key, { left: rewrite(key.left), right: rewrite(key.right) });
  switch (plan.kind) {
    case 'scan':
      return updated(plan, { filters: mapSame(plan.filters, rewrite) });
    case 'filter':
      return updated(plan, { predicate: rewrite(plan.predicate) });
    case 'project':
      return updated(plan, { columns: mapSame(plan.columns, inItem) });
    case 'aggregate':
      return updated(plan, { keys: mapSame(plan.keys, inItem), aggregates: mapSame(plan.aggregates, inItem) });
    case 'window':
      return updated(plan, { windows: mapSame(plan.windows, inItem) });
    case 'sort':
      return updated(plan, { keys: mapSame(plan.keys, inItem) });
    case 'join':
      return updated(plan, { keys: mapSame(plan.keys, inKey), condition: plan.condition && rewrite(plan.condition) });
    case 'asofJoin':
      return updated(plan, { keys: mapSame(plan.keys, inKey), on: inKey(plan.on) });
    case 'slice':
    case 'concat':
    case 'rowIndex':
    case 'explode':
    case 'unpivot':
    case 'sample':
    case 'shared':
    case 'pick':
    case 'mapBatches':
    case 'recursive':
    case 'lastRound':
    case 'counter':
    case 'empty':
      return plan;
  }
}

/** The node's own expressions. */
export function expressionsOf(plan: Plan): ExprNode[] {
  const exprs: ExprNode[] = [];
  mapExpressions(plan, (expr) => {
    exprs.push(expr);
    return expr;
  });
  return exprs;
}

/** What each of the columns stands for, by its id. */
export function definitionsOf(columns: readonly Computed[]): Map<ColumnId, ExprNode> {
  const definitions = new Map<ColumnId, ExprNode>();
  for (const { field, expr } of columns) definitions.set(field.id, expr);
  return definitions;
}

/** `node` with the changes, or `node` itself if they change nothing. */
export function updated<Node, Key extends keyof Node>(node: Node, changes: Pick<Node, Key>): Node {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

/** Maps a list, and keeps its identity if every item keeps its own. */
function mapSame<T>(items: readonly T[], rewrite: (item: T) => T): readonly T[] {
  let mapped: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = rewrite(items[i]);
    if (item === items[i]) continue;
    mapped ??= [...items];
    mapped[i] = item;
  }
  return mapped ?? items;
}
