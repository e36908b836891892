import { describe, expect, expectTypeOf, test } from 'vitest';
import { col, Frame, Series, sql } from '../../src/index.js';

const across = { axis: 'columns' } as const;
const frame = Frame.fromColumns(
  { a: [1, null, 7], b: [4, 2, null], c: [0.5, null, 7] },
  { index: ['x', 'y', 'z'], name: 'scores' },
);
const mixed = Frame.fromColumns({ n: [3, null], s: ['q', 'p'] });
const entries = (series: Series) => Object.fromEntries(series.toPairs());

describe('aggregates of a frame', () => {
  test('give a value for each column, or for each row', () => {
    expect(entries(frame.sum())).toEqual({ a: 8, b: 6, c: 7.5 });
    expect(entries(frame.sum(across))).toEqual({ x: 5.5, y: 2, z: 14 });
    expect(entries(frame.median(across))).toEqual({ x: 1, y: 2, z: 7 });
    expect(entries(frame.var({ ...across, ddof: 0 }))).toMatchObject({ y: 0, z: 0 });
    expect(entries(frame.quantile(0.25, { interpolation: 'linear' }))).toEqual({ a: 2.5, b: 2.5, c: 2.125 });
    expect(entries(frame.range(across))).toEqual({ x: 3.5, y: 0, z: 0 });
    expectTypeOf(frame.sum()).toEqualTypeOf<Series<number>>();
    expectTypeOf(frame.sum({ skipNulls: false })).toEqualTypeOf<Series<number | null>>();
  });

  test('keep results of different kinds as objects', () => {
    expect(mixed.min().dtype).toBe('object');
    expect(entries(mixed.min())).toEqual({ n: 3, s: 'p' });
  });

  test('count along rows of any kinds, and add booleans to numbers', () => {
    expect(mixed.count(across).toArray()).toEqual([2, 1]);
    expect(mixed.nullCount(across).toArray()).toEqual([0, 1]);
    expect(
      Frame.fromColumns({ n: [5], b: [true] })
        .sum(across)
        .toArray(),
    ).toEqual([6]);
  });

  test('work without rows, and without columns', () => {
    expect(frame.head(0).sum().toArray()).toEqual([0, 0, 0]);
    expect([frame.head(0).mean(across).dtype, frame.head(0).mean(across).length]).toEqual(['float64', 0]);
    expect(frame.head(0).cumSum(across).columns).toEqual(['a', 'b', 'c']);
    const bare = frame.drop('a', 'b', 'c');
    expect(bare.sum().length).toBe(0);
    expect(entries(bare.sum(across))).toEqual({ x: 0, y: 0, z: 0 });
    expect(bare.labelOfMin(across).toArray()).toEqual([null, null, null]);
    expect(bare.cov().width).toBe(0);
  });

  test('cross blocks of rows, and very many columns', () => {
    const counting = Int32Array.from({ length: 150_000 }, (_, i) => i);
    const tall = Frame.fromColumns({ a: counting, b: counting });
    expect(tall.sum(across).eq(tall.get('a').mul(2)).all()).toBe(true);
    expect(tall.cumSum(across).get('b').eq(tall.get('a').mul(2)).all()).toBe(true);
    const wide = Frame.fromRows([Array.from({ length: 3000 }, (_, i) => i + 1), Array(3000).fill(1)]);
    expect(wide.sum(across).toArray()).toEqual([(3000 * 3001) / 2, 3000]);
    expect(wide.cumSum(across).iat(1, -1)).toBe(3000);
  });

  test('run down many short columns of several dtypes', () => {
    const kinds = [
      [1, null],
      [0.5, 2],
      [true, true],
      [null, null],
    ];
    const wide = Frame.fromColumns(new Map(Array.from({ length: 100 }, (_, i) => [`c${i}`, kinds[i % 4]])));
    const repeated = (four: unknown[]) => Array(25).fill(four).flat();
    expect(wide.sum().toArray()).toEqual(repeated([1, 2.5, 2, 0]));
    expect(wide.argLast().toArray()).toEqual(repeated([0, 1, 1, null]));
    expect(wide.forwardFill().toRows()[1]).toEqual(repeated([1, 2, true, null]));
    expect(wide.sum(across).toArray()).toEqual([62.5, 75]);
    expect(() => wide.withColumns({ s: "'text'" }).sum()).toThrow(/'s'/);
  });

  test('say what is wrong', () => {
    expect(() => mixed.max(across)).toThrow(/max: the values of a row must be of one kind, but 's' is string/);
    expect(() => mixed.sum()).toThrow(/'s'/);
    expect(() => mixed.drop('n').mean(across)).toThrow("mean cannot take column 's' (string)");
    expect(() => frame.sum(1 as never)).toThrow('sum: the options must be an object, such as { axis: ... }, not 1');
    expect(() => frame.sum({ axis: 1 as never })).toThrow("sum: the option 'axis' must be one of 'rows', 'columns'");
    expect(() => frame.sum({ axes: 'rows' } as never)).toThrow(/sum has no option 'axes'.*'axis'/);
    expect(() => frame.sum({ skipNulls: 0 as never })).toThrow("sum: the option 'skipNulls' must be true or false");
  });
});

describe('skipNulls', () => {
  const strict = { skipNulls: false };

  test('lets a null make the result null', () => {
    expect([Series.from([1, null]).sum(strict), Series.from([1, 2]).sum(strict)]).toEqual([null, 3]);
    expect(frame.max({ ...across, ...strict }).toArray()).toEqual([4, null, null]);
    expect(Series.from([1, null, 2]).cumSum(strict).toArray()).toEqual([1, null, null]);
    expect(
      Series.from([1, null, 2])
        .cumSum({ ...strict, reverse: true })
        .toArray(),
    ).toEqual([null, null, 2]);
    const groups = Frame.fromColumns({ k: [1, 1, 2], v: [1, null, 5] }).groupBy('k');
    expect(groups.agg(col('v').mean(strict)).get('v').toArray()).toEqual([null, 5]);
  });

  test('leaves any and all to a value that settles them', () => {
    const flags = Frame.fromColumns({ t: [true, null], f: [false, null] });
    expect([flags.any(strict).toArray(), flags.all(strict).toArray()]).toEqual([
      [true, null],
      [null, false],
    ]);
  });
});

describe('window functions of a frame', () => {
  test('run along either axis, and keep the labels and the name', () => {
    expect(frame.cumSum().toColumns()).toEqual({ a: [1, null, 8], b: [4, 6, null], c: [0.5, null, 7.5] });
    const ranks = frame.rank({ ...across, method: 'min' });
    expect(ranks.toRows()).toEqual([
      [2, 3, 1],
      [null, 1, null],
      [1, null, 1],
    ]);
    expect([ranks.index.toArray(), ranks.name]).toEqual([['x', 'y', 'z'], 'scores']);
    expect(frame.diff(1, across).toRows()[0]).toEqual([null, 3, -3.5]);
    expect(frame.rollingSum(2, { ...across, minSamples: 1 }).toRows()[2]).toEqual([7, 7, 7]);
    expect(frame.standardize({ ...across, ddof: 0 }).toRows()[1]).toEqual([null, Number.NaN, null]);
    expectTypeOf(mixed.cumMax().toRecords()).toEqualTypeOf<{ n: number | null; s: string }[]>();
  });
});

describe('labels of values', () => {
  test('are found on either axis', () => {
    expect(entries(frame.labelOfMax())).toEqual({ a: 'z', b: 'x', c: 'z' });
    expect(entries(frame.labelOfMin(across))).toEqual({ x: 'c', y: 'b', z: 'a' });
    expect(entries(frame.labelOfLast())).toEqual({ a: 'z', b: 'y', c: 'z' });
    expect(frame.argLast(across).toArray()).toEqual([2, 1, 2]);
    expect(mixed.labelOfFirst(across).toArray()).toEqual(['n', 's']);
  });

  test('may be hierarchical, or missing', () => {
    const index = [
      ['p', 1],
      ['q', 2],
    ];
    const nested = Frame.fromColumns({ v: [2, 1], none: [null, null] }, { index });
    expect(nested.labelOfMin().toArray()).toEqual([['q', 2], null]);
    expect([nested.get('v').labelOfMax(), nested.get('none').labelOfMax()]).toEqual([['p', 1], undefined]);
    expect([nested.get('none').argLast(), nested.get('none').labelOfFirst()]).toEqual([null, undefined]);
  });
});

test('searchSorted finds places among ascending values only', () => {
  const values = Series.from([1, 3, 3, 8, null]);
  expect([values.searchSorted(3), values.searchSorted([3, 2.5, 9], { side: 'right' })]).toEqual([1, [3, 1, 4]]);
  expect(() => values.reverse().searchSorted(3)).toThrow('searchSorted: the values must be ascending');
});

describe('matrices', () => {
  const data = Frame.fromColumns({ a: [1, 2, 4, 8, 3], b: [1e9 + 2, 1e9 + 1, null, 1e9 + 7, 1e9], c: [5, 3, 2, 2, 9] });

  test.each(['cov', 'corr'] as const)('%s has the aggregate of each pair', (fn) => {
    const matrix = data[fn]();
    for (const x of ['a', 'b', 'c'] as const) {
      for (const y of ['a', 'b', 'c'] as const) expect(matrix.at(x, y)).toBeCloseTo(data.get(x)[fn](data.get(y))!, 6);
    }
  });

  test('pair rows across the columns', () => {
    const matrix = Frame.fromColumns({ a: [1, 6], b: [3, 2] }, { index: [10, 20] }).cov({ ...across, ddof: 0 });
    expect([matrix.columnIndex.toArray(), matrix.toRows()]).toEqual([
      [10, 20],
      [
        [1, -2],
        [-2, 4],
      ],
    ]);
  });

  test('have NaN for a constant, null for too few rows, and refuse text', () => {
    expect(
      Frame.fromColumns({ a: [0.1, 0.1, 0.1] })
        .corr()
        .toRows(),
    ).toEqual([[Number.NaN]]);
    expect(
      Frame.fromColumns({ a: [1] })
        .cov()
        .toRows(),
    ).toEqual([[null]]);
    expect(() => mixed.corr()).toThrow("corr needs numbers, but 's' is string");
  });
});

describe('duplicates', () => {
  const values = Series.from([0, null, Number.NaN, -0, null, 5, Number.NaN], { index: [...'abcdefg'] });

  test('count zeros, nulls and NaNs as equal', () => {
    expect(values.isDuplicated().toArray()).toEqual([true, true, true, true, true, false, true]);
    expect(values.unique().index.toArray()).toEqual([...'abcf']);
    expect(values.unique({ keep: 'last' }).index.toArray()).toEqual([...'defg']);
    expect(values.unique({ keep: 'none' }).toPairs()).toEqual([['f', 5]]);
    expect(values.factorize().codes.toArray()).toEqual([0, null, 1, 0, null, 2, 1]);
    expect(values.factorize().values.toArray()).toEqual([0, Number.NaN, 5]);
  });

  test('are found among rows and among columns', () => {
    const table = Frame.fromColumns({ a: [1, 1], s: ['1', '1'], b: [1, 2], c: Float64Array.of(1, 1) });
    expect(table.isDuplicated().toArray()).toEqual([false, false]);
    expect(table.isDuplicated('a', /s/, { keep: 'first' }).toArray()).toEqual([false, true]);
    expect(entries(table.isDuplicated(across))).toEqual({ a: true, s: false, b: false, c: true });
    expect(table.unique({ ...across, keep: 'last' }).columns).toEqual(['s', 'b', 'c']);
    expect(() => table.isDuplicated('a', across)).toThrow("with { axis: 'columns' } it looks at every column");
  });
});

describe('the rows of a series', () => {
  const series = Series.from([3, null, 1, 2], { index: [...'abcd'], name: 'n' });
  const labels = ({ index }: Series) => index.toArray().join('');

  test('keep their labels and the name', () => {
    const picks = [
      series.sort(),
      series.dropNulls(),
      series.head(2),
      series.tail(1),
      series.slice(1, 2),
      series.reverse(),
    ];
    expect(picks.map(labels)).toEqual(['cdab', 'acd', 'ab', 'd', 'bc', 'dcba']);
    expect(picks.map(({ name }) => name)).toEqual(Array(6).fill('n'));
    for (const [label, value] of series.sample(3, { shuffle: true }).toPairs()) expect(value).toBe(series.at(label));
  });

  test('meet a condition or a key by label, and gain no labels from it', () => {
    expect(labels(series.filter(Series.from([true, true, true], { index: [...'zda'] })))).toBe('ad');
    expect(labels(series.sortBy(Series.from([1, 2, 3], { index: [...'zdb'] }), { descending: true }))).toBe('bdac');
    expect(() => series.filter(true as never)).toThrow('filter: what a series is arranged by must be another series');
  });
});

describe('runs, ranks and bins', () => {
  test('rleId, streak and adjacent repeats', () => {
    const values = Series.from([null, null, 1, 1, 2, 1, null]);
    expect(values.rleId().toArray()).toEqual([0, 0, 1, 1, 2, 3, 4]);
    expect(values.unique({ adjacent: true }).toArray()).toEqual([null, 1, 2, 1, null]);
    expect(Series.from([true, true, null, true, false, true]).streak().toArray()).toEqual([1, 2, 0, 1, 0, 1]);
  });

  test('rollingRank leaves nulls out', async () => {
    const values = Series.from([5, 1, 5, null, 3]);
    expect(values.rollingRank(3, { minSamples: 1 }).toArray()).toEqual([1, 1, 2.5, null, 1]);
    expect(values.rollingRank(3, { method: 'max' }).toArray()).toEqual([null, null, 3, null, null]);
    expect((await sql`SELECT is_falsy('') AS f`.collect()).toRows()).toEqual([[true]]);
  });

  test('bucket spans the finite values, and keeps the name of its column', () => {
    const table = Frame.fromColumns({ v: [0, 4.9, 5, 10, null, Number.NaN] });
    expect(table.select(col('v').bucket(2)).toColumns()).toEqual({ v: [0, 0, 1, 1, null, null] });
    expect(Series.from([3, 3]).bucket(4).toArray()).toEqual([0, 0]);
    expect(() => col('v').bucket(0)).toThrow('bucket: the number of bins must be at least 1, not 0');
  });

  test('hist counts in even bins, or between edges', () => {
    const values = Series.from([0, 1, 2, 4, null, Number.NaN]);
    expect(values.hist({ bins: 2 }).toRows()).toEqual([
      [0, 2, 2, 0.5],
      [2, 4, 2, 0.5],
    ]);
    expect(
      values
        .hist({ bins: [1, 2, 3] })
        .get('count')
        .toArray(),
    ).toEqual([1, 1]);
    expect(Series.from([]).hist({ bins: 1 }).toRows()).toEqual([[0, 1, 0, 0]]);
    expect(() => values.hist({ bins: [2, 1] })).toThrow('two or more ascending numbers');
    expect(() => Series.from(['a']).hist()).toThrow('hist needs numbers, but got string');
  });
});
