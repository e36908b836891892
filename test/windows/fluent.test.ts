import { describe, expect, test } from 'vitest';
import {
  ComputeError,
  col,
  type Expr,
  Frame,
  len,
  lit,
  SchemaError,
  Series,
  timestamp,
  when,
} from '../../src/index.js';
import { expectSameRows } from '../support/duckdb.js';
import { TINY, withThresholds } from '../support/thresholds.js';

const HOUR = 3_600_000;
const frame: Frame = Frame.fromColumns({
  k: ['a', 'b', 'a', 'a', 'b', null, 'a', 'b', 'a'],
  n: [3, null, 1, 3, null, null, -2, 5, null],
  x: [null, 1.5, 4, null, null, 10, 2, -1, null],
  s: ['p', null, 'r', 'p', null, 'q', null, 'a', 'z'],
  i: [0, 1, 2, 4, 8, 7, 9, 12, 13],
  t: [0, 1, 1, 3, 30, 2, 26, 744, 770].map((hours) => new Date(Date.UTC(2024, 0, 30) + hours * HOUR)),
});

const valuesOf = (result: Frame) => result.toRows().map(([value]) => value);

/** With what Polars 2.2 gives. */
const WORKED: [Expr, unknown[]][] = [
  [col('n').rank(), [3.5, null, 2, 3.5, null, null, 1, 5, null]],
  [col('n').rank({ method: 'min' }), [3, null, 2, 3, null, null, 1, 5, null]],
  [col('n').rank({ method: 'max', descending: true }), [3, null, 4, 3, null, null, 5, 1, null]],
  [col('s').rank({ method: 'dense' }), [2, null, 4, 2, null, 3, null, 1, 5]],
  [col('n').rank({ method: 'ordinal', descending: true }), [2, null, 4, 3, null, null, 5, 1, null]],
  [
    col('n').rank({ method: 'ordinal' }).over('k', { orderBy: 'i', descending: true }),
    [4, null, 2, 3, null, null, 1, 1, null],
  ],
  [col('n').shift(), [null, 3, null, 1, 3, null, null, -2, 5]],
  [col('s').shift(-2), ['r', 'p', null, 'q', null, 'a', 'z', null, null]],
  [col('n').shift(2, { fillValue: 0.5 }), [0.5, 0.5, 3, null, 1, 3, null, null, -2]],
  [col('i').shift(1).over('k', { orderBy: 't' }), [null, null, 0, 2, 1, null, 4, 8, 9]],
  [col('i').diff(), [null, 1, 1, 2, 4, -1, 2, 3, 1]],
  [col('i').diff(-2).over('k'), [-4, -11, -7, -9, null, null, null, null, null]],
  [col('x').pctChange(), [null, null, 1.6666666667, null, null, null, -0.8, -1.5, null]],
  [col('n').cumSum(), [3, null, 4, 7, null, null, 5, 10, null]],
  [col('x').cumSum({ reverse: true }), [null, 16.5, 15, null, null, 11, 1, -1, null]],
  [col('i').cumSum().over('k'), [0, 1, 2, 6, 9, 7, 15, 21, 28]],
  [col('n').cumProd(), [3, null, 3, 9, null, null, -18, -90, null]],
  [col('x').cumProd({ reverse: true }), [null, -120, -80, null, null, -20, -2, -1, null]],
  [col('x').cumMin(), [null, 1.5, 1.5, null, null, 1.5, 1.5, -1, null]],
  [col('n').cumMax({ reverse: true }), [5, null, 5, 5, null, null, 5, 5, null]],
  [col('s').cumCount(), [1, 1, 2, 3, 3, 4, 4, 5, 6]],
  [col('n').cumCount({ reverse: true }).over('k'), [4, 1, 3, 2, 1, 0, 1, 1, 0]],
  [col('x').forwardFill(), [null, 1.5, 4, 4, 4, 10, 2, -1, -1]],
  [col('n').forwardFill({ limit: 1 }), [3, 3, 1, 3, 3, null, -2, 5, 5]],
  [col('s').backwardFill().over('k'), ['p', 'a', 'r', 'p', 'a', 'q', 'z', 'a', 'z']],
  [col('x').backwardFill({ limit: 1 }), [1.5, 1.5, 4, null, 10, 10, 2, -1, null]],
  [col('x').interpolate(), [null, 1.5, 4, 6, 8, 10, 2, -1, null]],
  [col('n').interpolate(), [3, 2, 1, 3, 1.3333333333, -0.33333333333, -2, 5, null]],
  [col('n').interpolate({ method: 'nearest' }), [3, 1, 1, 3, 3, -2, -2, 5, null]],
  [col('i').rollingSum(3), [null, null, 3, 7, 14, 19, 24, 28, 34]],
  [col('n').rollingSum(2, { minSamples: 0 }), [3, 3, 1, 4, 3, 0, -2, 3, 5]],
  [col('x').rollingMean(3, { minSamples: 1 }), [null, 1.5, 2.75, 2.75, 4, 10, 6, 3.6666666667, 0.5]],
  [col('i').rollingMean(4, { center: true }), [null, null, 1.75, 3.75, 5.25, 7, 9, 10.25, null]],
  [col('i').rollingMean(2).over('k'), [null, null, 1, 3, 4.5, null, 6.5, 10, 11]],
  [col('n').rollingMin(3, { minSamples: 2, center: true }), [null, 1, 1, 1, null, null, -2, -2, null]],
  [col('x').rollingMax(20, { minSamples: 1 }), [null, 1.5, 4, 4, 4, 10, 10, 10, 10]],
  [
    col('i').rollingVar(3, { minSamples: 1 }),
    [null, 0.5, 1, 2.3333333333, 9.3333333333, 4.3333333333, 1, 6.3333333333, 4.3333333333],
  ],
  [col('x').rollingStd(4, { minSamples: 1, ddof: 0 }), [null, 0, 1.25, 1.25, 1.25, 3, 4, 4.6427960924, 4.6427960924]],
  [col('i').rollingMedian(4), [null, null, null, 1.5, 3, 5.5, 7.5, 8.5, 10.5]],
  [col('i').rollingQuantile(4, { quantile: 0.5 }), [null, null, null, 2, 4, 7, 8, 9, 12]],
  [col('i').rollingQuantile(4, { quantile: 0.3, interpolation: 'lower' }), [null, null, null, 0, 1, 2, 4, 7, 7]],
  [col('i').rollingQuantile(4, { quantile: 0.3, interpolation: 'higher' }), [null, null, null, 1, 2, 4, 7, 8, 9]],
  [
    col('i').rollingQuantile(4, { quantile: 0.3, interpolation: 'midpoint' }),
    [null, null, null, 0.5, 1.5, 3, 5.5, 7.5, 8],
  ],
  [
    col('x').rollingQuantile(5, { quantile: 0.25, interpolation: 'linear', minSamples: 1 }),
    [null, 1.5, 2.125, 2.125, 2.125, 2.75, 3, 0.5, 0.5],
  ],
  [col('i').rollingSumBy('t', '2h'), [0, 3, 3, 11, 8, 10, 9, 12, 13]],
  [col('i').rollingSumBy('t', '2h', { closed: 'left' }), [0, 0, 0, 10, 0, 3, 0, 0, 0]],
  [col('i').rollingMeanBy('t', '1d', { closed: 'both' }), [0, 1, 1, 2.8, 8.5, 2.5, 6.6666666667, 12, 13]],
  [col('i').rollingMaxBy('t', '1d6h', { closed: 'none' }), [null, 0, 0, 7, 9, 2, 7, null, 12]],
  [col('i').rollingMinBy('t', '1mo'), [0, 0, 0, 0, 0, 0, 0, 12, 12]],
  [col('i').rollingMeanBy('t', '1w', { minSamples: 2 }).over('k'), [null, null, 1, 2, 4.5, null, 3.75, null, null]],
  [col('x').rollingSumBy('i', '3i'), [0, 1.5, 5.5, 4, 10, 10, 12, -1, -1]],
  [
    col('i').rollingStdBy('i', '5i'),
    [null, Math.SQRT1_2, 1, 1.7078251277, 2.0816659995, 2.1213203436, 1, 2.0816659995, 2.0816659995],
  ],
  [col('i').rollingMedianBy('t', '2d'), [0, 1, 1, 2, 4, 1.5, 3, 12, 12.5]],
  [
    col('x').ewmMean({ alpha: 0.5 }),
    [null, 1.5, 3.1666666667, null, null, 8.9210526316, 4.5784313725, 1.4739130435, null],
  ],
  [col('x').ewmMean({ span: 3, adjust: false }), [null, 1.5, 2.75, null, null, 8.55, 5.275, 2.1375, null]],
  [
    col('n').ewmMean({ com: 3, ignoreNulls: true, minSamples: 2 }),
    [null, null, 1.8571428571, 2.3513513514, null, null, 0.76, 2.1498079385, null],
  ],
  [
    col('i').ewmMean({ halfLife: 2 }).over('k'),
    [0, 1, 1.1715728753, 2.4530818393, 5.1005050634, 7, 5.0098124172, 8.2265409197, 7.8526276615],
  ],
  [col('x').ewmVar({ alpha: 0.5 }), [null, null, 3.125, null, null, 23.205, 26.863601824, 23.111741458, null]],
  [
    col('n').ewmVar({ alpha: 0.25, adjust: false, bias: true }),
    [0, null, 0.85207100592, 0.7100591716, null, null, 5.2582781033, 7.1733449394, null],
  ],
  [
    col('x').ewmStd({ span: 4, adjust: false }),
    [null, null, 1.767766953, null, null, 5.0912355953, 4.7362425036, 5.0356794851, null],
  ],
  [col('n').sum().over('k'), [5, 5, 5, 5, 5, 0, 5, 5, 5]],
  [col('s').last().over('k', { orderBy: 'i', descending: true }), ['p', null, 'p', 'p', null, 'q', 'p', null, 'p']],
  [col('i').sub(col('i').mean()).over('k'), [-5.6, -6, -3.6, -1.6, 1, 0, 3.4, 5, 7.4]],
  [col('i').sub(col('i').min()).cumSum().over('k'), [0, 0, 2, 6, 7, 0, 15, 18, 28]],
  [
    col('i').div(col('i').max()),
    [0, 0.076923076923, 0.15384615385, 0.30769230769, 0.61538461538, 0.53846153846, 0.69230769231, 0.92307692308, 1],
  ],
  [len().over('k', col('i').gt(3)), [2, 1, 2, 3, 2, 1, 3, 2, 3]],
  [col('i').sum().over(col('n').isNull().cumSum()), [0, 7, 7, 7, 8, 28, 28, 28, 13]],
];

test.each(WORKED.map(([expr, values]) => [String(expr), expr, values] as const))('%s', async (_, expr, values) => {
  const divided = await withThresholds(TINY, () => frame.lazy().select(expr).collect({ threads: 2, batchSize: 2 }));
  for (const result of [frame.select(expr), divided]) expectSameRows([valuesOf(result)], [values]);
});

describe('an aggregate broadcasts', () => {
  test('in filter', () => {
    expect(
      frame
        .filter(col('i').gt(col('i').mean()))
        .get('i')
        .toArray(),
    ).toEqual([8, 7, 9, 12, 13]);
    expect(frame.filter('i = max(i) OVER (PARTITION BY k)').select('k', 'i').toRows()).toEqual([
      [null, 7],
      ['b', 12],
      ['a', 13],
    ]);
    expect(frame.filter('x > avg(x)').columns).toEqual(frame.columns);
  });

  test('in withColumns, and in select beside a column', () => {
    const rows = [
      [0, 3],
      [1, 3],
      [2, 3],
    ];
    expect(frame.head(3).select('i').withColumns({ all: len() }).toRows()).toEqual(rows);
    expect(frame.head(3).select('i', { all: 'sum(i)' }).toRows()).toEqual(rows);
    expect(frame.head(0).select('i', len()).height).toBe(0);
  });

  test('in sort and in the keys of groupBy', () => {
    expect(frame.sort(len().over('k')).get('i').toArray()).toEqual([7, 1, 8, 12, 0, 2, 4, 9, 13]);
    const runs = frame.groupBy({ run: col('n').isNull().cumSum() }).agg(len(), col('i').diff().sum());
    expect(runs.toRows()).toEqual([
      [0, 1, 0],
      [1, 3, 3],
      [2, 1, 0],
      [3, 3, 5],
      [4, 1, 0],
    ]);
  });
});

test('inside agg, windows and inner aggregates work within each group', () => {
  const result = frame.groupBy('k').agg({
    step: col('i').diff().mean(),
    above: col('i').gt(col('i').mean()).sum(),
    peak: col('n').cumSum().max(),
  });
  expect(result.toRows()).toEqual([
    ['a', 3.25, 2, 7],
    ['b', 5.5, 2, 5],
    [null, null, 0, null],
  ]);
  expect(frame.groupBy('k').agg(col('i').cumSum()).get('i').toArray()).toEqual([[0, 2, 6, 15, 28], [1, 9, 21], [7]]);
  expect(frame.select(col('i').diff().max()).toRows()).toEqual([[4]]);
});

test('a selector gives over several keys', () => {
  expect(valuesOf(frame.select(len().over(col('k', 'n'))))).toEqual([2, 2, 1, 2, 2, 1, 1, 1, 1]);
});

test('a series has the same methods', () => {
  const series = Series.from([3, 1, null, 2], { name: 'v' });
  expect(series.cumSum().toArray()).toEqual([3, 4, null, 6]);
  expect(series.rank({ method: 'dense' }).toArray()).toEqual([3, 1, null, 2]);
  expect(series.diff().name).toBe('v');
  expect(series.rollingSumBy(Series.from([1, 2, 3, 10]), 2).toArray()).toEqual([3, 4, 1, 2]);
  expect(Series.from([], { dtype: 'float64' }).rollingMean(2).toArray()).toEqual([]);
});

test('a value leaves no trace once it is out of the window', () => {
  const series = Series.from([1e300, Number.NaN, Infinity, 0.5, 0.5, 0.5, 0.25]);
  expect(series.rollingSum(2).toArray().slice(4)).toEqual([1, 1, 0.75]);
  expect(series.rollingVar(2).toArray().slice(4)).toEqual([0, 0, 0.03125]);
  expect(series.rollingMax(2).toArray()).toEqual([null, Number.NaN, Number.NaN, Infinity, 0.5, 0.5, 0.5]);
});

test('integers stay exact, and overflow is an error', () => {
  const series = Series.from([2n ** 62n, 1n, 2n ** 62n]);
  expect(series.rollingSum(2).toArray()).toEqual([null, 2n ** 62n + 1n, 2n ** 62n + 1n]);
  expect(() => series.cumSum()).toThrow(ComputeError);
  expect(() => series.cumProd()).toThrow(`the product ${2n ** 124n}`);
});

test('a day of a rolling window follows the clock of its zone', () => {
  // Clocks in Paris went forward between these two noons, which are 23 hours apart.
  const noons = Series.from(['2024-03-30T11:00Z', '2024-03-31T10:00Z'], { dtype: timestamp('us', 'Europe/Paris') });
  expect(Series.from([1, 2]).rollingSumBy(noons, '1d').toArray()).toEqual([1, 2]);
  expect(Series.from([1, 2]).rollingSumBy(noons, '24h').toArray()).toEqual([1, 3]);
});

test('moments shift, differ and interpolate', () => {
  const times = Series.from([new Date(0), null, new Date(4000)]);
  expect(times.interpolate().toArray()).toEqual([new Date(0), new Date(2000), new Date(4000)]);
  expect(times.diff(2).toArray()).toEqual([null, null, 4000]);
});

describe.each([true, false])('with optimize: %s', (optimize) => {
  test('a window sees a name as it was, and a later filter as it is', async () => {
    const query = Frame.fromColumns({ k: ['p', 'p', 'q'], v: [1, 2, 7] })
      .lazy()
      .withColumns({ t: col('v').sum().over('k'), k: lit('z') })
      .filter("k = 'z'");
    expect((await query.collect({ optimize })).get('t').toArray()).toEqual([3, 3, 7]);
  });

  test('near twins are not shared', async () => {
    const gain = (n: number) => col('v').sub(col('v').shift(n));
    const positive = (n: number) => when(gain(n).gt(0)).then(gain(n));
    const query = Frame.fromColumns({ v: [1, 4, 9] })
      .lazy()
      .select({ one: positive(1), two: positive(2) });
    expect((await query.collect({ optimize })).toColumns()).toEqual({ one: [null, 3, 5], two: [null, null, 8] });
  });

  test('neither a filter nor a limit passes a window, and the order below it holds', async () => {
    const totals = frame
      .lazy()
      .sort('i', { descending: true })
      .select('i', { total: col('i').cumSum({ reverse: true }) });
    expect((await totals.filter('i > 10').collect({ optimize })).toRows()).toEqual([
      [13, 56],
      [12, 43],
    ]);
    expect((await totals.head(1).collect({ optimize })).toRows()).toEqual([[13, 56]]);
    expect((await totals.select(col('total').sum()).collect({ optimize })).toRows()).toEqual([[177]]);
  });
});

test('a filter on the partition keys goes first, like windows share a node, and unused ones go', async () => {
  const query = frame
    .lazy()
    .withColumns({ a: col('i').cumSum().over('k'), b: col('n').shift().over('k'), c: col('x').rank() });
  const lines = (await query.filter("k = 'a'").select('a', 'b').explain()).split('\n');
  expect(lines.filter((line) => line.includes('Window'))).toHaveLength(1);
  expect(lines.at(-1)).toContain("filter: k = 'a'");
});

test('long chains of windows work', () => {
  const small: Frame = Frame.fromColumns({ v: [1, 2] });
  let nested: Expr = col('v');
  for (let i = 0; i < 3000; i++) nested = nested.cumSum();
  expect(valuesOf(small.select(nested))).toEqual([1, 3002]);
  let wide = small.lazy();
  for (let i = 0; i < 3000; i++) wide = wide.withColumns({ [`c${i}`]: col('v').shift(1, { fillValue: i }) });
  return expect(wide.collect().then((result) => result.get('c2999').toArray())).resolves.toEqual([2999, 1]);
});

test.each<[string, () => unknown]>([
  ['constant whole number from 1 up', () => frame.select(col('i').rollingMean(0))],
  ['constant whole number from 1 up', () => frame.select(col('i').rollingMean(col('n')))],
  ["'minSamples' is 3, but the window has only 2 rows", () => frame.select(col('i').rollingSum(2, { minSamples: 3 }))],
  ["rollingMean cannot take column 's' (string)", () => frame.select(col('s').rollingMean(2))],
  ["length of time, such as '2h' or '1mo', not 'soon'", () => frame.select(col('i').rollingMeanBy(col('t'), 'soon'))],
  ['number above 0, not -1', () => frame.select(col('x').rollingMeanBy(col('i'), -1))],
  ["exactly one of the options 'alpha'", () => frame.select(col('x').ewmMean())],
  ["'alpha' must be a number above 0 and up to 1, not 2", () => frame.select(col('x').ewmMean({ alpha: 2 }))],
  ["there is no column 'kk'", () => frame.select(len().over('kk'))],
  ["are for the keys in 'orderBy'", () => len().over('k', { descending: true })],
  ["the window function in 'r' has a value for each row", () => frame.groupBy('k').agg({ r: 'rank() OVER ()' })],
  ['may look at only one row', () => frame.join(frame, { on: col('i').shift() })],
])('refuses: %s', (message, attempt) => {
  expect(attempt).toThrow(SchemaError);
  expect(attempt).toThrow(message);
});
