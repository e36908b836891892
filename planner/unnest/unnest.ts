/**
 * Replaces the subqueries in a bound plan with joins, from the outermost in. Nothing is ever run once for each row.
 *
 *   joiner.ts    which joins stand for each form of subquery
 *   peel.ts      the steps of a subquery that its join can do
 *   flatten.ts   the general case: running the rest for all the outer rows at once
 */

import { bindCall } from '../bind/call.js';
import { sidesOver } from '../bind/join-keys.js';
import { conjunctsOf } from '../expr/conjuncts.js';
import { canFail, columnsIn, hasSubquery } from '../expr/facts.js';
import { columnOf, type ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered, project } from '../plan/build.js';
import { expressionsOf, mapExpressions } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type AsofJoinPlan, type FilterPlan, type JoinPlan, type Plan, passOn } from '../plan/nodes.js';
import { descend, foldUp, postOrder, type Recursion, recurse, withInputs } from '../tree.js';
import { Joiner } from './joiner.js';
import { joinLaterally } from './lateral.js';
import { Copier } from './outer-rows.js';
import { parameterFor } from './subquery.js';

export function unnestSubqueries(root: Plan): Plan {
  return recurse(unnest(root, new Copier()));
}

// Remembered, so that a chain of queries does not look again through the tables of each.
const known = new WeakMap<Plan, boolean>();

function containsSubquery(root: Plan): boolean {
  return foldUp<Plan, boolean>(root, (plan, inputs) => inputs.includes(true) || ownsSubquery(plan), known);
}

function ownsSubquery(plan: Plan): boolean {
  return expressionsOf(plan).some(hasSubquery);
}

function* unnest(root: Plan, copier: Copier): Recursion<Plan> {
  if (!containsSubquery(root)) return root;
  if (ownsSubquery(root)) return yield* descend(unnest(withOutputOf(root, joined(root, copier)), copier));
  const inputs: Plan[] = [];
  for (const input of root.inputs) inputs.push(yield* descend(unnest(input, copier)));
  return withInputs(root, inputs);
}

function withOutputOf(original: Plan, plan: Plan): Plan {
  const [wanted, given] = [outputOf(original), outputOf(plan)];
  const isSame = wanted.length === given.length && wanted.every(({ id }, i) => id === given[i].id);
  return isSame ? plan : project(plan, wanted.map(passOn));
}

/** The step, with its own subqueries as joins. */
function joined(plan: Plan, copier: Copier): Plan {
  if (plan.kind === 'filter') return inFilter(plan, copier);
  if (plan.kind === 'join' || plan.kind === 'asofJoin') return inJoin(plan, copier);
  const joiner = new Joiner(plan.inputs[0]!, copier);
  return withInputs(mapExpressions(plan, joiner.lower), [joiner.plan]);
}

/** The plain conjuncts go first, but for those that can fail and that a subquery before them may be guarding. */
function inFilter({ inputs: [input], predicate }: FilterPlan, copier: Copier): Plan {
  const [early, late]: ExprNode[][] = [[], []];
  for (const conjunct of conjunctsOf(predicate)) {
    const waits = hasSubquery(conjunct) || (late.length > 0 && canFail(conjunct));
    (waits ? late : early).push(conjunct);
  }
  const joiner = new Joiner(filtered(input, early), copier);
  for (const conjunct of late) joiner.keep(conjunct);
  return joiner.plan;
}

/** A subquery is joined to the side whose columns it reads. */
function inJoin(join: JoinPlan | AsofJoinPlan, copier: Copier): Plan {
  if (join.kind === 'join' && join.condition && hasSubquery(join.condition)) {
    if (join.how === 'inner') return filtered({ ...join, condition: null }, [join.condition]);
    if (readsBothSides(join.condition, join.inputs[0])) return asLateral(join, copier);
  }
  const sideOf = sidesOver(join.inputs[0]);
  const [left, right] = join.inputs.map((input) => new Joiner(input, copier));
  const inKey = <Key extends { left: ExprNode; right: ExprNode }>(key: Key): Key => ({
    ...key,
    left: left.lower(key.left),
    right: right.lower(key.right),
  });
  const inCondition = (node: ExprNode, inputs: ExprNode[]): ExprNode =>
    node.kind === 'subquery' ? (sideOf(node) === 'left' ? left : right).lower(node) : withInputs(node, inputs);
  const keys = join.keys.map(inKey);
  const lowered: Plan =
    join.kind === 'join'
      ? { ...join, keys, condition: join.condition && foldUp(join.condition, inCondition) }
      : { ...join, keys, on: inKey(join.on) };
  return withInputs<Plan>(lowered, [left.plan, right.plan]);
}

/** Whether a subquery in the condition of a join depends on the pair of rows, and not on one of them. */
export function readsBothSides(condition: ExprNode, left: Plan): boolean {
  const sideOf = sidesOver(left);
  return postOrder(condition).some((node) => node.kind === 'subquery' && sideOf(node) === 'both');
}

/** The condition becomes a filter on one side, which is correlated with the side whose unmatched rows count. */
function asLateral({ how, inputs, keys, condition }: JoinPlan, copier: Copier): Plan {
  const [kept, other] = how === 'right' ? inputs.toReversed() : inputs;
  const conjuncts = [
    ...keys.map((key) => bindCall(key.nullsEqual ? 'eqMissing' : 'eq', [key.left, key.right])),
    condition!,
  ];
  const read = columnsIn(conjuncts);
  const args = outputOf(kept)
    .filter(({ id }) => read.has(id))
    .map(columnOf);
  const parameters = args.map(parameterFor);
  const matches = filtered(other, conjuncts.map(substitution(new Map(args.map(({ id }, i) => [id, parameters[i]])))));
  const values = new Map(parameters.map(({ id }, i) => [id, args[i]]));
  return joinLaterally(how === 'semi' || how === 'anti' ? how : 'left', { plan: kept, values }, matches, [], copier);
}
