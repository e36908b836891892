import { isOpaque } from '../expr/facts.js';
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { type AggregateName, aggregateRows } from '../functions/table.js';
import { expressionsOf, updated } from '../plan/expressions.js';
import type { AggregatePlan, Plan, SortPlan } from '../plan/nodes.js';
import { descend, type Recursion, recurse, withInputs } from '../tree.js';
import { containsFloat } from '../types/traits.js';

/**
 * How much of a plan's row order shows in the result. Under a sort, which is stable, it is the order among rows that
 * tie on the set of columns.
 */
type Seen = 'all' | 'none' | ReadonlySet<ColumnId>;

/**
 * Drops the work of keeping an order that nothing can observe.
 *
 *   before: count(sort(x))    sort(k, aggregate(k, x))
 *   after:  count(x)          sort(k, unordered aggregate(k, x))
 */
export function dropUnseenOrder(root: Plan): Plan {
  return recurse(relax(root, 'all'));
}

function* relax(plan: Plan, seen: Seen): Recursion<Plan> {
  if (plan.kind === 'sort' && isDead(plan, seen)) return yield* descend(relax(plan.inputs[0], seen));
  const node = withNeededOrder(plan, seen);
  const inputs: Plan[] = [];
  for (const input of node.inputs) inputs.push(yield* descend(relax(input, seenOfInput(node, inputs.length, seen))));
  return withInputs(node, inputs);
}

/** Rows that tie on all of a sort's keys come out of it as they went in. */
function isDead(sort: SortPlan, seen: Seen): boolean {
  if (sort.limit !== null || seen === 'all') return false;
  return seen === 'none' || sort.keys.every(({ expr }) => expr.kind === 'column' && seen.has(expr.id));
}

function withNeededOrder(plan: Plan, seen: Seen): Plan {
  if (seen === 'all') return plan;
  if (plan.kind === 'join' && seen === 'none') return updated(plan, { ordered: false });
  if (plan.kind !== 'aggregate') return plan;
  // No two groups tie on all the keys.
  const isUnseen = seen === 'none' || plan.keys.every(({ field }) => seen.has(field.id));
  return isUnseen ? updated(plan, { ordered: false }) : plan;
}

function seenOfInput(plan: Plan, position: number, seen: Seen): Seen {
  // A callback may count, log or remember.
  if (expressionsOf(plan).some(isOpaque)) return 'all';
  switch (plan.kind) {
    case 'filter':
      return seen;
    case 'project':
      if (typeof seen === 'string') return seen;
      return bareColumns(plan.columns.filter(({ field }) => seen.has(field.id)));
    case 'sort':
      return bareColumns(plan.keys);
    case 'aggregate':
      return seesOrder(plan) ? 'all' : 'none';
    case 'join': {
      const isOnlyTested = position === 1 && (plan.how === 'semi' || plan.how === 'anti');
      return plan.ordered && !isOnlyTested ? 'all' : 'none';
    }
    case 'explode':
    case 'unpivot':
    case 'concat':
      return seen === 'none' ? 'none' : 'all';
    default:
      return 'all';
  }
}

function bareColumns(items: readonly { readonly expr: ExprNode }[]): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  for (const { expr } of items) if (expr.kind === 'column') ids.add(expr.id);
  return ids;
}

const CHOOSING: readonly AggregateName[] = ['min', 'max', 'sqlMedian', 'quantileDisc'];

function seesOrder({ keys, aggregates, ordered }: AggregatePlan): boolean {
  if (ordered && keys.length > 0) return true;
  // -0 and 0 are equal, so which of them stands for a group, or is its least value, may depend on which came first.
  if (keys.some(({ expr }) => containsFloat(expr.dtype))) return true;
  return aggregates.some(
    ({ expr }) => aggregateRows[expr.fn].ordered || (CHOOSING.includes(expr.fn) && containsFloat(expr.dtype)),
  );
}
