import { describe, expect, expectTypeOf, test } from 'vitest';
import { all, between, Frame, Index, levels, Series, slice } from '../../src/index.js';

const series = Series.from([1, 2, 3], { index: ['x', 'y', 'z'], name: 'n' });
const frame = Frame.fromColumns({ a: [1, 2, 3], b: [10, 20, null], s: ['p', 'q', 'r'] }, { index: ['x', 'y', 'z'] });
const numbers = frame.select('a', 'b');

describe('dropping and marking', () => {
  test('take the selectors of loc and iloc, on both axes', () => {
    expect(series.dropLoc(between('y')).toPairs()).toEqual([['x', 1]]);
    expect(series.dropIloc([0, -1]).toPairs()).toEqual([['y', 2]]);
    expect(frame.dropLoc('x', ['a', 's']).toColumns()).toEqual({ b: [20, null] });
    expect(frame.dropLoc(undefined, 'b').toRows()).toEqual(frame.drop('b').toRows());
    expect(frame.dropIloc(all).toColumns()).toEqual({ a: [], b: [], s: [] });
    expect(series.maskIloc(slice(1)).toArray()).toEqual([false, true, true]);
    expect(numbers.maskLoc('y', 'b').toColumns()).toEqual({ a: [false, false, false], b: [false, true, false] });
    expect(() => series.dropLoc('w')).toThrow(/dropLoc: there is no label 'w'/);
  });

  test('takeWhile and dropWhile part a series at the first failure', () => {
    const bumpy = Series.from([1, 5, 2]);
    expect(bumpy.takeWhile((value) => value < 3).toArray()).toEqual([1]);
    expect(bumpy.dropWhile(bumpy.lt(3)).toArray()).toEqual([5, 2]);
    expect(series.takeWhile((_, label) => label !== 'z').index.toArray()).toEqual(['x', 'y']);
    expect(() => series.takeWhile(1 as never)).toThrow(/must be a function or a boolean series, not 1/);
  });
});

describe('assigning', () => {
  test('leaves the original alone, and widens the dtype', () => {
    const changed = series.assignLoc('y', 0.5);
    expect([changed.toArray(), changed.dtype, changed.name]).toEqual([[1, 0.5, 3], 'float64', 'n']);
    expect(series.toArray()).toEqual([1, 2, 3]);
    expectTypeOf(series.assignLoc('y', null).toArray()).toEqualTypeOf<(number | null)[]>();
    expectTypeOf(series.assignLoc('y', (old) => old.mul(2)).toArray()).toEqualTypeOf<(number | null)[]>();
  });

  test('takes an array in the order selected, and a series by label', () => {
    expect(series.assignLoc(['z', 'x'], [30, 10]).toArray()).toEqual([10, 2, 30]);
    const news = Series.from([7, 8], { index: ['z', 'w'] });
    expect(series.assignIloc(slice(1), news).toArray()).toEqual([1, null, 7]);
    expect(series.assignIloc(slice(1), news, { fillValue: 0 }).toArray()).toEqual([1, 0, 7]);
  });

  test('puts back what is made of a selection under default or repeated labels', () => {
    const plain = Series.from([1, 2, 3]);
    const big = plain.gt(1);
    expect(plain.assignLoc(big, plain.loc(big).neg()).toArray()).toEqual([1, -2, -3]);
    expect(plain.assignLoc(big, plain.neg()).toArray()).toEqual([1, -2, -3]);
    expect(plain.assignIloc([2, 0, 1], (old) => old.cumSum()).toArray()).toEqual([4, 6, 3]);
    const twice = Series.from([1, 2, 3], { index: Index.from(['a', 'b', 'a'], { unique: false }) });
    expect(twice.assignLoc('a', (old) => old.mul(10)).toArray()).toEqual([10, 2, 30]);
  });

  test('fills a block of a frame', () => {
    expect(
      numbers
        .assignLoc(
          ['z', 'x'],
          ['b', 'a'],
          [
            [1, 2],
            [3, 4],
          ],
        )
        .toColumns(),
    ).toEqual({ a: [4, 2, 2], b: [3, 20, 1] });
    expect(frame.assignLoc('y', all, [0, null, 'new']).toRows()[1]).toEqual([0, null, 'new']);
    expect(numbers.assignLoc(all, 'b', series).toColumns().b).toEqual([1, 2, 3]);
    expect(numbers.assignLoc(all, all, series, { axis: 'rows' }).toColumns()).toEqual({ a: [1, 2, 3], b: [1, 2, 3] });
    expect(numbers.assignIloc(0, all, Series.from([5], { index: ['b'] })).toRows()[0]).toEqual([null, 5]);
    expect(frame.assignLoc('x', ['a', 'b'], (old) => old.neg()).toRows()[0]).toEqual([-1, -10, 'p']);
    expect(frame.assignLoc(all, 'a', 'text').toColumns().a).toEqual(['text', 'text', 'text']);
    expect(frame.assignLoc([], 'a', 'text').schema.a).toBe('int64');
  });

  test('works in hierarchies, and reads text as a date', () => {
    const labels = [
      ['p', 1],
      ['p', 2],
      ['q', 1],
    ];
    const square = Frame.fromRows(
      [
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ],
      { index: labels, columnIndex: labels },
    );
    expect(square.assignLoc('p', levels(all, 1), 0).toRows()).toEqual([
      [0, 2, 0],
      [0, 5, 0],
      [7, 8, 9],
    ]);
    const days = Series.from([null], { dtype: 'date' });
    expect(days.assignIloc(0, '2024-03-05').toArray()).toEqual([new Date('2024-03-05')]);
  });

  test('puts a value of any kind among objects', () => {
    expect(Series.from([1, 'a'], { dtype: 'object' }).assignIloc(0, true).toArray()).toEqual([true, 'a']);
  });

  test('says what does not fit', () => {
    expect(() => series.assignLoc(['x', 'y'], [1])).toThrow(
      'assignLoc: the values must have the shape [2], but has [1].',
    );
    expect(() => numbers.assignLoc(all, all, [[1, 2]])).toThrow(/shape \[3, 2\], but has \[1, 2\]/);
    expect(() => frame.assignLoc('x', 's', 1)).toThrow(/the column 's' of string cannot take values of int64/);
    expect(() => series.assignLoc('x', true)).toThrow(/a series of int64 cannot take values of bool/);
    expect(() => frame.assignLoc('x', 5, undefined)).toThrow(/needs the new values after its selectors/);
  });
});

describe('conditions', () => {
  test('count null and missing labels as false', () => {
    expect(numbers.where(numbers.gt(2), 0).toColumns()).toEqual({ a: [0, 0, 3], b: [10, 20, 0] });
    expect(numbers.mask(frame.select('b').gt(10), -1).toColumns()).toEqual({ a: [1, 2, 3], b: [10, -1, null] });
    expect(numbers.where(series.gt(1).iloc([1])).toColumns()).toEqual({ a: [null, 2, null], b: [null, 20, null] });
    expect(
      series
        .mask(
          (own) => own.gt(1),
          (own) => own.neg(),
        )
        .toArray(),
    ).toEqual([1, -2, -3]);
    expect(numbers.mask(numbers.isNull(), series, { axis: 'rows' }).toColumns().b).toEqual([10, 20, 3]);
  });

  test('pick cells', () => {
    expect(numbers.cellsWhere(numbers.isBetween(3, 10)).toPairs()).toEqual([
      [['x', 'b'], 10],
      [['z', 'a'], 3],
    ]);
  });

  test('must be booleans', () => {
    expect(() => numbers.where(numbers)).toThrow('where: the condition must hold booleans, not int64.');
    expect(() => series.mask(true as never)).toThrow(/must be a series or a frame of booleans, not true/);
  });

  test('work on nothing', () => {
    const none = numbers.head(0);
    expect(none.where(none.gt(0), 1).assignLoc(all, all, 1).maskLoc(all).toColumns()).toEqual({ a: [], b: [] });
  });
});

describe('inserting', () => {
  test('splices in rows or columns', () => {
    const longer = series.insertAfter('x', Series.from([9], { index: ['w'] }));
    expect([longer.index.toArray(), longer.toArray(), longer.name]).toEqual([['x', 'w', 'y', 'z'], [1, 9, 2, 3], 'n']);
    const wider = numbers.insertBefore('a', Series.from([5, 6], { index: ['z', 'w'], name: 'c' }), {
      axis: 'columns',
      fillValue: 0,
    });
    expect([wider.columns, wider.get('c').toArray()]).toEqual([
      ['c', 'a', 'b'],
      [0, 0, 5],
    ]);
    const row = Series.from([4], { index: ['b'], name: 'w' });
    expect(numbers.insertBefore('x', row).toRows()[0]).toEqual([null, 4]);
    expect(
      Series.from([1, 3])
        .insertBefore(1, Series.from([2]))
        .toPairs(),
    ).toEqual([
      [0, 1],
      [1, 2],
      [2, 3],
    ]);
  });

  test('keeps the names of the levels', () => {
    const named = Series.from([1], { index: Index.from(['x'], { name: 'key' }) });
    expect(named.insertAfter('x', Series.from([2], { index: ['y'] })).index.name).toBe('key');
  });

  test('refuses a label that is there', () => {
    expect(() => series.insertAfter('x', series.iloc(2))).toThrow(
      /insertAfter: label 'z' is at both position 1 and position 3/,
    );
    expect(() => numbers.insertAfter('a', Series.from([1]), { axis: 'columns' })).toThrow(/needs a name/);
  });
});
