import { type Comparison, comparison } from '../comparison.js';
import type { Draw, FrameShape } from '../draw.js';

function given(draw: Draw, shape: FrameShape = { nulls: 0.2 }) {
  const axis = draw.pick(['rows', 'columns'] as const);
  return { frame: draw.frame(shape), series: draw.series(shape), axis, along: Number(axis === 'columns') };
}

function aggregate(method: 'sum' | 'product' | 'min' | 'max' | 'mean' | 'median', theirs: string = method): Comparison {
  return comparison({
    given: (draw) => ({ ...given(draw), skipNulls: draw.chance(0.7) }),
    lazuli: ({ frame, series, axis, skipNulls }) => [frame[method]({ axis, skipNulls }), series[method]({ skipNulls })],
    staticFrame: `[frame.${theirs}(axis=along, skipna=skipNulls), series.${theirs}(skipna=skipNulls)]`,
  });
}

export const sum = aggregate('sum');
export const product = aggregate('product', 'prod');
export const min = aggregate('min');
export const max = aggregate('max');
export const mean = aggregate('mean');
export const median = aggregate('median');

export const spread = comparison({
  given: (draw) => ({ ...given(draw), ddof: draw.int(0, 1) }),
  lazuli: ({ frame, series, axis, ddof }) => [
    frame.var({ axis, ddof }),
    frame.std({ axis, ddof }),
    series.std({ ddof }),
  ],
  staticFrame: '[frame.var(axis=along, ddof=ddof), frame.std(axis=along, ddof=ddof), series.std(ddof=ddof)]',
});

export const count = comparison({
  given,
  lazuli: ({ frame, series, axis }) => [frame.count({ axis }), series.count(), series.dropNulls().nUnique()],
  staticFrame: '[frame.count(axis=along), series.count(), series.count(unique=True)]',
});

export const anyAndAll = comparison({
  given: (draw) => given(draw, { dtype: 'bool' }),
  lazuli: ({ frame, axis }) => [frame.any({ axis }), frame.all({ axis })],
  staticFrame: '[frame.any(axis=along), frame.all(axis=along)]',
});

export const running = comparison({
  given,
  lazuli: ({ frame, axis }) => [frame.cumSum({ axis, skipNulls: false }), frame.cumProd({ axis, skipNulls: false })],
  staticFrame: '[frame.cumsum(axis=along, skipna=False), frame.cumprod(axis=along, skipna=False)]',
});

export const rank = comparison({
  given: (draw) => ({
    ...given(draw),
    method: draw.pick(['average', 'min', 'max', 'dense', 'ordinal'] as const),
  }),
  lazuli: ({ frame, series, axis, method }) => [frame.rank({ axis, method }), series.rank({ method })],
  staticFrame: `
    name = 'rank_' + method.replace('average', 'mean')
    [getattr(frame, name)(axis=along, start=1), getattr(series, name)(start=1)]`,
});

export const extremes = comparison({
  given: (draw) => given(draw, { labels: 'string' }),
  lazuli: ({ frame, series, axis }) => [frame.labelOfMin({ axis }), frame.argMax({ axis }), series.labelOfMax()],
  staticFrame: '[frame.loc_min(axis=along), frame.iloc_max(axis=along), series.loc_max()]',
});

export const matrices = comparison({
  given: (draw) => given(draw, { length: draw.int(3, 6), columns: [...'pqr'] }),
  lazuli: ({ frame, axis }) => [frame.cov({ axis }), frame.corr({ axis }).fillNan(null)],
  staticFrame: '[frame.cov(axis=1 - along), frame.corr(axis=1 - along)]',
});

export const duplicates = comparison({
  given: (draw) => ({
    ...given(draw, { dtype: 'bool', length: 3 }),
    keep: draw.pick(['none', 'first', 'last'] as const),
  }),
  lazuli: ({ frame, series, axis, keep }) => [frame.isDuplicated({ axis, keep }), series.unique({ keep })],
  staticFrame: `
    spared = {'exclude_first': keep == 'first', 'exclude_last': keep == 'last'}
    [frame.duplicated(axis=along, **spared), series.drop_duplicated(**spared)]`,
});

export const searchSorted = comparison({
  given: (draw) => ({ series: draw.series().sort(), values: draw.values(3, 'float64'), left: draw.chance(0.5) }),
  lazuli: ({ series, values, left }) => series.searchSorted(values, { side: left ? 'left' : 'right' }),
  staticFrame: 'series.iloc_searchsorted(values, side_left=left)',
});
