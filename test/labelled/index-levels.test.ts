import { describe, expect, test } from 'vitest';
import { Index, IndexHierarchy, LabelError, LimitError, Series } from '../../src/index.js';

const day = (text: string) => new Date(`${text}T00:00:00Z`);
const grid = IndexHierarchy.fromProduct(['b', 'a'], [1, 2], { names: ['letter', 'number'] });
/** Labels as short text: `[['a', 1]]` is `'a1'`. */
const spelt = (index: Index) => Array.from(index, (label) => [label].flat().join('')).join(' ');

describe('hierarchies', () => {
  test('a product has its first list outermost', () => {
    expect(spelt(grid)).toBe('b1 b2 a1 a2');
    expect(grid).toBeInstanceOf(IndexHierarchy);
    expect(IndexHierarchy.fromProduct(['a'], []).toArray()).toEqual([]);
  });

  test('a product keeps the names, dtypes and levels of indexes', () => {
    const days = Index.from(['2024-01-01'], { dtype: 'date', name: 'day' });
    const product = IndexHierarchy.fromProduct(days, grid);
    expect(product.names).toEqual(['day', 'letter', 'number']);
    expect(product.dtypes).toEqual(['date', 'string', 'int64']);
  });

  test('a product is checked', () => {
    expect(() => IndexHierarchy.fromProduct(['a', 'a'], [1])).toThrow(
      "label ['a', 1] is at both position 0 and position 1",
    );
    expect(() => IndexHierarchy.fromProduct(['a'])).toThrow('two levels or more');
    expect(() => IndexHierarchy.fromProduct(['a'], [1], { names: ['x'] })).toThrow('shape [2], but has [1]');
    const many = Index.from(Array(2000).keys());
    expect(() => IndexHierarchy.fromProduct(many, many, many)).toThrow(LimitError);
  });

  test('a tree is of objects, Maps, lists and indexes', () => {
    expect(spelt(IndexHierarchy.fromTree({ a: { x: [1, 2], y: [] }, b: { x: [1] } }))).toBe('ax1 ax2 bx1');
    const items = IndexHierarchy.fromTree(new Map([[7, Index.from(['2024-01-01'], { dtype: 'date' })]]));
    expect([items.toArray(), items.dtypes]).toEqual([[[7, day('2024-01-01')]], ['int64', 'date']]);
    expect(IndexHierarchy.fromTree({}, { names: ['a', 'b', 'c'] }).depth).toBe(3);
  });

  test('a tree is checked', () => {
    expect(() => IndexHierarchy.fromTree({ a: [1], b: { x: [1] } })).toThrow(
      "under ['b', 'x'] are not as deep as those under ['a']",
    );
    expect(() => IndexHierarchy.fromTree({ a: 1 } as never)).toThrow("under ['a']: the labels must be an array");
    const loop = new Map();
    expect(() => IndexHierarchy.fromTree(loop.set('again', loop))).toThrow('more than 256 levels deep');
  });

  test('a continuation stands for the part above it', () => {
    const tuples = [
      ['a', 1],
      [null, 2],
      ['b', null],
    ];
    expect(spelt(IndexHierarchy.fromTuples(tuples, { continuation: null }))).toBe('a1 a2 b2');
  });
});

describe('levels', () => {
  test('are picked by name or position', () => {
    expect(spelt(grid.level('letter'))).toBe('b b a a');
    expect(spelt(grid.level([-1, 0]))).toBe('1b 2b 1a 2a');
    expect(() => grid.level('leter')).toThrow(/no level 'leter'.*'letter'/);
    expect(() => grid.level(2)).toThrow('no level 2: the depth is only 2');
    expect(() => grid.level([1, 'number'])).toThrow('level 1 is named twice');
  });

  test('are added anywhere', () => {
    expect(spelt(grid.addLevel('x'))).toBe('xb1 xb2 xa1 xa2');
    expect(grid.addLevel('x', { position: -1, name: 'new' }).names).toEqual(['letter', 'number', 'new']);
    expect(spelt(Series.from([5, 6]).index.addLevel(Series.from(['p', 'q'])))).toBe('p0 q1');
    expect(() => grid.addLevel(Index.from([1]))).toThrow('shape [4], but has [1]');
    expect(() => grid.addLevel('x', { position: 3 })).toThrow('from -3 to 2, not 3');
  });

  test('are dropped if the labels stay unique, or may repeat', () => {
    expect(spelt(grid.addLevel('x').dropLevel())).toBe('b1 b2 a1 a2');
    expect(() => grid.dropLevel('number')).toThrow(/label 'b' is at both.*unique: false/);
    const letters = grid.dropLevel('number', { unique: false });
    expect([spelt(letters), letters.name, letters instanceof IndexHierarchy]).toEqual(['b b a a', 'letter', false]);
    expect(() => letters.dropLevel()).toThrow('needs at least one level');
  });

  test('are reordered, renamed and flattened', () => {
    expect(grid.reorderLevels(['number', 0]).names).toEqual(['number', 'letter']);
    expect(() => grid.reorderLevels([0])).toThrow('shape [2], but has [1]');
    expect(grid.rename([undefined, 'n']).names).toEqual([undefined, 'n']);
    expect(grid.rename(undefined).names).toEqual([undefined, undefined]);
    expect([grid.flatten().depth, grid.flatten().toArray()]).toEqual([1, grid.toArray()]);
    expect(Series.from([5, 6, 7, 8], { index: grid.flatten() }).at(['a', 1])).toBe(7);
    expect(spelt(grid.flatten({ separator: '/' }))).toBe('b/1 b/2 a/1 a/2');
  });

  test('numbering repeats makes them unique', () => {
    expect(spelt(Index.from(['a', 'b', 'a', 'a'], { unique: false }).numberRepeats())).toBe('a0 b0 a1 a2');
  });
});

describe('relabel', () => {
  const letters = Index.from(['a', 'b', 'c'], { name: 'key' });

  test('takes a function, a list, an object or a Map, and keeps the name', () => {
    expect(spelt(letters.relabel((label, position) => label + position))).toBe('a0 b1 c2');
    expect(spelt(letters.relabel(Series.from(['C', 'A'], { index: ['c', 'a'] })))).toBe('A b C');
    expect(letters.relabel([7, 8, 9]).name).toBe('key');
    expect(letters.relabel({ b: 1, z: 2 }).toArray()).toEqual(['a', 1, 'c']);
    expect(letters.relabel({ a: 3, b: 2, c: 1 }).dtype).toBe('int64');
    expect(Index.from([1, 2]).relabel({ 2: 20 }).toArray()).toEqual([1, 20]);
    expect(
      Index.from([1, true, '1'])
        .relabel(new Map([[1, 'one']]))
        .toArray(),
    ).toEqual(['one', true, '1']);
    expect(spelt(Index.from(['constructor', 'toString']).relabel({}))).toBe('constructor toString');
  });

  test('matches tuples and dates by content, and keeps days as days', () => {
    expect(
      spelt(
        grid.relabel(
          new Map([
            [
              ['a', 2],
              ['z', 9],
            ],
          ]),
        ),
      ),
    ).toBe('b1 b2 a1 z9');
    const days = Index.from(['2024-01-01', '2024-01-02'], { dtype: 'date' });
    const moved = days.relabel(new Map([[day('2024-01-02'), day('2024-05-05')]]));
    expect([moved.dtype, moved.toArray()]).toEqual(['date', [day('2024-01-01'), day('2024-05-05')]]);
  });

  test('changes one level, or the number of them', () => {
    expect(spelt(grid.relabel({ a: 'A' }, { level: 'letter' }))).toBe('b1 b2 A1 A2');
    expect(letters.relabel((label) => [label, 0]).depth).toBe(2);
    expect(grid.relabel(([letter, number]) => letter + number).names).toEqual([undefined]);
  });

  test('is checked', () => {
    expect(() => letters.relabel({ a: 'b' })).toThrow(LabelError);
    expect(spelt(letters.relabel({ a: 'b' }, { unique: false }))).toBe('b b c');
    expect(() => letters.relabel([1])).toThrow('shape [3], but has [1]');
    expect(() => letters.relabel('abc' as never)).toThrow('a function, a Map, an object or a list');
    expect(() => grid.relabel(new Map([[['a', 2], 'z']]))).toThrow('each new label must be an array of 2');
  });

  test('casts and fills levels', () => {
    expect(Index.from(['2024-03-01']).cast('date').toArray()).toEqual([day('2024-03-01')]);
    expect(grid.cast('string', { level: 1 }).dtypes).toEqual(['string', 'string']);
    expect(Index.from([1, '2']).cast('int64').toArray()).toEqual([1, 2]);
    expect(Index.from(Index.from([1], { name: 'n' }), { dtype: 'int8' }).name).toBe('n');
    expect(Index.from([1, 2]).cast('object').dtype).toBe('object');
    expect(() => Index.from([1, '1']).cast('string')).toThrow("label '1' is at both");
    expect(Index.from(['2024-01-01', null], { dtype: 'date' }).fillNull('2024-02-02').dtype).toBe('date');
    expect(Index.from([0, 'a', '', null]).fillFalsy(9, { unique: false }).toArray()).toEqual([9, 'a', 9, 9]);
    expect(spelt(IndexHierarchy.fromProduct(['', 'a'], [0, 1]).dropFalsy())).toBe('a1');
    expect(Index.from([1, null]).fillNull(0).toArray()).toEqual([1, 0]);
    expect(
      spelt(
        IndexHierarchy.fromTuples([
          ['a', null],
          [null, 'b'],
        ]).fillNull('-'),
      ),
    ).toBe('a- -b');
  });
});

describe('order', () => {
  test('sorts stably, by any levels or a key', () => {
    expect(spelt(grid.sort())).toBe('a1 a2 b1 b2');
    expect(spelt(grid.sort({ descending: [false, true] }))).toBe('a2 a1 b2 b1');
    expect(grid.argSort({ level: 'number' })).toEqual([0, 2, 1, 3]);
    expect(spelt(Index.from(['ccc', 'b', 'aa', 'a']).sort({ key: (label) => label.length }))).toBe('b a aa ccc');
    expect(Index.from([1, null, 2]).sort({ descending: true }).toArray()).toEqual([2, 1, null]);
    expect(Index.from(['1', 2, true]).sort().toArray()).toEqual([true, 2, '1']);
  });

  test('is checked', () => {
    const runs = Index.from([3, 3, 1, null], { unique: false });
    expect([runs.isSorted(), runs.isSorted({ descending: true }), runs.isContiguous]).toEqual([false, true, true]);
    expect(Index.from([1, 2, 1], { unique: false }).isContiguous).toBe(false);
    expect(Index.from([]).isSorted()).toBe(true);
  });

  test('reversing and rolling move default labels too', () => {
    const { index } = Series.from([5, 6, 7]);
    expect([index.reverse(), index.roll(1), index.roll(-4)].map(spelt)).toEqual(['2 1 0', '2 0 1', '1 2 0']);
    expect(Index.from([]).roll(2).length).toBe(0);
  });
});
