import { conjunction, conjunctsOf, disjunctsOf } from '../expr/conjuncts.js';
import { columnsIn } from '../expr/facts.js';
import { type ExprNode, isCall } from '../expr/nodes.js';
import { inputAt, isUnpadded, needsMatch, SIDES } from '../plan/joins.js';
import { gives } from '../plan/lineage.js';
import type { Plan } from '../plan/nodes.js';
import { rewriteUp, withInputs } from '../tree.js';
import { ensuring, isSafe } from './known-facts.js';
import { MOST_CONJUNCTS } from './pushdown.js';

/**
 * Filters a table by its own part of an `OR` that reads several, if every branch has such a part.
 *
 *   before: join(x, y) on (p(x) AND q(y)) OR (r(x) AND s(y))
 *   after:  join(filter(p OR r, x), filter(q OR s, y)) on the same
 */
export function inferFromOr(root: Plan): Plan {
  return rewriteUp(root, (plan) => {
    if (plan.kind !== 'join' || !plan.condition) return plan;
    const choices = conjunctsOf(plan.condition)
      .filter((conjunct) => isCall(conjunct, 'or'))
      .map((conjunct) => disjunctsOf(conjunct).map(conjunctsOf))
      .filter((branches) => branches.length <= MOST_CONJUNCTS);
    if (choices.length === 0) return plan;
    const inputs = SIDES.map((side) => {
      const input = inputAt(plan, side);
      if (!needsMatch(plan, side)) return input;
      const implied = tablesOf(input).flatMap((table) => choices.flatMap((branches) => partFor(table, branches)));
      return ensuring(input, implied);
    });
    return withInputs<Plan>(plan, inputs);
  });
}

/** The plan or, if it is made of joins, those of its parts that a filter can reach. */
function tablesOf(plan: Plan): Plan[] {
  const tables: Plan[] = [];
  const pending = [plan];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const join = next;
    if (join.kind !== 'join' || tables.length + pending.length > MOST_CONJUNCTS) tables.push(next);
    else pending.push(...SIDES.filter((side) => isUnpadded(join, side)).map((side) => inputAt(join, side)));
  }
  return tables;
}

function partFor(table: Plan, branches: readonly (readonly ExprNode[])[]): ExprNode[] {
  const isOwn = (term: ExprNode): boolean => isSafe(term) && [...columnsIn([term])].every((id) => gives(table, id));
  const parts = branches.map((terms) => terms.filter(isOwn));
  if (parts.some((terms) => terms.length === 0)) return [];
  return [{ kind: 'call', fn: 'or', inputs: parts.map(conjunction), options: {}, dtype: 'bool' }];
}
