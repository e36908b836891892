import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { col, corr, cov, duration, Frame, SchemaError, Series, sql } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';
import { TINY, withThresholds } from '../support/thresholds.js';

const floats = (...values: (number | null)[]) => Series.from(values, { dtype: 'float64' });
const frame = Frame.fromColumns({
  g: ['a', 'b', 'a', 'a', 'b', 'a'],
  v: [3, null, 1, 3, 8, null],
  t: [4, 2, 3, 1, 1, 2],
  s: ['7', 'n/a', '40', 'n/a', '5', null],
});
const byGroup = (value: unknown) =>
  frame
    .groupBy('g')
    .agg({ value: value as string })
    .toColumns().value;

describe('SQL agrees with DuckDB, also when the rows are split among threads', () => {
  const schema = { id: 'int64', g: 'int64', v: 'int64', x: 'float64', s: 'string' } as const;
  const rows = Array.from({ length: 300 }, (_, id) => [
    id,
    (id * 7) % 11,
    id % 9 === 0 ? null : (id * id) % 23,
    ((id * 37) % 101) / 4,
    id % 5 === 0 ? null : 'zéb😀a'.slice(id % 3, 3),
  ]);
  const t = Frame.fromRows(rows, { columns: Object.keys(schema), schema });
  let db: DuckDb;
  beforeAll(async () => {
    db = await DuckDb.open();
    await db.loadRows('t', schema, rows);
  });
  afterAll(() => db.close());

  test.each([
    'median(v), median(s), quantile_cont(x, [0.875, 0.125]), quantile_disc(v, 0.07), stddev(x), count(*)',
    'median(DISTINCT v), sum(DISTINCT v), median(x) FILTER (WHERE v > 20), count(DISTINCT s), avg(x)',
    'corr(v, x), covar_pop(v, x), skewness(x), kurtosis(v), bool_or(v > 21), count_if(x > 5), bit_xor(v)',
    "list(v ORDER BY x DESC, id), string_agg(s, '' ORDER BY v NULLS FIRST, id DESC), list(id) FILTER (WHERE v = 1)",
    'list(DISTINCT v ORDER BY v DESC), first(s ORDER BY x, id), last(id ORDER BY v, id), any_value(s ORDER BY -id)',
    'arg_min(s, id), arg_max(id, x * 1000 + id), sum(v ORDER BY x)',
  ])('%s', async (list) => {
    for (const text of [
      `SELECT ${list} FROM t`,
      `SELECT g, ${list} FROM t GROUP BY g`,
      `SELECT ${list} FROM t WHERE id < 0`,
    ]) {
      const [query, expected] = [sql(text, { tables: { t } }), await db.rows(text)];
      expectSameRows((await query.collect()).toRows(), expected);
      const split = await withThresholds(TINY, () => query.collect({ threads: 2, batchSize: 7 }));
      expectSameRows(split.toRows(), expected);
    }
  });

  test('over a window', async () => {
    const text = `SELECT id, list(id ORDER BY x DESC, id) OVER (PARTITION BY g), median(v) OVER (ORDER BY id ROWS 3 PRECEDING),
      corr(v, x) OVER (PARTITION BY g), bool_and(v > 0) OVER (ORDER BY id ROWS 2 PRECEDING) FROM t`;
    expectSameRows((await sql(text, { tables: { t } }).collect()).toRows(), await db.rows(text));
  });

  test.each([
    ['quantile_cont(x, 1.5)', 'A quantile must be from 0 to 1, not 1.5'],
    ['quantile_cont(x, v)', 'A quantile needs a constant'],
    ['string_agg(s, s)', 'The separator to join by must be a constant'],
    ['abs(x ORDER BY v)', 'ORDER BY is for aggregates, and abs is not one'],
    ['corr(x)', 'It takes corr(float, float)'],
    ['list(x ORDER BY v) OVER (ROWS 1 PRECEDING)', 'sees its rows in the order of its window'],
  ])('%s is refused', async (list, message) => {
    const result = sql(`SELECT ${list} FROM t`, { tables: { t } }).collect();
    await expect(result).rejects.toThrow(SchemaError);
    await expect(result).rejects.toThrow(message);
  });
});

describe('methods agree with Polars', () => {
  const sample = floats(9, 1, null, 4, 2, 30);

  test.each([
    ['nearest', [2.0, 9.0]],
    ['linear', [2.4, 6.5]],
    ['lower', [2.0, 4.0]],
    ['higher', [4.0, 9.0]],
    ['midpoint', [3.0, 6.5]],
    ['equiprobable', [2.0, 9.0]],
  ] as const)('quantile by %s', (interpolation, expected) => {
    expectSameRows([sample.quantile([0.3, 0.625], { interpolation })], [expected]);
  });

  test('skew and kurtosis', () => {
    const actual = [
      sample.skew(),
      sample.skew({ bias: false }),
      sample.kurtosis(),
      sample.kurtosis({ fisher: false, bias: false }),
    ];
    expectSameRows([actual], [[1.273992578266875, 1.8991560052233025, -0.08788600106313327, 6.648455995747466]]);
    expect([floats(1, 1).skew(), floats(1, 2).skew({ bias: false }), floats(1, 1, 1).kurtosis()]).toEqual([
      NaN,
      null,
      NaN,
    ]);
  });

  test('of no values', () => {
    const none = Series.from([null], { dtype: 'int64' });
    expect([none.product(), none.median(), none.argMax(), none.gt(0).any(), none.gt(0).all()]).toEqual([
      1,
      null,
      null,
      false,
      true,
    ]);
    expect([none.dropNulls().implode(), none.cast('string').str.join('-')]).toEqual([[], '']);
  });

  test('of booleans and times', () => {
    const flags = Series.from([true, false, true, true]);
    expectSameRows([[flags.var(), flags.std(), flags.median()]], [[0.25, 0.5, 1]]);
    const days = Series.from(['2024-01-01', '2024-01-02'], { dtype: 'date' });
    expect([days.mean(), days.median()]).toEqual([new Date('2024-01-01T12:00Z'), new Date('2024-01-01T12:00Z')]);
    const spans = Series.from([1000, 2000, 9000], { dtype: duration('ms') });
    expect([spans.mean(), spans.median()]).toEqual([4000, 2000]);
  });

  test('that pick a row', () => {
    expect(byGroup(col('v').argMin())).toEqual([1, 1]);
    expect(byGroup(col('v').argMax())).toEqual([0, 1]);
    expect(byGroup(col('v').maxBy(col('t')))).toEqual([3, null]);
    expect(byGroup(col('t').maxBy(col('v')))).toEqual([4, 1]);
  });

  test('after filter, sortBy, unique and dropNulls', () => {
    expect(byGroup(col('v').filter(col('t').gt(1)).sum())).toEqual([4, 0]);
    expect(
      byGroup(
        col('v')
          .filter(col('v').gt(col('v').mean()))
          .count(),
      ),
    ).toEqual([2, 0]);
    expect(byGroup(col('v').sortBy('t').implode())).toEqual([
      [3, null, 1, 3],
      [8, null],
    ]);
    expect(byGroup(col('v').sortBy('t').unique())).toEqual([
      [3, null, 1],
      [8, null],
    ]);
    expect(byGroup(col('v').dropNulls().last())).toEqual([3, 8]);
    expect(byGroup(col('s').sort({ descending: true }).str.join('|'))).toEqual(['n/a|7|40', 'n/a|5']);
    expect(frame.select(col('v').sortBy('t').first().over('g')).toColumns().v).toEqual([3, 8, 3, 3, 8, 3]);
  });

  test('a filter guards what follows it', () => {
    expect(byGroup(col('s').filter("s <> 'n/a'").cast('int64').sum())).toEqual([47, 5]);
  });

  test('values that are not aggregated become a list', () => {
    expect(byGroup(col('v'))).toEqual([
      [3, 1, 3, null],
      [null, 8],
    ]);
    expect(byGroup(col('t').sub(col('t').min()))).toEqual([
      [3, 2, 0, 1],
      [1, 0],
    ]);
  });

  test('in select and on a series they give rows', () => {
    expect(frame.select(col('g').unique(), col('t').max()).toRows()).toEqual([
      ['a', 4],
      ['b', 4],
    ]);
    expect(sample.filter(sample.gt(3)).toArray()).toEqual([9, 4, 30]);
    expect(sample.sort().toArray()).toEqual([1, 2, 4, 9, 30, null]);
    expect(floats().unique().toArray()).toEqual([]);
  });

  test('values that would not line up are refused', () => {
    expect(() => frame.withColumns(col('v').dropNulls())).toThrow("does not line up with the frame's rows");
    expect(() => frame.select(col('v').unique(), 't')).toThrow("'t' has a value for each row, but 'v' is filtered");
    expect(() => frame.select(col('v').sort().add(col('t')).sum())).toThrow('have no rows in common');
    expect(() => frame.select(col('v').unique().abs().sum())).toThrow('abs() cannot follow unique()');
  });

  test('describe', () => {
    const table = Frame.fromColumns(
      { a: [1, 2, 4], s: ['x', 'y', null], b: [true, false, true], d: ['1970-01-02', '1970-01-03', '1970-01-05'] },
      { schema: { d: 'date' } },
    );
    const summary = table.describe().toColumns();
    expect(summary.statistic).toEqual(['count', 'null_count', 'mean', 'std', 'min', '25%', '50%', '75%', 'max']);
    expectSameRows(
      [summary.a, summary.s, summary.b],
      [
        [3, 0, 2.3333333333333335, 1.5275252316519468, 1, 2, 2, 4, 4],
        ['2', '1', null, null, 'x', null, null, null, 'y'],
        [3, 0, 0.6666666666666666, null, 0, null, null, null, 1],
      ],
      { ordered: true },
    );
    expect(summary.d.slice(2, 5)).toEqual(['1970-01-03 08:00:00', null, '1970-01-02']);
    expect(
      floats(5)
        .describe({ percentiles: [0.07] })
        .toRows()
        .slice(5),
    ).toEqual([
      ['7%', 5],
      ['max', 5],
    ]);
    expect(() => table.describe({ percentiles: [50] })).toThrow('must be an array of numbers from 0 to 1');
  });

  test('valueCounts', () => {
    expect(Series.from(['b', null, 'a', 'a']).valueCounts().toRows()).toEqual([
      ['b', 1],
      [null, 1],
      ['a', 2],
    ]);
    expect(frame.valueCounts('t', { sort: true, normalize: true }).head(1).toRecords()).toEqual([
      { t: 2, proportion: 1 / 3 },
    ]);
  });
});

test('describe reads its input once', async () => {
  let calls = 0;
  await frame
    .lazy()
    .select(col('t').map((value) => (calls++ < 0 ? 0 : value), 'int64'))
    .describe()
    .collect();
  expect(calls).toBe(frame.height);
});

test('the mode is the first seen of those that tie', () => {
  expect(Series.from([null, null, null, 3, 1, 1, 3]).mode()).toBe(3);
});

test('a product of integers is exact, and overflows only if the whole does', () => {
  expect(Series.from([3n ** 20n, 3n ** 19n]).product()).toBe(3n ** 39n);
  expect(Series.from([2 ** 50, 2 ** 50, 2 ** 50, 0]).product()).toBe(0);
  expect(() => Series.from([2 ** 50, 2 ** 50]).product()).toThrow('Overflow: a product does not fit in int64');
});

test('moments stay accurate far from zero, also when merged', async () => {
  const near = Array.from({ length: 200 }, (_, i) => (i * i) % 17);
  const momentsAt = async (offset: number) => {
    const table = Frame.fromColumns({ x: near.map((x) => x + offset), y: near.map((x, i) => (i % 5) - x - offset) });
    const x = col('x');
    const query = table
      .lazy()
      .select({ a: x.var(), b: x.skew(), c: x.kurtosis(), d: cov('x', 'y'), e: corr('x', 'y') });
    return (await withThresholds(TINY, () => query.collect({ threads: 2 }))).toRows()[0] as number[];
  };
  const [expected, actual] = [await momentsAt(0), await momentsAt(1e9)];
  for (const [i, value] of actual.entries()) expect(value).toBeCloseTo(expected[i], 4);
});

test('selection finds every rank among repeats, runs and NaN', () => {
  const values = Array.from({ length: 1025 }, (_, i) => (i % 50 === 0 ? NaN : i < 500 ? i % 3 : -i));
  const fractions = values.map((_, i) => ((i * 389) % 1025) / 1024);
  const sorted = Float64Array.from(values).sort();
  expect(floats(...values).quantile(fractions)).toEqual(fractions.map((fraction) => sorted[fraction * 1024]));
});
