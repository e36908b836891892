import type { Frame, Series } from '../../../src/index.js';
import { type Comparison, comparison } from '../comparison.js';
import type { Draw } from '../draw.js';

function given(draw: Draw) {
  const [falsy, axis] = [draw.chance(0.5), draw.pick(['rows', 'columns'] as const)];
  const [frame, series] = [draw.frame({ nulls: 0.35 }), draw.series({ nulls: 0.35 })];
  return { frame, series, falsy, axis, along: Number(axis === 'columns'), what: falsy ? 'falsy' : 'na' };
}

export const test = comparison({
  given: (draw) => ({ frame: draw.frame({ nulls: 0.3, dtype: draw.pick(['float64', 'string', 'bool']) }) }),
  lazuli: ({ frame }) => [frame.isNull(), frame.isNotNull(), frame.isFalsy()],
  staticFrame: '[frame.isna(), frame.notna(), frame.isfalsy()]',
});

export const drop = comparison({
  // StaticFrame fails to drop a frame's only column.
  given: (draw) => ({
    ...given(draw),
    frame: draw.frame({ nulls: 0.35, columns: [...'pqr'] }),
    how: draw.pick(['any', 'all'] as const),
  }),
  lazuli({ frame, series, falsy, axis, how }) {
    const kept: Frame = falsy ? frame.dropFalsy({ how, axis }) : frame.dropNulls({ how, axis });
    return [kept.index, kept.columnIndex, falsy ? series.dropFalsy() : series.dropNulls()];
  },
  staticFrame: `
    kept = getattr(frame, 'drop' + what)(axis=along, condition=getattr(np, how))
    [kept.index, kept.columns, getattr(series, 'drop' + what)()]`,
});

export const fill = comparison({
  given,
  lazuli: ({ frame, series, falsy }) =>
    falsy ? [frame.fillFalsy(99), series.fillFalsy(99)] : [frame.fillNull(99), series.fillNull(99)],
  staticFrame: "[getattr(x, 'fill' + what)(99) for x in (frame, series)]",
});

function carried(method: 'forwardFill' | 'backwardFill', suffix: string): Comparison {
  return comparison({
    given: (draw) => ({ ...given(draw), limit: draw.int(0, 2) }),
    lazuli({ frame, series, falsy, axis, limit }) {
      const options = { falsy, limit: limit || undefined };
      return [frame[method]({ ...options, axis }), series[method](options)];
    },
    staticFrame: `
      name = f'fill{what}_${suffix}'
      [getattr(frame.astype(float).consolidate(), name)(limit, axis=along), getattr(series, name)(limit)]`,
  });
}

export const forward = carried('forwardFill', 'forward');
export const backward = carried('backwardFill', 'backward');

function atEdge(method: 'fillLeading' | 'fillTrailing', suffix: string): Comparison {
  return comparison({
    given,
    lazuli: ({ frame, series, falsy, axis }) => [frame[method](99, { falsy, axis }), series[method](99, { falsy })],
    staticFrame: `
      name = f'fill{what}_${suffix}'
      [getattr(frame, name)(99, axis=along), getattr(series, name)(99)]`,
  });
}

export const leading = atEdge('fillLeading', 'leading');
export const trailing = atEdge('fillTrailing', 'trailing');

export const firstAndLast = comparison({
  given,
  lazuli: ({ frame, falsy, axis }) =>
    [frame.argFirst({ falsy, axis }), frame.argLast({ falsy, axis })].map((found: Series) => found.fillNull(-1)),
  staticFrame: "[getattr(frame, f'iloc_not{what}_{end}')(axis=along) for end in ('first', 'last')]",
});
