import { Frame, Series } from '../../../src/index.js';
import { comparison } from '../comparison.js';

export const alignedColumns = comparison({
  given(draw) {
    const index = draw.index({ labels: 'string' });
    return { index, a: draw.series({ labels: 'string' }), b: draw.series({ labels: 'string' }) };
  },
  lazuli: ({ a, b, index }) => Frame.fromColumns({ a, b }, { index }),
  staticFrame: "sf.Frame.from_dict({'a': a, 'b': b}, index=index)",
});

export const pairs = comparison({
  given: (draw) => ({ pairs: draw.series({ labels: draw.pick(['string', 'integer']), nulls: 0.2 }).toPairs() }),
  lazuli: ({ pairs }) => Series.fromPairs(pairs),
  staticFrame: 'sf.Series.from_items(pairs)',
});

export const oneValue = comparison({
  given: (draw) => ({ value: draw.pick([1, 'a', true]), index: draw.index(), columns: draw.index() }),
  lazuli: ({ value, index, columns }) => Frame.fromValue(value, index, columns),
  staticFrame: 'sf.Frame.from_element(value, index=index, columns=columns)',
});

export const cells = comparison({
  given(draw) {
    const all = [...'abc'].flatMap((row) => [1, 2, 3].map((column) => [row, column, draw.int(0, 9)] as const));
    return { cells: draw.sample(all, 1, 9) };
  },
  lazuli: ({ cells }) => Frame.fromCells(cells),
  staticFrame: `
    index, columns = (list(dict.fromkeys(cell[axis] for cell in cells)) for axis in (0, 1))
    sf.Frame.from_element_items((((r, c), v) for r, c, v in cells), index=index, columns=columns, dtype=float, fill_value=np.nan)`,
});

export const equality = comparison({
  given(draw) {
    const a = draw.frame({ nulls: 0.2, length: 2, labels: 'string' });
    return {
      a,
      b: draw.pick([a.head(2), a.reverse(), a.cast('float64'), a.fillNull(0)]),
      nullsEqual: draw.chance(0.5),
    };
  },
  lazuli: ({ a, b, nullsEqual }) => a.equals(b, { nullsEqual }),
  staticFrame: 'a.equals(b, skipna=nullsEqual)',
});

export const nearestLabels = comparison({
  given: (draw) => ({ series: draw.series({ labels: 'integer', sorted: true }), label: draw.int(-6, 30) }),
  lazuli: ({ series, label }) => [series.atOrBefore(label), series.atOrAfter(label)],
  staticFrame: `
    pairs = series.to_pairs()
    before, after = series.index.iloc_searchsorted(label, side_left=False), series.index.iloc_searchsorted(label)
    [pairs[before - 1] if before > 0 else None, pairs[after] if after < len(pairs) else None]`,
});
