/** Finds a cheap order for a graph of joins: greedily while many relations are left, and then by trying every order. */
import { joinCost } from './costs.js';
import { type JoinGraph, only, type Relations } from './join-graph.js';

/** A relation, or the join of two trees. */
export interface JoinTree {
  readonly inputs: readonly JoinTree[];
  readonly relations: Relations;
  readonly neighbours: Relations;
  readonly rows: number;
  readonly cost: number;
  /** How many of its joins have no key. Estimates are too rough to risk one that is not needed. */
  readonly products: number;
}

/** Trying every order takes three times as long for each tree more. */
const MOST_SEARCHED = 7;

export function leafTree(graph: JoinGraph, position: number): JoinTree {
  const [relations, neighbours] = [only(position), graph.neighbours[position]];
  return { inputs: [], relations, neighbours, rows: graph.rowsOf(relations), cost: 0, products: 0 };
}

/** The side with fewer rows goes on the right, to be held. */
export function joinTrees(graph: JoinGraph, a: JoinTree, b: JoinTree): JoinTree {
  const [probe, build] = a.rows >= b.rows ? [a, b] : [b, a];
  const relations = a.relations | b.relations;
  const rows = graph.rowsOf(relations);
  const isKeyed = areLinked(a, b);
  return {
    inputs: [probe, build],
    relations,
    neighbours: a.neighbours | b.neighbours,
    rows,
    cost: a.cost + b.cost + joinCost(probe.rows, build.rows, isKeyed ? rows : a.rows * b.rows),
    products: a.products + b.products + Number(!isKeyed),
  };
}

export function bestTree(graph: JoinGraph): JoinTree {
  let trees = graph.relations.map((_, i) => leafTree(graph, i));
  while (trees.length > MOST_SEARCHED) {
    const joined = smallestJoin(graph, trees);
    trees = [...trees.filter((tree) => !joined.inputs.includes(tree)), joined];
  }
  return searched(graph, trees);
}

function areLinked(a: JoinTree, b: JoinTree): boolean {
  return (a.neighbours & b.relations) !== 0n;
}

function smallestJoin(graph: JoinGraph, trees: readonly JoinTree[]): JoinTree {
  let best: { a: JoinTree; b: JoinTree; rows: number } | undefined;
  for (const [i, a] of trees.entries()) {
    for (const b of trees.slice(i + 1)) {
      if (!areLinked(a, b)) continue;
      const rows = graph.rowsOf(a.relations | b.relations);
      if (!best || rows < best.rows) best = { a, b, rows };
    }
  }
  const [a, b] = best ? [best.a, best.b] : trees.toSorted((x, y) => x.rows - y.rows);
  return joinTrees(graph, a, b);
}

/** The best tree for each subset of `trees`, from the best for its two halves. */
function searched(graph: JoinGraph, trees: readonly JoinTree[]): JoinTree {
  const best = new Array<JoinTree>(2 ** trees.length);
  for (const [i, tree] of trees.entries()) best[1 << i] = tree;
  for (let set = 1; set < best.length; set++) {
    for (let half = (set - 1) & set; half > (set ^ half); half = (half - 1) & set) {
      const [a, b, rival] = [best[set ^ half], best[half], best[set]];
      if (rival && a.products + b.products > rival.products) continue;
      const tree = joinTrees(graph, a, b);
      if (!rival || (tree.products - rival.products || tree.cost - rival.cost) < 0) best[set] = tree;
    }
  }
  return best[best.length - 1];
}
