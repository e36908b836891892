import { between, slice } from '../../../src/index.js';
import { comparison } from '../comparison.js';

export const listOfLabels = comparison({
  given(draw) {
    const series = draw.series({ nulls: 0.2, labels: draw.pick(['string', 'integer', 'date']) });
    return { series, labels: draw.sample(series.index.toArray(), 1, 4) };
  },
  lazuli: ({ series, labels }) => series.loc(labels),
  staticFrame: 'series.loc[labels]',
});

export const rangeOfLabels = comparison({
  given(draw) {
    const frame = draw.frame({ labels: draw.pick(['string', 'date']), sorted: true });
    const labels = frame.index.toArray();
    const start = draw.int(0, labels.length - 1);
    return { frame, first: labels[start], last: draw.pick(labels.slice(start)) };
  },
  lazuli: ({ frame, first, last }) => frame.loc(between(first, last)),
  staticFrame: 'frame.loc[first:last]',
});

export const rangeOfPositions = comparison({
  given: (draw) => ({ frame: draw.frame(), start: draw.int(-3, 3), end: draw.int(-3, 8) }),
  lazuli: ({ frame, start, end }) => frame.iloc(slice(start, end)),
  staticFrame: 'frame.iloc[start:end]',
});

export const oneValue = comparison({
  given: (draw) => ({ series: draw.series({ labels: 'string' }), label: draw.pick([...'abcd']) }),
  lazuli: ({ series, label }) => series.at(label),
  staticFrame: 'series[label]',
  mayFail: true,
});

export const alignedSum = comparison({
  given(draw) {
    const labels = draw.labelKind();
    return { a: draw.series({ labels }), b: draw.series({ labels }) };
  },
  lazuli: ({ a, b }) => a.add(b),
  staticFrame: 'a + b',
  anyOrder: ['rows'],
});
