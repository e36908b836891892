import { type Index, IndexHierarchy } from '../../../src/index.js';
import { comparison } from '../comparison.js';
import type { Draw } from '../draw.js';

const flat = (draw: Draw, sorted = false) => draw.index({ labels: draw.pick(['string', 'integer', 'date']), sorted });
const hierarchy = (draw: Draw) => ({ index: draw.index({ labels: 'hierarchy' }) });

function three(draw: Draw): Record<'a' | 'b' | 'c', Index> {
  const labels = draw.labelKind();
  return { a: draw.index({ labels }), b: draw.index({ labels }), c: draw.index({ labels }) };
}

// StaticFrame promises no order for the result of a set operation.
export const union = comparison({
  given: three,
  lazuli: ({ a, b, c }) => a.union(b, c).sort(),
  staticFrame: 'sorted(a.union(b, c))',
});

export const intersection = comparison({
  given: three,
  lazuli: ({ a, b }) => a.intersection(b).sort(),
  staticFrame: 'sorted(a.intersection(b))',
});

export const difference = comparison({
  given: three,
  lazuli: ({ a, b, c }) => a.difference(b, c).sort(),
  staticFrame: 'sorted(a.difference(b, c))',
});

export const membership = comparison({
  given: three,
  lazuli: ({ a, b }) => a.isIn(b).toArray(),
  staticFrame: 'a.isin(list(b))',
});

export const positions = comparison({
  given(draw) {
    const index = flat(draw);
    return { index, labels: draw.sample(index.toArray(), 1, 4) };
  },
  lazuli: ({ index, labels }) => index.positionsOf(labels),
  staticFrame: 'index.loc_to_iloc(labels)',
});

export const insertionPoints = comparison({
  given(draw) {
    const labels = draw.pick(['string', 'integer', 'date'] as const);
    return { index: draw.index({ labels, sorted: true }), probes: draw.index({ labels }), left: draw.chance(0.5) };
  },
  lazuli: ({ index, probes, left }) => index.searchSorted(probes, { side: left ? 'left' : 'right' }),
  staticFrame: 'index.iloc_searchsorted(probes.values, side_left=left)',
});

export const sort = comparison({
  given: (draw) => ({ index: draw.index(), descending: draw.chance(0.5) }),
  lazuli: ({ index, descending }) => index.sort({ descending }),
  staticFrame: 'index.sort(ascending=not descending)',
});

export const roll = comparison({
  given: (draw) => ({ index: draw.index(), n: draw.int(-10, 10) }),
  lazuli: ({ index, n }) => index.roll(n),
  staticFrame: 'index.roll(n)',
});

export const relabel = comparison({
  given: (draw) => ({
    index: draw.index({ labels: 'string' }),
    old: draw.pick([...'abc']),
    label: draw.pick([...'dz']),
  }),
  lazuli: ({ index, old, label }) => index.relabel({ [old]: label }),
  staticFrame: 'index.relabel({old: label})',
  mayFail: true,
});

export const product = comparison({
  given: (draw) => ({ outer: flat(draw), inner: flat(draw) }),
  lazuli: ({ outer, inner }) => IndexHierarchy.fromProduct(outer, inner),
  staticFrame: 'sf.IndexHierarchy.from_product(outer, inner)',
});

export const tree = comparison({
  given: (draw) => ({
    tree: Object.fromEntries(draw.sample([...'pqr'], 1, 3).map((key) => [key, draw.sample([1, 2, 3], 1, 3)])),
  }),
  lazuli: ({ tree }) => IndexHierarchy.fromTree(tree),
  staticFrame: 'sf.IndexHierarchy.from_tree(tree)',
});

export const levelAdded = comparison({
  given: (draw) => ({ index: draw.index() }),
  lazuli: ({ index }) => index.addLevel('top'),
  staticFrame: "index.level_add('top')",
});

export const levelDropped = comparison({
  given: (draw) => ({ index: draw.index({ labels: 'hierarchy', length: draw.int(1, 3) }) }),
  lazuli: ({ index }) => index.dropLevel(),
  staticFrame: 'index.level_drop(1)',
  mayFail: true,
});

export const levelsReordered = comparison({
  given: hierarchy,
  lazuli: ({ index }) => index.reorderLevels([1, 0]).sort(),
  staticFrame: 'sorted(index.rehierarch((1, 0)))',
});

export const oneLevel = comparison({
  given: hierarchy,
  lazuli: ({ index }) => [index.level(1), index.level(0).unique(), index.flatten()],
  staticFrame: '[index.values_at_depth(1), index.unique(0, order_by_occurrence=True), index.flat()]',
});

export const runs = comparison({
  given: (draw) => ({ index: draw.index({ labels: 'hierarchy', sorted: true }) }),
  lazuli: ({ index }) => index.level(0).runLengths().toPairs(),
  staticFrame: 'list(index.label_widths_at_depth(0))',
});

export const statistics = comparison({
  given: (draw) => ({ index: draw.index({ labels: 'integer' }) }),
  lazuli: ({ index }) => [
    index.sum(),
    index.mean(),
    index.median(),
    index.max(),
    index.std({ ddof: 0 }),
    index.cumSum().toArray(),
    index.mod(4).toArray(),
  ],
  staticFrame: '[index.sum(), index.mean(), index.median(), index.max(), index.std(), index.cumsum(), index % 4]',
});
