/** What the rules that move conjuncts share. */
import { conjunctsOf } from '../expr/conjuncts.js';
import { canFail, columnsIn, isOpaque } from '../expr/facts.js';
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { filtered } from '../plan/build.js';
import type { FilterPlan, Plan } from '../plan/nodes.js';

/** A step with this many conjuncts takes no more, or each of 10,000 filters would look again at all before it. */
export const MOST_CONJUNCTS = 64;

/**
 * Moves the conjuncts of a filter that `canMove` allows: `place` gives the filter's input with them inside it.
 *
 * One that can fail never overtakes one that stays, which may be its guard. A user's callback is never moved, so that
 * it sees the rows it was written for, in their order.
 */
export function pushConjuncts(
  filter: FilterPlan,
  canMove: (conjunct: ExprNode) => boolean,
  place: (moved: ExprNode[]) => Plan,
): Plan {
  const moved: ExprNode[] = [];
  const kept: ExprNode[] = [];
  for (const conjunct of conjunctsOf(filter.predicate)) {
    const isFree = !isOpaque(conjunct) && (kept.length === 0 || !canFail(conjunct));
    (isFree && canMove(conjunct) ? moved : kept).push(conjunct);
  }
  return moved.length === 0 ? filter : filtered(place(moved), kept);
}

/** Whether every column that the expression reads is one of `columns`. */
export function readsOnly(expr: ExprNode, columns: ReadonlyMap<ColumnId, unknown>): boolean {
  return [...columnsIn([expr])].every((id) => columns.has(id));
}
