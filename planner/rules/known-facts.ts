/** What holds for every row of a plan, because of the filters inside it. */
import { conjunctsOf } from '../expr/conjuncts.js';
import { canFail, isOpaque } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type ColumnId, columnOf, type ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered } from '../plan/build.js';
import { inputAt, isUnpadded, SIDES } from '../plan/joins.js';
import type { Computed, Plan } from '../plan/nodes.js';
import { foldUp } from '../tree.js';
import { MOST_CONJUNCTS, readsOnly } from './pushdown.js';

const known = new WeakMap<Plan, readonly ExprNode[]>();

/** Conjuncts over the plan's columns. None can fail, so each may be tested on any rows. */
export function factsOf(plan: Plan): readonly ExprNode[] {
  return foldUp(plan, (node, inputs) => ownFacts(node, inputs).slice(-MOST_CONJUNCTS), known);
}

/** The plan, filtered by those of the conjuncts that are not known to hold for it already. */
export function ensuring(plan: Plan, conjuncts: readonly ExprNode[]): Plan {
  if (conjuncts.length === 0) return plan;
  const numbering = new ExprNumbering();
  const held = new Set(factsOf(plan).map((fact) => numbering.numberOf(fact)));
  const byNumber = new Map(conjuncts.map((conjunct) => [numbering.numberOf(conjunct), conjunct]));
  return filtered(
    plan,
    [...byNumber].filter(([number]) => !held.has(number)).map(([, conjunct]) => conjunct),
  );
}

export function isSafe(conjunct: ExprNode): boolean {
  return !canFail(conjunct) && !isOpaque(conjunct);
}

function ownFacts(plan: Plan, inputs: readonly (readonly ExprNode[])[]): readonly ExprNode[] {
  switch (plan.kind) {
    case 'scan':
      return plan.filters.filter(isSafe);
    case 'filter':
      return [...inputs[0], ...conjunctsOf(plan.predicate).filter(isSafe)];
    case 'project':
      return restated(inputs[0], plan.columns);
    case 'aggregate':
      return restated(inputs[0], plan.keys);
    case 'join':
      return SIDES.filter((side) => isUnpadded(plan, side)).flatMap((side) => factsOf(inputAt(plan, side)));
    case 'concat':
      return commonFacts(plan, inputs);
    case 'sort':
    case 'slice':
    case 'window':
    case 'rowIndex':
      return inputs[0];
    default:
      return [];
  }
}

function commonFacts({ columns }: Plan & { kind: 'concat' }, inputs: readonly (readonly ExprNode[])[]): ExprNode[] {
  if (inputs.some((facts) => facts.length === 0)) return [];
  const numbering = new ExprNumbering();
  const copies = (part: number): Computed[] =>
    columns.map(({ field, from }) => ({ field, expr: columnOf(from[part]) }));
  return inputs
    .map((facts, part) => restated(facts, copies(part)))
    .reduce((common, facts) => {
      const numbers = new Set(facts.map((fact) => numbering.numberOf(fact)));
      return common.filter((fact) => numbers.has(numbering.numberOf(fact)));
    });
}

/** The facts whose columns are all copied, said of the copies. */
function restated(facts: readonly ExprNode[], columns: readonly Computed[]): ExprNode[] {
  if (facts.length === 0) return [];
  const copies = new Map<ColumnId, ExprNode>();
  for (const { field, expr } of columns) if (expr.kind === 'column') copies.set(expr.id, columnOf(field));
  return facts.filter((fact) => readsOnly(fact, copies)).map(substitution(copies));
}
