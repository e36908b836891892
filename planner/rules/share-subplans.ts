import { rowsScanned } from '../cost/costs.js';
import type { ColumnId } from '../expr/nodes.js';
import { noRows, project } from '../plan/build.js';
import { mayFail, runsCallback } from '../plan/facts.js';
import { outputOf } from '../plan/fields.js';
import { numberPlans } from '../plan/identity.js';
import { type Plan, passOn, type SharedPlan } from '../plan/nodes.js';
import { foldUp, postOrder, rewriteDown, withInputs } from '../tree.js';
import { neededColumns, pruneColumns } from './prune-columns.js';
import type { OptimizerContext } from './rule.js';

/** These read all of their input, however few of their rows are wanted. */
const TAKE_ALL: readonly Plan['kind'][] = ['aggregate', 'window', 'sort'];
const COSTLY: readonly Plan['kind'][] = [...TAKE_ALL, 'join', 'asofJoin'];

/**
 * Runs once what a plan has in several places, with all the columns that any of them needs.
 *
 *   before: join(aggregate(x), filter(aggregate(x)))
 *   after:  join(shared(aggregate(x)), filter(shared(aggregate(x))))
 *
 * Not mere scans, filters and projections, which are quicker to repeat than to hold, unless they run a callback.
 * Nor what can fail, under a limit that might have stopped it in time.
 */
export function shareSubplans(root: Plan, { negligibleRows = 0 }: OptimizerContext): Plan {
  const nodes = postOrder(root);
  const sources = nodes.flatMap((node) =>
    node.kind === 'scan' ? node.source : node.kind === 'recursive' ? node.loop : [],
  );
  if (new Set(sources).size === sources.length || nodes.some(({ kind }) => kind === 'shared')) return root;
  const isWorthIt = (node: Plan): boolean =>
    runsCallback(node) ||
    node.kind === 'recursive' ||
    (COSTLY.includes(node.kind) && rowsScanned(node) >= negligibleRows);
  if (!nodes.some(isWorthIt)) return root;

  const groups = repeats(root, numberPlans(nodes), isWorthIt);
  if (groups.length === 0) return root;
  const neededOf = needsAbove(root, new Set(groups.flat()));
  const sharing = new Map<Plan, (copy: Plan) => SharedPlan>();
  for (const [i, copies] of groups.entries()) {
    const isNeeded = outputOf(copies[0]).map((_, at) =>
      copies.some((copy) => neededOf(copy).has(outputOf(copy)[at].id)),
    );
    const share = (copy: Plan): SharedPlan => {
      const columns = outputOf(copy).filter((_, at) => isNeeded[at]);
      return { kind: 'shared', inputs: [project(copy, columns.map(passOn))], number: i + 1 };
    };
    for (const copy of copies) sharing.set(copy, share);
  }
  const shared = foldUp<Plan, Plan>(root, (node, inputs) => {
    const rebuilt = withInputs(node, inputs);
    return sharing.get(node)?.(rebuilt) ?? rebuilt;
  });
  // The steps above may still name the columns that were left out.
  return pruneColumns(shared);
}

/** For each copy, a set that has those of its columns that the steps above it need. */
function needsAbove(root: Plan, copies: ReadonlySet<Plan>): (copy: Plan) => ReadonlySet<ColumnId> {
  const outermost = new Set<Plan>();
  const hollow = rewriteDown(root, (node) => {
    if (!copies.has(node)) return node;
    outermost.add(node);
    return noRows(outputOf(node));
  });
  const [outside, anywhere] = [hollow, root].map(neededColumns);
  return (copy) => (outermost.has(copy) ? outside : anywhere);
}

/** The largest subplans that would run more than once, each as the list of its copies. */
function repeats(root: Plan, numbers: ReadonlyMap<Plan, number>, isWorthIt: (node: Plan) => boolean): Plan[][] {
  const places = new Map<number, { plan: Plan; isLimited: boolean }[]>([
    [numbers.get(root)!, [{ plan: root, isLimited: false }]],
  ]);
  // Of the copies that are shared, only the first in the plan runs.
  const order = new Map([...numbers.keys()].map((plan, i) => [plan, i]));
  const groups: Plan[][] = [];
  // A node's number is above those of its inputs, so all of its copies have been found when its turn comes.
  for (let number = numbers.get(root)!; number >= 0; number--) {
    const copies = places.get(number) ?? [];
    const isSpared = copies.some(({ plan, isLimited }) => isLimited && mayFail(plan));
    const isShared = copies.length > 1 && isWorthIt(copies[0].plan) && !isSpared;
    copies.sort((a, b) => order.get(a.plan)! - order.get(b.plan)!);
    if (isShared) groups.push(copies.map(({ plan }) => plan));
    for (const { plan, isLimited } of isShared ? copies.slice(0, 1) : copies) {
      const limits = !TAKE_ALL.includes(plan.kind) && (isLimited || plan.kind === 'slice');
      for (const input of plan.inputs) {
        const own = numbers.get(input)!;
        if (!places.has(own)) places.set(own, []);
        places.get(own)!.push({ plan: input, isLimited: limits });
      }
    }
  }
  return groups;
}
