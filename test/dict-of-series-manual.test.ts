/** The worked examples of dios' manual, with the results that it prints. */
import { describe, expect, test } from 'vitest';
import { all, between, DictOfSeries, Series, slice } from '../src/index.js';
import { countingFrom, rowsOf, spelt, staggered } from './support/ragged.js';

const di = staggered().iloc(slice(0, 5));
const [A, B, C, D] = [
  'a 0:0 1:7 2:14 3:21 4:28',
  'b 2:5 3:6 4:7 5:8 6:9',
  'c 4:7 5:17 6:27 7:37 8:47',
  'd 6:0 7:1 8:2 9:3 10:4',
];

describe('aloc', () => {
  test('the first example', () => {
    const small = DictOfSeries.from({
      a: countingFrom(0, [66, 66]),
      b: countingFrom(2, [77, 77]),
      c: countingFrom(0, [88, 88]),
      d: countingFrom(1, [99, 99]),
    });
    expect(spelt(small.aloc([1, 2], ['a', 'b', 'd', 'x']))).toBe('a 1:66 | b 2:77 | d 1:99 2:99');
  });

  test('one name gives a series, which is empty if the name is unknown', () => {
    expect([di.aloc(all, 'a').name, rowsOf(di.aloc(all, 'a'))]).toEqual(['a', A.slice(2)]);
    expect(di.aloc(all, 'x').toArray()).toEqual([]);
  });

  test.each([
    // The manual has a before c. In Lazuli a list always comes back in the order asked for.
    ['a list', ['c', 99, null, 'a', 'x', 'y'], [C, A]],
    ['a list of unknown names', ['x', 'y'], []],
    ['the values of a series', Series.fromPairs({ a: 'a', b: 'x', c: 'c', foo: 'd' }), [A, C, D]],
    ['booleans', [true, false, true, false], [A, C]],
    ['a boolean series, whatever its labels', Series.fromPairs({ d: true, c: false, x: false, a: true }), [A, D]],
    ['a range', between('b', 'z'), [B, C, D]],
    ['any iterable', new Map([['b', 1]]).keys(), [B]],
    ['all', all, [A, B, C, D]],
  ])('columns by %s', (_, columns, expected) => expect(spelt(di.aloc(all, columns))).toBe(expected.join(' | ')));

  const [a, b] = [di.get('a'), di.get('b')];
  const BY_B = `a 2:14 3:21 4:28 | ${B} | c 4:7 5:17 6:27 | d 6:0`;
  const shifted = (by: number) => Int32Array.of(2 + by, 3 + by);

  test.each([
    ['a label', 1, 'a 1:7 | b | c | d'],
    ['an unknown label', 99, 'a | b | c | d'],
    ['a list', [3, 6, 7, 18], 'a 3:21 | b 3:6 6:9 | c 6:27 7:37 | d 6:0 7:1'],
    ['a range', between(8, 42), 'a | b | c 8:47 | d 8:2 9:3 10:4'],
    ['booleans', [true, false, false, true, false], 'a 0:0 3:21 | b 2:5 5:8 | c 4:7 7:37 | d 6:0 9:3'],
    ['the labels of a series', b.add(100), BY_B],
    ['a boolean series', b.gt(6), 'a 4:28 | b 4:7 5:8 6:9 | c 4:7 5:17 6:27 | d 6:0'],
    ['two conditions', a.gt(6).and(b.gt(6)), 'a 4:28 | b 4:7 | c 4:7 | d'],
    [
      'a selector for each series',
      [a, [true, false, true, false, false], [], [7, 8, 10]],
      `${A} | b 2:5 4:7 | c | d 7:1 8:2 10:4`,
    ],
    ['typed arrays, one for each', [0, 1, 2, 3].map(shifted), 'a 2:14 3:21 | b 3:6 4:7 | c 4:7 5:17 | d 6:0'],
    ['a boolean DictOfSeries', di.gt(8), 'a 2:14 3:21 4:28 | b 6:9 | c 5:17 6:27 7:37 8:47 | d'],
    ['a boolean frame', di.toFrame().gt(30), 'a | b | c 7:37 8:47 | d'],
    ['the labels of a DictOfSeries', DictOfSeries.from({ b: a, x: a }), 'a | b 2:5 3:6 4:7 | c | d'],
  ])('rows by %s', (_, rows, expected) => expect(spelt(di.aloc(rows))).toBe(expected));

  test('lengths may differ', () => {
    expect(spelt(di.aloc([3, 6, 7, 18]).aloc([3, 6]))).toBe('a 3:21 | b 3:6 6:9 | c 6:27 | d 6:0');
  });

  test('booleans must be as many as the rows of every series', () => {
    expect(() => di.aloc([true, false, false])).toThrow(/shape \[5\], but has \[3\]. \(In the series 'a'/);
    const uneven = di.head(3).withColumns({ c: di.aloc([4, 6], 'c') });
    expect(() => uneven.aloc([false, true, false])).toThrow(/shape \[2\], but has \[3\]. \(In the series 'c'/);
  });

  test('selectors for each series go with those that are chosen', () => {
    expect(spelt(di.aloc([0, 1, 3].map(shifted), ['a', 'b', 'd']))).toBe('a 2:14 3:21 | b 3:6 4:7 | d 6:0');
    expect(() => di.aloc([0, 1, 3].map(shifted))).toThrow('a selector for each series must have the shape [4]');
  });

  test('useBool: false ignores the values, as the ellipsis does', () => {
    expect(spelt(di.aloc(b.gt(6), all, { useBool: false }))).toBe(BY_B);
    expect(di.aloc(di.gt(8), all, { useBool: false }).equals(di)).toBe(true);
    expect(di.aloc(di, all, { useBool: false }).equals(di)).toBe(true);
  });
});

describe('the other examples', () => {
  test('loc, iloc and at', () => {
    expect(spelt(di.loc([1, 2, 3], ['a']))).toBe('a 1:7 2:14 3:21');
    expect(spelt(di.iloc([1, 2, 3], [0, 3]))).toBe('a 1:7 2:14 3:21 | d 7:1 8:2 9:3');
    expect(di.loc(all, between('a', 'c')).columns).toEqual(['a', 'b', 'c']);
    expect(di.at(4, 'c')).toBe(7);
    expect(di.loc(all).equals(di)).toBe(true);
  });

  test('assignment', () => {
    expect(rowsOf(di.assignLoc(between(2, 5), 'a', [1, 2, 3]).get('a'))).toBe('0:0 1:7 2:1 3:2 4:3');
    expect(spelt(di.assignLoc(between(2, 5), all, 99))).toBe(
      `a 0:0 1:7 2:99 3:99 4:99 | b 2:99 3:99 4:99 5:99 6:9 | c 4:99 5:99 6:27 7:37 8:47 | ${D}`,
    );
  });

  test('a null is a row', () => {
    const onlyNull = DictOfSeries.from({ A: [null] });
    const dicts = [DictOfSeries.from(), DictOfSeries.from({ A: [] }), onlyNull, onlyNull.dropNulls()];
    expect(dicts.map((dict) => dict.isEmpty())).toEqual([true, true, false, true]);
  });

  test('apply', () => {
    expect(rowsOf(di.apply((series) => series.max()))).toBe('a:28 b:9 c:47 d:4');
    expect(rowsOf(di.apply((series) => series.count()))).toBe('a:5 b:5 c:5 d:5');
    expect(rowsOf(di.apply((series) => (series.max()! > 10 ? 'high' : 'low')))).toBe('a:high b:low c:high d:low');
    const shares = di.apply((series) => series.groups().apply(({ length }) => length / series.length));
    expect(rowsOf(shares.get('c'))).toBe('7:0.2 17:0.2 27:0.2 37:0.2 47:0.2');
    const judged = di.apply((series) => {
      const [min, max] = [series.min()!, series.max()!];
      return Series.from(min > Math.floor(max / 2) ? ['high', max, min] : ['low', max], { dtype: 'object' });
    });
    expect(spelt(judged)).toBe('a 0:low 1:28 | b 0:high 1:9 2:5 | c 0:low 1:47 | d 0:low 1:4');
  });

  test('for_each and copy_empty', () => {
    const dict = DictOfSeries.from({ a: [0, 1, 2], b: [0, 1, 2, 3] }, { castPolicy: 'never' });
    expect(rowsOf(dict.max())).toBe('a:2 b:3');
    expect(rowsOf(dict.apply(({ dtype }) => dtype))).toBe('a:int64 b:int64');
    const empty = dict.head(0);
    expect([spelt(empty), empty.indexType, empty.castPolicy]).toEqual(['a | b', 'integer', 'never']);
    expect(empty.schema).toEqual(dict.schema);
  });

  test('index_of', () => {
    expect(staggered().indexOf().toArray()).toEqual([...Array(16).keys()]);
    expect(staggered().indexOf('shared').toArray()).toEqual([6, 7, 8, 9]);
    expect(staggered().indexOf('uniques').toArray()).toEqual([0, 1, 14, 15]);
  });

  test('to_df', () => {
    const dict = DictOfSeries.from({ a: [11, 11], b: [22, 22, 22], c: Series.fromValue(33, [1, 4, 7]) });
    expect(dict.toFrame({ how: 'outer' }).resetIndex().toRows()).toEqual([
      [0, 11, 22, null],
      [1, 11, 22, 33],
      [2, null, 22, null],
      [4, null, null, 33],
      [7, null, null, 33],
    ]);
    expect(dict.toFrame({ how: 'inner' }).resetIndex().toRows()).toEqual([[1, 11, 22, 33]]);
  });

  test('flatten', () => {
    const key0 = DictOfSeries.from({ c0: [1, 1], c1: [2, 2] }).toFrame();
    expect(spelt(DictOfSeries.from({ key0 }))).toBe('key0_c0 0:1 1:1 | key0_c1 0:2 1:2');
  });
});
