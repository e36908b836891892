import { all, concat, Frame, Series } from '../../../src/index.js';
import { comparison } from '../comparison.js';
import type { Draw, FrameShape } from '../draw.js';

const BOTH = ['rows', 'columns'] as const;

function twoSeries(draw: Draw, shape: FrameShape = {}) {
  const labels = draw.labelKind();
  return { a: draw.series({ labels, ...shape }), b: draw.series({ labels, ...shape }) };
}

function twoFrames(draw: Draw, shape: FrameShape = {}) {
  const labels = draw.labelKind();
  return { a: draw.frame({ labels, ...shape }), b: draw.frame({ labels, ...shape }) };
}

function block(draw: Draw) {
  const frame = draw.frame({ labels: 'string', nulls: 0.2 });
  return { frame, rows: draw.sample(frame.index.toArray(), 1, 3), columns: draw.sample(frame.columns, 1, 2) };
}

export const seriesArithmetic = comparison({
  given: (draw) => twoSeries(draw, { nulls: 0.2 }),
  lazuli: ({ a, b }) => a.add(b).mul(a).sub(1, { reflected: true }),
  staticFrame: '1 - (a + b) * a',
  anyOrder: ['rows'],
});

export const seriesWithFillValue = comparison({
  given: (draw) => twoSeries(draw, { nulls: 0.2 }),
  lazuli: ({ a, b }) => a.sub(b, { fillValue: 100 }),
  staticFrame: 'a.via_fill_value(100) - b',
  anyOrder: ['rows'],
});

export const frameArithmetic = comparison({
  given: (draw) => twoFrames(draw, { nulls: 0.2 }),
  lazuli: ({ a, b }) => a.sub(b).abs(),
  staticFrame: 'abs(a - b)',
  anyOrder: BOTH,
});

export const frameWithFillValue = comparison({
  given: (draw) => twoFrames(draw),
  lazuli: ({ a, b }) => a.mul(b, { fillValue: 3 }),
  staticFrame: 'a.via_fill_value(3) * b',
  anyOrder: BOTH,
});

export const seriesAlongEitherAxis = comparison({
  given: (draw) => ({
    frame: draw.frame({ labels: 'date', columns: draw.index({ labels: 'string' }) }),
    byRow: draw.series({ labels: 'date' }),
    byColumn: draw.series({ labels: 'string' }),
  }),
  lazuli: ({ frame, byRow, byColumn }) => frame.sub(byColumn).mul(byRow, { axis: 'rows' }),
  staticFrame: '(frame - byColumn).via_T * byRow',
  anyOrder: BOTH,
});

export const matrixProduct = comparison({
  given(draw) {
    const a = draw.frame({ columns: draw.index({ labels: 'string' }) });
    return { a, b: draw.frame({ index: a.columnIndex }).reverse() };
  },
  lazuli: ({ a, b }) => a.matMul(b),
  staticFrame: 'a @ b',
});

export const reindex = comparison({
  given: (draw) => twoFrames(draw, { nulls: 0.2 }),
  lazuli: ({ a, b }) => a.reindex(b.index, { fillValue: -1 }).reindex(b.columns, { axis: 'columns', fillValue: -1 }),
  staticFrame: 'a.reindex(b.index, b.columns, fill_value=-1)',
});

export const overlayOfSeries = comparison({
  // StaticFrame cannot overlay series that have a hierarchy.
  given: (draw) => twoSeries(draw, { nulls: 0.4, labels: draw.pick(['string', 'integer', 'date']) }),
  lazuli: ({ a, b }) => Series.overlay(a, b),
  staticFrame: 'sf.Series.from_overlay((a, b))',
  anyOrder: ['rows'],
});

export const overlayOfFrames = comparison({
  given: (draw) => twoFrames(draw, { nulls: 0.4 }),
  lazuli: ({ a, b }) => Frame.overlay(a, b),
  staticFrame: 'sf.Frame.from_overlay((a, b))',
  anyOrder: BOTH,
});

export const concatOfRows = comparison({
  given: (draw) => twoFrames(draw, { labels: 'string', length: 2 }),
  lazuli: ({ a, b }) => concat([a, b], { axis: 'rows', fillValue: 0 }),
  staticFrame: 'sf.Frame.from_concat((a, b), fill_value=0)',
  anyOrder: ['columns'],
  mayFail: true,
});

export const concatOfColumnsWithKeys = comparison({
  given: (draw) => twoFrames(draw),
  lazuli: ({ a, b }) => concat({ a, b }, { axis: 'columns' }),
  staticFrame: "sf.Frame.from_concat_items((('a', a), ('b', b)), axis=1)",
  anyOrder: ['rows'],
});

export const dropAndMask = comparison({
  given: block,
  lazuli: ({ frame, rows, columns }) => [frame.dropLoc(rows), frame.maskLoc(rows, columns)],
  staticFrame: '[frame.drop.loc[rows], frame.mask.loc[rows, columns]]',
});

export const assign = comparison({
  given: (draw) => ({ ...block(draw), series: draw.series({ labels: 'string' }) }),
  lazuli: ({ frame, rows, columns, series }) => [
    frame.assignLoc(rows, columns, 0.5),
    frame.assignLoc(rows, columns, (old) => old.mul(2)),
    frame.assignLoc(all, columns[0], series, { fillValue: 9 }),
  ],
  staticFrame: `[
    frame.assign.loc[rows, columns](0.5),
    frame.assign.loc[rows, columns].apply(lambda old: old * 2),
    frame.assign[columns[0]](series, fill_value=9),
  ]`,
});

export const booleanFrames = comparison({
  given: (draw) => ({ frame: draw.frame({ nulls: 0.2 }) }),
  lazuli: ({ frame }) => frame.mask(frame.gt(2), -7),
  staticFrame: 'frame.assign.bloc[frame > 2](-7)',
});

export const insertColumns = comparison({
  given(draw) {
    const { a, b } = twoFrames(draw);
    return { a, b: b.select(b.columns[0]).relabel(['new'], { axis: 'columns' }), label: draw.pick(a.columns) };
  },
  lazuli: ({ a, b, label }) => a.insertAfter(label, b, { axis: 'columns', fillValue: 0 }),
  staticFrame: 'a.insert_after(label, b, fill_value=0)',
});
