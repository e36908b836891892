import { describe, expect, test } from 'vitest';
import {
  all,
  between,
  dateRange,
  Frame,
  Index,
  IndexHierarchy,
  LabelError,
  LimitError,
  levels,
  Series,
  slice,
} from '../../src/index.js';

const day = (text: string) => new Date(`${text}T00:00:00Z`);
const letters = (text: string) => Index.from([...text], { unique: new Set(text).size === text.length });
const spelt = (index: Index) => Array.from(index, (label) => [label].flat().join('')).join('');
const grid = IndexHierarchy.fromProduct(['a', 'b'], [1, 2], { names: ['letter', 'number'] });
const days = Index.from(dateRange('2024-02-28', '2024-03-02'));

describe('positions', () => {
  test('come in the order asked for, for any selector', () => {
    expect(letters('abc').positionsOf(['c', 'a', 'c'])).toEqual([2, 0, 2]);
    expect(letters('abc').positionsOf(between('b'))).toEqual([1, 2]);
    expect(grid.positionsOf([['b', 1], 'a'])).toEqual([2, 0, 1]);
    expect(grid.positionsOf(levels(all, 2))).toEqual([1, 3]);
    expect(days.positionsOf('2024-03')).toEqual([2, 3]);
    expect(Index.from([1, true, '1']).positionsOf(['1', true, 1])).toEqual([2, 1, 0]);
  });

  test('of another index are found all at once', () => {
    const [index, asked] = [letters('abc'), letters('czac')];
    expect(index.positionsOf(asked, { unknown: 'null' })).toEqual([2, null, 0, 2]);
    expect(index.positionsOf(asked, { unknown: 'skip' })).toEqual([2, 0, 2]);
    expect(index.isIn(asked).toArray()).toEqual([true, false, true]);
    expect(() => index.positionsOf(asked)).toThrow("there is no label 'z'");
  });

  test('of repeats are all, the first or the last', () => {
    const index = letters('abab');
    expect(index.positionsOf('a')).toEqual([0, 2]);
    expect(index.positionsOf(['b', 'a'], { keep: 'first' })).toEqual([1, 0]);
    expect(index.positionsOf('a', { keep: 'last' })).toEqual([2]);
    expect([index.countOf('b'), index.countOf('z'), index.countOf(1)]).toEqual([2, 0, 0]);
  });

  test('of an unknown label are an error, skipped or null', () => {
    expect(() => letters('ab').positionsOf(['a', 'z'])).toThrow(
      new LabelError("positionsOf: there is no label 'z'. The labels are 'a', 'b'."),
    );
    expect(letters('ab').positionsOf(['z', 'b'], { unknown: 'skip' })).toEqual([1]);
    expect(letters('ab').positionsOf(['z', 'b'], { unknown: 'null' })).toEqual([null, 1]);
  });

  test('a day stands for all its moments, even if one is midnight', () => {
    const moments = Index.from([day('2024-03-01'), new Date('2024-03-01T12:00Z')]);
    expect(moments.positionsOf(['2024-03-01'])).toEqual([0, 1]);
    expect(moments.addLevel('x').positionsOf([['x', '2024-03-01']])).toEqual([0, 1]);
    expect([moments.has('2024'), moments.has('2025'), grid.has(['a', 2]), grid.has(['a', 3])]).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  test('searchSorted gives either side, and checks the order', () => {
    const index = Index.from([10, 20, 20, 30], { unique: false });
    expect([index.searchSorted(20), index.searchSorted(20, { side: 'right' })]).toEqual([1, 3]);
    expect(index.searchSorted([5, 20.5, 99])).toEqual([0, 3, 4]);
    expect(grid.searchSorted([['a', 9], 'b'], { side: 'right' })).toEqual([2, 4]);
    expect([days.searchSorted('2024-02', { side: 'right' }), Index.from([]).searchSorted('a')]).toEqual([2, 0]);
    expect(() => letters('ba').searchSorted('a')).toThrow('searchSorted: the labels must be ascending');
    expect(() => index.searchSorted('a')).toThrow("'a' cannot be compared with the labels");
  });

  test('neighbours step over repeats', () => {
    const index = letters('aabbc');
    expect([...'abc'].map((label) => index.labelAfter(label))).toEqual(['b', 'c', undefined]);
    expect([...'abc'].map((label) => index.labelBefore(label))).toEqual([undefined, 'a', 'b']);
    expect(() => index.labelAfter('z')).toThrow("labelAfter: there is no label 'z'");
  });
});

describe('selecting', () => {
  test('keeps the labels of a default index', () => {
    const { index } = Series.from([5, 6, 7, 8]);
    const picked = [
      index.loc([3, 1]),
      index.iloc(slice(1, null, 2)),
      index.tail(1),
      index.slice(1, 2),
      index.dropIloc(0),
    ];
    expect(picked.map(spelt)).toEqual(['31', '13', '3', '12', '123']);
    expect(spelt(index.filter(index.gt(1)))).toBe('23');
  });

  test('works on hierarchies, mixed labels and no labels', () => {
    expect([grid.head(1), grid.dropLoc('a'), grid.filter(([, n]) => n > 1)].map(spelt)).toEqual(['a1', 'b1b2', 'a2b2']);
    expect([grid.iat(-1), grid.first(), Index.from([]).last()]).toEqual([['b', 2], ['a', 1], null]);
    expect(Index.from([1, null, 'a']).dropNulls().toArray()).toEqual([1, 'a']);
    expect(
      spelt(
        IndexHierarchy.fromTuples([
          ['a', null],
          ['a', 1],
        ]).dropNulls(),
      ),
    ).toBe('a1');
    expect(() => grid.iat(4)).toThrow('no position 4');
  });

  test('samples the rows that a frame does', () => {
    const index = Index.from([1, 'b', 3, 'd', 5, 'f']);
    const frame = Frame.fromColumns({ v: index.positionsOf(all) }, { index });
    expect(index.sample(3, { seed: 1 }).toArray()).toEqual(frame.sample(3, { seed: 1 }).index.toArray());
    expect(index.sample(20, { withReplacement: true }).length).toBe(20);
  });
});

test('repeats are counted and dropped', () => {
  const index = letters('bbacb');
  expect(index.counts().toPairs()).toEqual([
    ['b', 3],
    ['a', 1],
    ['c', 1],
  ]);
  expect(index.runLengths().toPairs()).toEqual([
    ['b', 2],
    ['a', 1],
    ['c', 1],
    ['b', 1],
  ]);
  expect((['first', 'last', 'none'] as const).map((keep) => spelt(index.unique({ keep })))).toEqual([
    'bac',
    'acb',
    'ac',
  ]);
  expect([index.nUnique(), grid.nUnique(), letters('').counts().length, letters('').runLengths().length]).toEqual([
    3, 4, 0, 0,
  ]);
});

describe('sets', () => {
  test('a union merges ascending indexes, and otherwise appends', () => {
    expect(spelt(letters('ac').union(letters('bd'), ['e']))).toBe('abcde');
    expect(spelt(letters('ca').union(letters('bc')))).toBe('cab');
    expect(Index.from([1], { name: 'n' }).union([2]).name).toBe('n');
    expect(Index.from([1]).union(['1'], [true]).length).toBe(3);
  });

  test('the others keep the order of the left', () => {
    expect(spelt(letters('dcba').intersection(letters('abd'), ['a', 'd']))).toBe('da');
    expect(spelt(letters('dcba').difference(['a'], ['c', 'z']))).toBe('db');
    expect(spelt(letters('abc').symmetricDifference(letters('bd')))).toBe('acd');
    expect(spelt(grid.intersection([['b', 1]]))).toBe('b1');
    expect([grid.intersection([]).length, grid.difference([]).length, grid.union([]).length]).toEqual([0, 4, 4]);
    expect(Index.from([null, NaN, 0]).intersection([-0, NaN, null]).length).toBe(3);
  });

  test('a plain list is read as the dates that it meets', () => {
    const united = days.union(['2024-03-03'], [day('2024-03-04')]);
    expect([united.dtype, united.name, united.length]).toEqual(['date', 'date', 6]);
    expect(days.intersection([new Date('2024-03-01T12:00Z')]).length).toBe(0);
    expect(days.dt.day().reindex(['2024-03-02', '2024-03-03']).toArray()).toEqual([2, null]);
    expect(days.union(['total']).last()).toBe('total');
  });

  test('a union takes thousands of indexes', () => {
    const others = Array.from({ length: 2000 }, (_, i) => [2000 - i]);
    expect(
      Index.from([0])
        .union(...others)
        .toArray(),
    ).toEqual([...Array(2001).keys()]);
  });

  test('repeats and other depths are errors', () => {
    expect(() => letters('ab').union(letters('cc'))).toThrow(
      "union: label 'c' is at both position 0 and position 1. Call unique() first.",
    );
    expect(() => grid.difference(['a'])).toThrow('labels of 2 and of 1 levels cannot be matched');
    expect(() => letters('ab').concat(['b'])).toThrow(/label 'b'.*unique: false/);
    expect(spelt(letters('ab').concat(['b'], ['a'], { unique: false }))).toBe('abba');
  });
});

describe('join', () => {
  test.each([
    ['inner', 'aab', [1, 1, 2], [1, 3, 0]],
    ['left', 'caab', [0, 1, 1, 2], [null, 1, 3, 0]],
    ['right', 'bada', [2, 1, null, 1], [0, 1, 2, 3]],
    ['full', 'caabd', [0, 1, 1, 2, null], [null, 1, 3, 0, 2]],
    ['semi', 'ab', [1, 2], [1, 0]],
    ['anti', 'c', [0], [null]],
  ] as const)('%s', (how, labels, left, right) => {
    const joined = letters('cab').join(letters('bada'), { how });
    expect({ ...joined, index: spelt(joined.index) }).toEqual({ index: labels, left, right });
  });

  test('ascending indexes merge, and null matches nothing', () => {
    const { index, left, right } = Index.from([1, 3, null]).join([2, 3, null], { how: 'full' });
    expect([index.toArray(), left, right]).toEqual([
      [1, 2, 3, null, null],
      [0, null, 1, 2, null],
      [null, 0, 1, null, 2],
    ]);
    expect(index.isUnique).toBe(false);
  });

  test('a cross join is a product, and a join has a limit', () => {
    expect(spelt(letters('ab').join([1, 2], { how: 'cross' }).index)).toBe('a1a2b1b2');
    const same = Index.from(new Int32Array(50_000), { unique: false });
    expect(() => same.join(same)).toThrow(LimitError);
    expect(Index.from([]).join(grid, { how: 'full' }).right).toEqual([0, 1, 2, 3]);
  });
});

describe('the methods of an expression', () => {
  const numbers = Index.from([3, 1, 2]);

  test('give a series under the labels, or a value', () => {
    expect(numbers.mul(2).toPairs()).toEqual([
      [3, 6],
      [1, 2],
      [2, 4],
    ]);
    expect([numbers.sum(), numbers.max(), numbers.cumSum().toArray()]).toEqual([6, 3, [3, 4, 6]]);
    expect(letters('aba').str.toUppercase().toArray()).toEqual(['A', 'B', 'A']);
    expect(days.loc(days.dt.month().eq(3)).length).toBe(2);
  });

  test('meet another index by position', () => {
    expect(numbers.sub(Index.from([1, 2, 3])).toArray()).toEqual([2, -1, -1]);
    expect(numbers.add(Series.from([10, 20, 30])).toArray()).toEqual([13, 21, 32]);
    expect(() => numbers.add(Index.from([1]))).toThrow('shape [3], but has [1]');
  });

  test('work on a hierarchy by level, or on whole labels', () => {
    expect([grid.min(), grid.max(), Index.from(['a', 2]).min()]).toEqual([['a', 1], ['b', 2], 2]);
    expect(grid.isIn([['a', 2], 'b']).toArray()).toEqual([false, true, true, true]);
    expect(grid.map(([letter, n]) => letter + n, 'string').toArray()).toEqual(['a1', 'a2', 'b1', 'b2']);
    expect(grid.toFrame().toColumns()).toEqual({ letter: ['a', 'a', 'b', 'b'], number: [1, 2, 1, 2] });
    expect(() => (grid as Index).add(1)).toThrow('add needs labels of one level, but these have 2. Use level()');
  });
});

describe('fromDelimited', () => {
  test('infers each level, and leaves quoted parts and codes as text', () => {
    const index = IndexHierarchy.fromDelimited(["('a b' 1 007 2024-03-01 True)", `"c""" -2.5 12 2024-03-02 false`]);
    expect(index.toArray()).toEqual([
      ['a b', 1, '007', day('2024-03-01'), true],
      ['c"', -2.5, '12', day('2024-03-02'), false],
    ]);
  });

  test('takes a delimiter and dtypes', () => {
    expect(IndexHierarchy.fromDelimited(["a, '1'", "it's,"], { delimiter: ',' }).toArray()).toEqual([
      ['a', '1'],
      ["it's", null],
    ]);
    expect(IndexHierarchy.fromDelimited(['1::07'], { delimiter: '::', dtypes: ['string', 'int8'] }).toArray()).toEqual([
      ['1', 7],
    ]);
  });

  test('refuses ragged labels and open quotes', () => {
    expect(() => IndexHierarchy.fromDelimited(['a 1', 'b'])).toThrow("array of 2, but ['b'] is at position 1");
    expect(() => IndexHierarchy.fromDelimited(["'a 1"])).toThrow('starts with a quote but does not end with one');
  });
});
