/** A stretch of a plan that is all inner joins, with the filters and choices of columns between them, taken apart. */
import { equatedBy } from '../bind/join-keys.js';
import { conjunctsOf } from '../expr/conjuncts.js';
import { canFail, isOpaque } from '../expr/facts.js';
import { type ColumnId, columnOf, type ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { expressionsOf } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { onlyPicks } from '../plan/lineage.js';
import type { Computed, JoinKey, JoinPlan, Plan } from '../plan/nodes.js';
import { infallibleKeys } from './join-condition-into-keys.js';

/** How the relations are joined as written: a relation's position, or a pair. */
export type Shape = number | readonly [Shape, Shape];

/** Its expressions read the columns of its relations. */
export interface Region {
  readonly relations: readonly Plan[];
  readonly shape: Shape;
  /** How many of its joins have no key. */
  readonly products: number;
  readonly keys: readonly JoinKey[];
  /** The conjuncts that may be tested anywhere. */
  readonly conjuncts: readonly ExprNode[];
  /** Those that can fail, and so must see only rows that have passed all the others, and those before them here. */
  readonly guarded: readonly ExprNode[];
  readonly columns: readonly Computed[];
}

/** Steps past this many make a region of their own, which bounds both the search and the depth of the walk. */
const MOST_STEPS = 400;

export function isMovableJoin(plan: Plan): plan is JoinPlan {
  if (plan.kind !== 'join' || plan.how !== 'inner' || expressionsOf(plan).some(isOpaque)) return false;
  return !plan.keys.some(({ left, right }) => canFail(left) || canFail(right));
}

export function regionUnder(top: JoinPlan): Region {
  const relations: Plan[] = [];
  const keys: JoinKey[] = [];
  const conjuncts: ExprNode[] = [];
  const guarded: ExprNode[] = [];
  const renamed = new Map<ColumnId, ExprNode>();
  const restate = substitution(renamed);
  let steps = 0;
  let products = 0;

  const addCondition = (condition: ExprNode): void => {
    for (const conjunct of conjunctsOf(restate(condition))) (canFail(conjunct) ? guarded : conjuncts).push(conjunct);
  };
  const leadsToJoin = (start: Plan): boolean => {
    let plan = start;
    for (let left = MOST_STEPS - steps; left > 0; left--) {
      if (isMovableJoin(plan)) return plan.ordered === top.ordered;
      if (!onlyPicks(plan) && (plan.kind !== 'filter' || isOpaque(plan.predicate))) break;
      [plan] = plan.inputs;
    }
    return false;
  };
  const visit = (plan: Plan): Shape => {
    if (!leadsToJoin(plan)) return relations.push(plan) - 1;
    steps++;
    const [first, second] = plan.inputs.map(visit);
    if (plan.kind === 'filter') addCondition(plan.predicate);
    if (plan.kind === 'project') for (const { field, expr } of plan.columns) renamed.set(field.id, restate(expr));
    if (plan.kind !== 'join') return first;
    if (plan.keys.length === 0) products++;
    for (const key of plan.keys) keys.push({ ...key, left: restate(key.left), right: restate(key.right) });
    if (plan.condition) addCondition(plan.condition);
    return [first, second];
  };

  const shape = visit(top);
  const columns = outputOf(top).map((field) => ({ field, expr: restate(columnOf(field)) }));
  return { relations, shape, products, keys: [...keys, ...guarded.flatMap(standInKeys)], conjuncts, guarded, columns };
}

/** Keys that pick out the pairs for which an equality that can fail is worth testing. */
function standInKeys(conjunct: ExprNode): JoinKey[] {
  const sides = equatedBy(conjunct, (side) => (side === conjunct.inputs[0] ? 'left' : 'right'));
  return sides ? infallibleKeys(sides) : [];
}
