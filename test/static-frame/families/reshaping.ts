import { Frame } from '../../../src/index.js';
import { comparison } from '../comparison.js';
import type { Draw } from '../draw.js';

/** Three keys that repeat, and two columns of values. */
function records(draw: Draw): Frame {
  const index = draw.index({ length: draw.int(4, 12) });
  const key = (choices: readonly unknown[]) => Array.from(index, () => draw.pick(choices));
  const values = () => draw.values(index.length, 'float64');
  const columns = { a: key([...'cab']), b: key([2, 1]), c: key([...'yx']), u: values(), v: values() };
  return Frame.fromColumns(columns, { index });
}

export const pivot = comparison({
  given: (draw) => ({
    frame: records(draw),
    index: draw.pick([['a'], ['a', 'b']]),
    values: draw.pick([['u'], ['u', 'v']]),
    agg: draw.sample(['sum', 'mean', 'max'], 1, 2),
  }),
  lazuli: ({ frame, index, values, agg }) => frame.pivot({ index, columns: 'c', values, agg }),
  staticFrame: `
    funcs = {name: getattr(np, name) for name in agg}
    frame.pivot(index, 'c', values, func=funcs if len(agg) > 1 else funcs[agg[0]]).sort_index()`,
  anyOrder: ['columns'],
});

export const stack = comparison({
  given: (draw) => ({
    frame: draw.frame({ columns: draw.index({ labels: 'hierarchy', sorted: true }), labels: 'string' }),
    level: draw.int(0, 1),
  }),
  lazuli: ({ frame, level }) => frame.stack({ level }),
  staticFrame: 'frame.pivot_stack(level)',
});

export const unstack = comparison({
  given: (draw) => ({ frame: draw.frame({ labels: 'hierarchy', sorted: true }), level: draw.int(0, 1) }),
  lazuli: ({ frame, level }) => frame.unstack({ level, fillValue: -9 }),
  staticFrame: 'frame.pivot_unstack(level, fill_value=-9)',
});

export const transpose = comparison({
  given: (draw) => ({ frame: draw.frame({ nulls: 0.2, columns: draw.index() }) }),
  lazuli: ({ frame }) => frame.transpose(),
  staticFrame: 'frame.T',
});

export const cells = comparison({
  given: (draw) => ({ frame: draw.frame({ labels: 'string' }) }),
  lazuli: ({ frame }) => frame.cells(),
  staticFrame: 'frame.to_series()',
});

const moves = (draw: Draw) => ({ frame: draw.frame(), down: draw.int(-9, 9), across: draw.int(-3, 3) });

export const roll = comparison({
  given: (draw) => ({ ...moves(draw), withLabels: draw.chance(0.5) }),
  lazuli: ({ frame, down, across, withLabels }) =>
    frame.roll(down, { withLabels }).roll(across, { axis: 'columns', withLabels }),
  staticFrame: 'frame.roll(down, across, include_index=withLabels, include_columns=withLabels)',
});

export const shift = comparison({
  given: moves,
  lazuli: ({ frame, down, across }) => frame.shift(down).shift(across, { axis: 'columns' }),
  staticFrame: 'frame.shift(down, across)',
});

export const sortIndex = comparison({
  given: (draw) => ({ frame: draw.frame(), descending: draw.chance(0.5) }),
  lazuli: ({ frame, descending }) => frame.sortIndex({ descending }).sortIndex({ axis: 'columns' }),
  staticFrame: 'frame.sort_index(ascending=not descending).sort_columns()',
});

export const levels = comparison({
  given: (draw) => ({ frame: draw.frame({ labels: 'hierarchy' }) }),
  lazuli: ({ frame }) => frame.reorderLevels([1, 0]).addLevel('top', { axis: 'columns' }),
  staticFrame: "frame.rehierarch([1, 0]).relabel_level_add(columns='top')",
  anyOrder: ['rows'],
});

export const columnsToLabels = comparison({
  given: (draw) => ({ frame: records(draw).relabel((_, position) => position) }),
  lazuli: ({ frame }) => frame.setIndex('a', 'b', { append: true }).resetIndex({ level: 1 }),
  staticFrame: "frame.relabel_shift_in(['a', 'b']).relabel_shift_out(1)",
});
