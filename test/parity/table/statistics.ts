import { Frame, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { ofBoth } from '../of-both.js';

const series = Series.from([4, 1, 4, 7], { index: [...'abcd'] });
const frame = Frame.fromColumns({ p: [1, 3, 5], q: [6, 3, 0] }, { index: ['x', 'y', 'z'] });
const gappy = Frame.fromColumns({ p: [1, null, 1], q: [0, 2, null] });
const across = { axis: 'columns' } as const;

export default {
  title: 'Statistics',
  entries: [
    {
      from: {
        ...ofBoth(['sum', 'prod'], ['sum', 'prod'], ['sum', 'product']),
        'polars DataFrame': ['sum', 'sum_horizontal', 'product'],
        'data-forge ISeries': ['sum'],
      },
      call: 'x.sum({ axis, skipNulls }), x.product()',
      note: "A frame gives a series: a value for each column, or with `{ axis: 'columns' }` for each row.",
      run: () => [
        series.sum(),
        series.product(),
        frame.product().toArray(),
        gappy.sum({ ...across, skipNulls: false }).toArray(),
      ],
      gives: [16, 112, [15, 0], [1, null, null]],
    },
    {
      from: {
        ...ofBoth(['min', 'max'], ['min', 'max'], ['min', 'max']),
        'polars DataFrame': ['min', 'max', 'min_horizontal', 'max_horizontal'],
        'data-forge ISeries': ['min', 'max', 'range'],
      },
      call: 'x.min({ axis }), x.max(), x.range()',
      run: () => [series.min(), series.max(), series.range(), frame.min().toArray(), frame.max(across).toArray()],
      gives: [1, 7, 6, [1, 0], [6, 3, 5]],
    },
    {
      from: {
        ...ofBoth(['mean', 'median'], ['mean', 'median', 'quantile', 'mode'], ['mean', 'median', 'quantile', 'mode']),
        'polars DataFrame': ['mean', 'mean_horizontal', 'median', 'quantile'],
        'data-forge ISeries': ['average', 'mean', 'median', 'mode'],
      },
      call: 'x.mean({ axis }), x.median(), x.quantile(fraction), x.mode()',
      note: '`mode` gives one value: of those that tie, the first.',
      run: () => [
        series.mean(),
        series.median(),
        series.mode(),
        frame.mean(across).toArray(),
        frame.median().toArray(),
        frame.quantile(1).toArray(),
      ],
      gives: [4, 4, 4, [3.5, 3, 2.5], [3, 3], [5, 6]],
    },
    {
      from: {
        ...ofBoth(['std', 'var'], ['std', 'var'], ['std', 'var']),
        'polars DataFrame': ['std', 'var'],
        'data-forge ISeries': ['std', 'variance', 'sampleStd', 'sampleVariance'],
      },
      call: 'x.std({ ddof, axis }), x.var()',
      note: '`ddof` is 1 by default. The population form is `{ ddof: 0 }`.',
      run: () => [
        series.var(),
        series.var({ ddof: 0 }),
        series.head(2).std({ ddof: 0 }),
        frame.std().toArray(),
        frame.var(across).toArray(),
      ],
      gives: [6, 4.5, 1.5, [2, 3], [12.5, 0, 12.5]],
    },
    {
      from: {
        ...ofBoth(['count'], ['count', 'nunique'], ['count', 'null_count', 'n_unique']),
        'polars DataFrame': ['count', 'null_count'],
        'data-forge ISeries': ['count'],
      },
      call: 'x.count({ axis }), x.nullCount(), x.nUnique()',
      note: '`count` leaves nulls out, and `length` does not. `nUnique` counts null as a value.',
      run: () => [
        series.count(),
        series.nUnique(),
        gappy.count(across).toArray(),
        gappy.nullCount().toArray(),
        gappy.isFalsy().not().sum().toArray(),
      ],
      gives: [4, 3, [2, 1, 1], [1, 1], [2, 1]],
    },
    {
      from: { ...ofBoth(['all', 'any'], ['all', 'any'], ['all', 'any']), 'data-forge ISeries': ['all', 'any', 'none'] },
      call: 'x.all({ axis }), x.any()',
      note: 'They take booleans, which a comparison, `map` or `isFalsy` gives. `all` of nothing is true.',
      run: () => [
        series.gt(1).all(),
        !series.map((n) => n > 9).any(),
        frame.isFalsy().not().all().toArray(),
        frame.gt(4).any(across).toArray(),
      ],
      gives: [false, true, [true, false], [true, false, true]],
    },
    {
      from: { 'data-forge ISeries': ['aggregate', 'reduce'] },
      call: 'series.toArray().reduce(fn, seed)',
      run: () => series.toArray().reduce((text, value) => text + value, '>'),
      gives: '>4147',
    },
    {
      from: {
        ...ofBoth(
          ['cumsum', 'cumprod'],
          ['cumsum', 'cumprod', 'cummin', 'cummax'],
          ['cum_sum', 'cum_prod', 'cum_min', 'cum_max'],
        ),
        'data-forge ISeries': ['cumsum'],
      },
      call: 'x.cumSum({ axis, skipNulls }), x.cumProd(), x.cumMin(), x.cumMax()',
      note: 'A null stays null.',
      run: () => [
        series.cumSum().toArray(),
        series.cumProd().toArray(),
        series.cumMin().at('d'),
        frame.cumMax().toRows()[2],
        frame.cumSum(across).toRows()[0],
        frame.cumProd().toRows()[2],
      ],
      gives: [[4, 5, 9, 16], [4, 4, 16, 112], 1, [5, 6], [1, 7], [15, 0]],
    },
    {
      from: ofBoth(['clip'], ['clip'], ['clip']),
      call: 'x.clip(lower, upper)',
      run: () => [series.clip(2, 5).toArray(), frame.clip(Series.from([2, 4], { index: ['p', 'q'] }), 5).toColumns()],
      gives: [[4, 2, 4, 5], { p: [2, 3, 5], q: [5, 4, 4] }],
    },
    {
      from: {
        ...ofBoth(['cov'], ['cov', 'corr']),
        'static-frame Frame': ['cov', 'corr'],
        'polars DataFrame': ['corr'],
      },
      call: 'frame.cov({ ddof, axis }), frame.corr(), series.cov(other)',
      note: 'By default the columns are the variables.',
      run: () => [frame.cov().toRows(), frame.corr().toRows(), frame.get('p').cov(frame.get('q').reverse())],
      gives: [
        [
          [4, -6],
          [-6, 9],
        ],
        [
          [1, -1],
          [-1, 1],
        ],
        -6,
      ],
    },
    {
      from: ofBoth(['rank_dense', 'rank_max', 'rank_mean', 'rank_min', 'rank_ordinal'], ['rank'], ['rank']),
      call: 'x.rank({ method, descending, axis })',
      note: 'Ranks start at 1, and a null has none.',
      run: () =>
        (['dense', 'max', 'average', 'min', 'ordinal'] as const).map((method) => [
          series.rank({ method }).at('c'),
          frame.rank({ ...across, method }).at('y', 'q'),
        ]),
      gives: [
        [2, 1],
        [3, 2],
        [2.5, 1.5],
        [2, 1],
        [3, 2],
      ],
    },
    {
      from: ofBoth(['loc_min', 'loc_max'], ['idxmin', 'idxmax']),
      call: 'x.labelOfMin({ axis }), x.labelOfMax()',
      run: () => [
        series.labelOfMin(),
        series.labelOfMax(),
        frame.labelOfMin().toArray(),
        frame.labelOfMax(across).toArray(),
      ],
      gives: ['b', 'd', ['x', 'z'], ['q', 'p', 'p']],
    },
    {
      from: { ...ofBoth(['iloc_min', 'iloc_max'], [], ['arg_min', 'arg_max']), 'pandas Series': ['argmin', 'argmax'] },
      call: 'x.argMin({ axis }), x.argMax()',
      run: () => [series.argMin(), series.argMax(), frame.argMin().toArray(), frame.argMax(across).toArray()],
      gives: [1, 3, [0, 2], [1, 0, 0]],
    },
    {
      from: {
        'static-frame Series': ['iloc_searchsorted', 'loc_searchsorted'],
        'pandas Series': ['searchsorted'],
        'polars Series': ['search_sorted'],
      },
      call: 'series.searchSorted(values, { side })',
      note: 'It gives positions. For the label at one, use `series.index.iat`.',
      run: () => [
        series.sort().searchSorted([4, 9], { side: 'right' }),
        series.sort().index.iat(series.sort().searchSorted(5)),
      ],
      gives: [[3, 4], 'd'],
    },
    {
      from: ofBoth(['isin'], ['isin'], ['is_in']),
      call: 'x.isIn(values)',
      run: () => [series.isIn([4]).toArray(), frame.isIn(new Set([1, 3])).toRows()[0]],
      gives: [
        [true, false, true, false],
        [true, false],
      ],
    },
    {
      from: ofBoth(['__contains__']),
      call: 'series.index.has(label), frame.columnIndex.has(label)',
      run: () => [series.index.has('a'), series.index.has(4), frame.columnIndex.has('p')],
      gives: [true, false, true],
    },
    {
      from: {
        ...ofBoth(
          ['duplicated'],
          ['duplicated'],
          ['is_duplicated', 'is_unique', 'is_first_distinct', 'is_last_distinct'],
        ),
        'polars DataFrame': ['is_duplicated', 'is_unique'],
      },
      call: 'x.isDuplicated({ keep, axis })',
      note: 'It marks every copy, but for the one that `keep` names.',
      run: () => [
        series.isDuplicated().toArray(),
        frame.gt(0).isDuplicated({ keep: 'first' }).toArray(),
        frame
          .loc('y')
          .isDuplicated({ ...across, keep: 'last' })
          .toArray(),
      ],
      gives: [
        [true, false, true, false],
        [false, true, false],
        [true, false],
      ],
    },
    {
      from: {
        ...ofBoth(['drop_duplicated', 'unique'], ['drop_duplicates'], ['unique']),
        'polars DataFrame': ['unique'],
        'data-forge ISeries': ['distinct', 'sequentialDistinct'],
      },
      call: 'x.unique({ keep, axis }), series.unique({ adjacent: true })',
      note: "It keeps the first copy, with its label. For a frame's distinct cells, `unpivot` it first.",
      run: () => [
        series.unique({ keep: 'none' }).index.toArray(),
        series.gt(3).unique({ adjacent: true, keep: 'last' }).index.toArray(),
        frame.gt(0).unique().index.toArray(),
        frame.loc('y').unique(across).columns,
        gappy.unpivot().get('value').unique().toArray(),
      ],
      gives: [['b', 'd'], ['a', 'b', 'd'], ['x', 'z'], ['p'], [1, null, 0, 2]],
    },
    {
      from: { 'static-frame Frame': ['unique_enumerated'], 'pandas Series': ['factorize'] },
      call: 'series.factorize()',
      note: "For a frame's cells, `unpivot` it first. A null has no code.",
      run: () => Object.values(gappy.unpivot().get('value').factorize()).map((part) => part.toArray()),
      gives: [
        [0, null, 0, 1, 2, null],
        [1, 0, 2],
      ],
    },
    {
      from: { 'data-forge ISeries': ['intersection', 'except'] },
      call: 'series.filter(series.isIn(other)), series.filter(series.isIn(other).not())',
      run: () => [
        series.filter(series.isIn(frame.get('p'))).toArray(),
        series.filter(series.isIn([4]).not()).toArray(),
      ],
      gives: [[1], [1, 7]],
    },
    {
      from: { 'data-forge ISeries': ['union'] },
      call: 'Series.from([...series, ...other]).unique()',
      run: () =>
        Series.from([...series, ...frame.get('p')])
          .unique()
          .toArray(),
      gives: [4, 1, 7, 3, 5],
    },
    {
      from: {
        ...ofBoth([], ['diff', 'pct_change'], ['diff', 'pct_change']),
        'data-forge ISeries': ['amountChange', 'proportionChange', 'percentChange'],
      },
      call: 'x.diff(n), x.pctChange(n)',
      note: "`n` is the lag, one less than data-forge's period. The first rows stay, as nulls. A change is a fraction.",
      run: () => [series.diff(2).toArray(), series.pctChange().mul(100).toArray(), frame.diff(1, across).toRows()[0]],
      gives: [
        [null, null, 0, 6],
        [null, -75, 300, 75],
        [null, 5],
      ],
    },
    {
      from: { 'data-forge ISeries': ['amountRange', 'proportionRange', 'percentRange'] },
      call: 'series.rollingRange(size), series.rollingRange(size).div(series)',
      run: () => [series.rollingRange(3).toArray(), series.rollingRange(2).div(series).mul(100).head(3).toArray()],
      gives: [
        [null, null, 3, 6],
        [null, 300, 75],
      ],
    },
    {
      from: { 'data-forge ISeries': ['proportionRank', 'percentRank'], 'polars Series': ['rolling_rank'] },
      call: "series.rollingRank(n + 1, { method: 'min' }).sub(1).div(n)",
      note: 'That is the share of the `n` values before each that are less than it.',
      run: () => series.rollingRank(3, { method: 'min' }).sub(1).div(2).toArray(),
      gives: [null, null, 0.5, 1],
    },
    {
      from: { 'data-forge ISeries': ['counter'], 'polars Series': ['rle_id'] },
      call: 'condition.streak(), series.rleId()',
      run: () => [series.gt(3).streak().toArray(), series.gt(3).rleId().toArray()],
      gives: [
        [1, 0, 1, 2],
        [0, 1, 2, 2],
      ],
    },
    {
      from: { 'data-forge ISeries': ['standardize', 'sampleStandardize'] },
      call: 'x.standardize({ ddof, axis })',
      run: () => [frame.get('p').standardize().toArray(), series.head(2).standardize({ ddof: 0 }).toArray()],
      gives: [
        [-1, 0, 1],
        [1, -1],
      ],
    },
    {
      from: { 'data-forge ISeries': ['bucket'] },
      call: 'series.bucket(count)',
      note: 'The bins span the least value to the greatest. `cut` takes breaks, and `qcut` quantiles.',
      run: () => series.bucket(3).toArray(),
      gives: [1, 0, 1, 2],
    },
    {
      from: { 'data-forge ISeries': ['frequency'], 'polars Series': ['hist'] },
      call: 'series.hist({ bins })',
      note: 'A bin includes its lower edge.',
      run: () => [
        series.hist({ bins: 2 }).toRows(),
        series
          .hist({ bins: [0, 5, 10] })
          .get('count')
          .cumSum()
          .toArray(),
      ],
      gives: [
        [
          [1, 4, 1, 0.25],
          [4, 7, 3, 0.75],
        ],
        [3, 4],
      ],
    },
    {
      from: {
        ...ofBoth([], ['value_counts'], ['value_counts']),
        'data-forge ISeries': ['detectValues', 'detectTypes'],
      },
      call: 'series.valueCounts({ normalize, sort })',
      note: "Only an `'object'` series mixes types. To count those, `map` its values to their `typeof`.",
      run: () => [
        series.valueCounts().toRows(),
        Series.from([1, 'a', 2], { dtype: 'object' })
          .map((value) => typeof value)
          .valueCounts()
          .toRows(),
      ],
      gives: [
        [
          [4, 2],
          [1, 1],
          [7, 1],
        ],
        [
          ['number', 2],
          ['string', 1],
        ],
      ],
    },
  ],
} satisfies Section;
