import { comparison } from '../comparison.js';

export const windows = comparison({
  given: (draw) => ({
    series: draw.series({ length: draw.int(3, 12) }),
    options: { size: draw.int(1, 4), step: draw.int(1, 3), start: draw.int(-2, 2), labelShift: draw.int(-2, 1) },
  }),
  lazuli: ({ series, options }) => series.windows(options),
  staticFrame: `
    series.iter_window_items(
        size=options['size'], step=options['step'], start_shift=options['start'], label_shift=options['labelShift'])`,
});

export const expandingWindows = comparison({
  given: (draw) => ({ frame: draw.frame(), size: draw.int(1, 3), grow: draw.int(1, 2) }),
  lazuli: ({ frame, size, grow }) => frame.windows({ size, step: 0, grow }),
  staticFrame: 'frame.iter_window_items(size=size, step=0, size_increment=grow)',
});

export const groupsByValue = comparison({
  given: (draw) => ({ frame: draw.frame({ columns: ['k', 'v'], dtype: draw.pick(['int64', 'string', 'bool']) }) }),
  lazuli: ({ frame }) => frame.groups('k', { order: 'sorted' }),
  staticFrame: "frame.iter_group_items('k')",
});

export const groupsByLevel = comparison({
  given: (draw) => ({ series: draw.series({ labels: 'hierarchy' }), level: draw.int(0, 1) }),
  lazuli: ({ series, level }) => series.groups({ level }).apply((group) => group.sum()),
  staticFrame: 'series.iter_group_labels(level).apply(lambda group: group.sum())',
  anyOrder: ['rows'],
});

export const rowsAndColumns = comparison({
  given: (draw) => ({ frame: draw.frame({ nulls: 0.2 }) }),
  lazuli: ({ frame }) => [frame.columnEntries(), frame.rowEntries({ as: 'series' })],
  staticFrame: '[frame.iter_series_items(axis=0), frame.iter_series_items(axis=1)]',
});
