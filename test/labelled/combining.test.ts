import { describe, expect, expectTypeOf, test } from 'vitest';
import { concat, Frame, Index, Series } from '../../src/index.js';

const a = Series.from([1, null, 3], { index: ['x', 'y', 'z'], name: 'a' });
const b = Series.from([20, null, 40], { index: ['y', 'z', 'w'], name: 'b' });
const left = Frame.fromColumns({ p: [1, 2], q: [null, 4] }, { index: ['x', 'y'] });
const right = Frame.fromColumns({ q: [10, null], r: [0.5, 1.5] }, { index: ['x', 'z'] });
const cells = (frame: Frame) => [frame.index.toArray(), frame.toColumns()];

describe('reindex', () => {
  test('fills only new labels, on either axis', () => {
    expect(a.reindex(['w', 'y', 'x'], { fillValue: 0 }).toArray()).toEqual([0, null, 1]);
    expect(left.reindex(['y', 'z'], { fillValue: 0 }).toColumns()).toEqual({ p: [2, 0], q: [4, 0] });
    expect(left.reindex(['n', 'p'], { axis: 'columns', fillValue: '' }).toRows()).toEqual([
      ['', 1],
      ['', 2],
    ]);
    expect(a.head(0).reindex(['x']).toPairs()).toEqual([['x', null]]);
    expectTypeOf(left.reindex([]).toRecords()).toEqualTypeOf<{ p: number | null; q: number | null }[]>();
  });

  test('repeats the rows and columns that are asked for twice', () => {
    const twice = Index.from(['p', 'p'], { unique: false });
    expect(left.reindex(twice, { axis: 'columns' }).toColumns()).toEqual({ p: [1, 2], p_1: [1, 2] });
  });
});

describe('overlay and update', () => {
  test('in overlay the first value that is not null wins', () => {
    expect(Series.overlay(a, b).toPairs()).toEqual([
      ['x', 1],
      ['y', 20],
      ['z', 3],
      ['w', 40],
    ]);
    expect(Series.overlay(a, b, { labels: 'intersection' }).toPairs()).toEqual([
      ['y', 20],
      ['z', 3],
    ]);
    expect(Series.overlay(b, a, { labels: 'first' }).toArray()).toEqual([20, 3, 40]);
    expect(Series.overlay(a).toPairs()).toEqual(a.toPairs());
    expect(cells(Frame.overlay(left, right))).toEqual([
      ['x', 'y', 'z'],
      { p: [1, 2, null], q: [10, 4, null], r: [0.5, null, 1.5] },
    ]);
  });

  test('overlay takes many series', () => {
    const many = Array.from({ length: 50 }, (_, i) => Series.from([i, -i], { index: [50 - i, 51 - i] }));
    expect(
      Series.overlay(...many)
        .toPairs()
        .slice(0, 2),
    ).toEqual([
      [1, 49],
      [2, 48],
    ]);
  });

  test('in update the newcomer wins, and unmatched rows stay', () => {
    expect(a.update(b).toArray()).toEqual([1, 20, null, 40]);
    expect(cells(left.update(right, { labels: 'first' }))).toEqual([['x', 'y'], { p: [1, 2], q: [10, 4] }]);
    expect(left.update(right).toColumns().r).toEqual([0.5, null, 1.5]);
  });

  test('say what is wrong', () => {
    expect(() => Series.overlay()).toThrow('Series.overlay needs at least one Series.');
    expect(() => Series.overlay(a, left as never)).toThrow(/each argument must be a Series/);
    expect(() => Series.overlay(a, Series.from(['s']))).toThrow(/int64 cannot take values of string/);
  });
});

describe('concat with labels', () => {
  test('puts series end to end', () => {
    expect(concat([a.head(1), b]).index.toArray()).toEqual(['x', 'y', 'z', 'w']);
    expect(concat([Series.from([1]), Series.from([0.5])]).toPairs()).toEqual([
      [0, 1],
      [1, 0.5],
    ]);
    expect(() => concat([a, b])).toThrow(/concat: label 'y' is at both position 1 and position 3.*unique: false/);
    expect(concat([a, b], { unique: false }).loc('y').toArray()).toEqual([null, 20]);
    expect(concat([a, b], { freshLabels: true }).at(5)).toBe(40);
    expect(concat({ a, b }).at(['b', 'w'])).toBe(40);
  });

  test('matches the other axis by label', () => {
    expect(cells(concat([a, b], { axis: 'columns', labels: 'intersection' }))).toEqual([
      ['y', 'z'],
      { a: [null, 3], b: [20, null] },
    ]);
    expect(concat({ one: a, two: b }, { axis: 'columns' }).columns).toEqual(['one', 'two']);
    expect(cells(concat([left, right.tail(1)], { axis: 'rows', fillValue: 0 }))).toEqual([
      ['x', 'y', 'z'],
      { p: [1, 2, 0], q: [null, 4, null], r: [0, 0, 1.5] },
    ]);
  });

  test('makes keys an outer level on either axis', () => {
    expect(
      concat(
        new Map([
          [2023, left],
          [2024, right],
        ]),
      ).at([2024, 'x'], 'q'),
    ).toBe(10);
    const wide = concat({ left, right }, { axis: 'columns' });
    expect(wide.columnIndex.toArray()).toEqual([
      ['left', 'p'],
      ['left', 'q'],
      ['right', 'q'],
      ['right', 'r'],
    ]);
  });

  test('takes empty parts, and refuses lazy ones', () => {
    expect(cells(concat([left.head(0), left, Frame.fromColumns({})], { axis: 'rows' }))).toEqual(cells(left));
    expect(concat([left.loc('x', []), left.loc('y', [])], { axis: 'rows' }).index.toArray()).toEqual(['x', 'y']);
    expect(() => concat([left.lazy() as never], { axis: 'columns' })).toThrow(/Collect each frame first/);
  });
});

test('joinOnLabels keeps labels, which may repeat', () => {
  const many = Frame.fromColumns({ q: [7, 8, 9] }, { index: Index.from(['y', 'z', 'y'], { unique: false }) });
  expect(cells(left.joinOnLabels(many))).toEqual([['y', 'y'], { p: [2, 2], q: [4, 4], q_right: [7, 9] }]);
  expect(left.joinOnLabels(b, { how: 'left', fillValue: 0 }).toColumns().b).toEqual([0, 20]);
  expect(cells(left.joinOnLabels(many, { how: 'anti' }))).toEqual([['x'], { p: [1], q: [null] }]);
});

describe('matMul', () => {
  const matrix = Frame.fromColumns({ p: [1, 2], q: [3, 4] }, { index: ['x', 'y'] });
  const weights = Series.from([10, 1], { index: ['q', 'p'] });

  test('matches the inner labels', () => {
    expect(matrix.matMul(weights).toPairs()).toEqual([
      ['x', 31],
      ['y', 42],
    ]);
    expect(weights.matMul(weights.reverse())).toBe(101);
    expect(weights.matMul(matrix.transpose()).toArray()).toEqual([31, 42]);
    expect(cells(matrix.matMul(matrix.transpose()))).toEqual([['x', 'y'], { x: [10, 14], y: [14, 20] }]);
    expect(left.matMul(weights).toArray()).toEqual([null, 42]);
  });

  test('says what does not match', () => {
    expect(() => matrix.matMul(a)).toThrow('matMul: what multiplies [2, 2] must have the shape [2], but has [3].');
    expect(() => matrix.matMul(matrix)).toThrow(/the other has no row 'p'/);
    expect(() => matrix.cast('string').matMul(weights)).toThrow("matMul needs numbers, but 'p' is string.");
  });
});
