import { rowsScanned, sortCost } from '../cost/costs.js';
import { JoinGraph, positionOf } from '../cost/join-graph.js';
import { bestTree, type JoinTree, joinTrees, leafTree } from '../cost/join-search.js';
import { conjunction } from '../expr/conjuncts.js';
import { columnOf, newField } from '../expr/nodes.js';
import { filtered, project } from '../plan/build.js';
import { mayFail } from '../plan/facts.js';
import type { JoinPlan, Plan, RowIndexPlan } from '../plan/nodes.js';
import { descend, foldUp, type Recursion, recurse, withInputs } from '../tree.js';
import { isMovableJoin, type Region, regionUnder, type Shape } from './join-region.js';
import type { OptimizerContext } from './rule.js';

/** Estimates are rough, so the written order stands unless another costs less than this share of it. */
const WORTH_CHANGING = 0.8;
/** The search takes cubic time, so more relations than this are ordered only to avoid a cross product. */
const MOST_TUNED = 64;

/**
 * Puts inner joins in the order that costs least, with no cross product that a key could avoid.
 *
 *   before: join(cross(x, y), z) on x.a = z.a AND y.b = z.b
 *   after:  join(join(z, x) on a, y) on b
 *
 * Where order is defined, the relations' rows are numbered and the result is sorted back, if that still pays.
 */
export function orderJoins(root: Plan, context: OptimizerContext): Plan {
  return recurse(visit(root, context));
}

function* visit(plan: Plan, context: OptimizerContext): Recursion<Plan> {
  const region = isMovableJoin(plan) ? regionUnder(plan) : undefined;
  const below = new Map<Plan, Plan>();
  for (const input of region?.relations ?? plan.inputs) below.set(input, yield* descend(visit(input, context)));
  const written = (): Plan => foldUp<Plan, Plan>(plan, withInputs, new Map(below));
  if (!region || region.relations.length < 3) return written();
  const relations = region.relations.map((relation) => below.get(relation)!);
  return reordered(plan as JoinPlan, { ...region, relations }, context) ?? written();
}

function reordered(top: JoinPlan, region: Region, { negligibleRows = 0 }: OptimizerContext): Plan | undefined {
  const { relations } = region;
  const isKeyed = region.products === 0;
  if (isKeyed && (rowsScanned(top) < negligibleRows || relations.length > MOST_TUNED)) return undefined;
  // A join does not run one side if the other is empty, and a limit stops it early. Either may hide an error.
  if (isKeyed && relations.slice(0, -1).some(mayFail)) return undefined;

  const graph = new JoinGraph(relations, region.keys, region.conjuncts);
  const treeOf = (shape: Shape): JoinTree =>
    typeof shape === 'number' ? leafTree(graph, shape) : joinTrees(graph, treeOf(shape[0]), treeOf(shape[1]));
  const [written, best] = [treeOf(region.shape), bestTree(graph)];
  const numbering = relations.reduce((sum, _, i) => sum + leafTree(graph, i).rows, 0);
  const cost = best.cost + (top.ordered ? numbering + sortCost(best.rows) : 0);
  // A written product may be one only because the keys that link its sides are implied, and not spelt out.
  const avoidsProduct = !top.ordered && best.products < region.products;
  return avoidsProduct || cost < written.cost * WORTH_CHANGING ? planOf(best, graph, region, top.ordered) : undefined;
}

function planOf(tree: JoinTree, graph: JoinGraph, region: Region, ordered: boolean): Plan {
  const numbered = (ordered ? region.relations : []).map(
    (input): RowIndexPlan => ({ kind: 'rowIndex', inputs: [input], field: newField('row', 'int64'), offset: 0 }),
  );
  const joined = foldUp<JoinTree, Plan>(tree, ({ inputs: [left, right], relations }, [probe, build]) => {
    if (!left) return (ordered ? numbered : region.relations)[positionOf(relations)];
    const keys = graph.keysBetween(left.relations, right.relations);
    const conjuncts = graph.conditionsBetween(left.relations, right.relations);
    const condition = conjuncts.length > 0 ? conjunction(conjuncts) : null;
    return { kind: 'join', inputs: [probe, build], how: 'inner', keys, condition, ordered: false };
  });
  const keys = numbered.map(({ field }) => ({ expr: columnOf(field), descending: false, nullsFirst: false }));
  const sorted: Plan = ordered ? { kind: 'sort', inputs: [joined], keys, limit: null } : joined;
  return project(filtered(sorted, region.guarded), region.columns);
}
