import { describe, expect, test } from 'vitest';
import { Frame, Index, LabelError, SchemaError, Selection, Series } from '../../src/index.js';
import { expectError } from '../surface/errors.js';

const letters = [...'abcdef'];
const late = Selection.from(letters.map((letter) => letter > 'c'));
const cities = Selection.from(['Rome', 'Berlin', 'Paris', 'London']);

describe('lookups', () => {
  test('go both ways', () => {
    expect([late.get(3), late.get(2), late.has(5), late.length]).toEqual([0, undefined, true, 3]);
    expect(late.inverse.get([1, 3, -1])).toEqual([4, undefined, undefined]);
    expect(cities.at(['London', 'Rome'])).toEqual([3, 0]);
    expectError(() => late.at(2), LabelError, '2 is not in the selection', 'get()');
    expectError(() => late.inverse.at(3), LabelError, 'no position 3');
  });

  test('compare dates and tuples by content', () => {
    expect(Selection.from([new Date(0), new Date(5)]).get(new Date(5))).toBe(1);
    const pairs = Selection.from<[string, number]>([
      ['a', 1],
      ['a', 2],
    ]);
    expect([
      pairs.get(['a', 2]),
      pairs.get([
        ['a', 1],
        ['b', 1],
      ]),
    ]).toEqual([1, [0, undefined]]);
  });

  test('give the first place of a repeated position', () => {
    expect(Selection.from([4, 1, 4]).get([4, 1])).toEqual([0, 1]);
    expectError(() => Selection.from(['a', 'a']), LabelError, "label 'a' is at both");
  });

  test('negative positions need the length', () => {
    expect(Selection.from([-1, 0], { length: 6 }).apply(letters)).toEqual(['f', 'a']);
    expectError(() => Selection.from([-1]), SchemaError, '{ length }');
  });

  test('do not change with the array that was given', () => {
    const positions = Int32Array.of(1, 2);
    const selection = Selection.from(positions);
    positions[0] = 5;
    expect([...selection]).toEqual([1, 2]);
    expect(String(selection)).toBe('Selection of 2 by position: [1, 2]');
  });
});

describe('apply', () => {
  const frame = Frame.fromColumns({ a: [1, 2, 3], b: [4, 5, 6] }, { index: [30, 20, 10] });

  test('keeps the kind of its source', () => {
    const selection = Selection.from(Series.from([true, null, true]));
    expect(selection.apply(BigInt64Array.of(7n, 8n, 9n))).toEqual(BigInt64Array.of(7n, 9n));
    expect(selection.apply(frame.get('a')).toPairs()).toEqual([
      [30, 1],
      [10, 3],
    ]);
    expect(selection.apply(frame.index).toArray()).toEqual([30, 10]);
    expect(Selection.from([]).apply(frame).shape).toEqual([0, 2]);
  });

  test('selects by label, and on either axis', () => {
    expect(
      Selection.from(Index.from([10, 30]))
        .apply(frame)
        .toRows(),
    ).toEqual([
      [3, 6],
      [1, 4],
    ]);
    expect(Selection.from(['b']).apply(frame, { axis: 'columns' }).columns).toEqual(['b']);
    expect(Selection.from([1, 0]).apply(frame, { axis: 'columns' }).columns).toEqual(['b', 'a']);
  });

  test('refuses a source that it does not suit', () => {
    expectError(() => late.apply([1, 2]), SchemaError, 'shape [6], but has [2]');
    expectError(() => Selection.from([2]).apply([1, 2]), LabelError, 'no position 2');
    expectError(() => cities.apply([1, 2, 3, 4]), SchemaError, 'an array has none');
    expectError(() => Selection.from([0, 0]).apply(frame), LabelError, 'label 30 is at both');
  });
});

test('compose keeps the keys of the first source', () => {
  const both = late.compose(Selection.from([2, 0]));
  expect([both.apply(letters), both.inverse.get(0)]).toEqual([['f', 'd'], 5]);
  expect(late.compose([-1]).toArray()).toEqual([5]);
  expect(cities.compose([2, 0, 1, 3]).get(['London', 'Berlin'])).toEqual([3, 2]);
  expect(cities.compose(['Paris', 'Rome']).toArray()).toEqual(['Paris', 'Rome']);
  expectError(() => late.compose([true]), SchemaError, 'the mask must have the shape [3]');
  expectError(() => late.compose(cities), SchemaError, 'no labels');
});

describe('trace', () => {
  const columns = { position: [5, 9, 5, 1] };
  const indexes = [undefined, ['w', 'x', 'y', 'z'], Index.from(['x', 'x', 'y', 'x'], { unique: false })];

  test.each(indexes)('follows the rows under labels of kind %#', (index) => {
    const frame = Frame.fromColumns(columns, { index });
    const sorted = Selection.trace(frame, (all) => all.filter('position > 1').sort('position', { descending: true }));
    expect(sorted.toArray()).toEqual([1, 0, 2]);
    expect(Selection.trace(frame, (all) => all.unique()).toArray()).toEqual([0, 1, 3]);
    expect(Selection.trace(frame, (all) => all.filter('position > 9')).length).toBe(0);
    expect(Selection.trace(frame.get('position'), (all) => all.sort()).toArray()).toEqual([3, 0, 2, 1]);
  });

  test('refuses steps that lose the labels', () => {
    const frame = Frame.fromColumns({ n: [1, 0] });
    expectError(() => Selection.trace(frame, (all) => all.groupBy('n').agg({ k: 'count(*)' })), SchemaError, 'traced');
    expectError(() => Selection.trace(frame, (all) => all.setIndex('n')), SchemaError, 'traced');
    const named = Frame.fromColumns({ position: [1, 0] });
    expectError(() => Selection.trace(named, (all) => all.setIndex('position')), SchemaError, 'traced');
  });
});

describe('maps', () => {
  const years = Selection.from(Index.from([2023, 2024]));
  const two = Selection.from(['Rome', 'Oslo']);

  test('of one dimension', () => {
    expect(Selection.mapToArray({ Berlin: 3.7 }, cities)).toEqual([null, 3.7, null, null]);
    expect(Selection.mapToArray(Series.from([1], { index: ['Oslo'] }), two, { fillValue: 0 })).toEqual([0, 1]);
    expect([...Selection.arrayToMap(Float64Array.of(1, NaN), two)]).toEqual([
      ['Rome', 1],
      ['Oslo', NaN],
    ]);
  });

  test('of several, nested or with arrays for keys', () => {
    const array = [
      [[null], [1]],
      [[2], [null]],
    ];
    const axes = [two, years, Selection.from(['x'])] as const;
    expect(
      Selection.mapToArray(
        [
          [['Rome', 2024, 'x'], 1],
          [['Oslo', 2023, 'x'], 2],
        ],
        axes,
      ),
    ).toEqual(array);
    const nested = Selection.arrayToMap(array, axes);
    expect(nested.get('Oslo')?.get(2023)?.get('x')).toBe(2);
    expect(Selection.mapToArray(nested, axes)).toEqual(array);
  });

  test('that do not fit', () => {
    expectError(() => Selection.mapToArray({ Lima: 1 }, two), LabelError, "'Lima' is not in", "'skip'");
    expect(Selection.mapToArray({ Lima: 1 }, two, { unknown: 'skip' })).toEqual([null, null]);
    expectError(
      () => Selection.arrayToMap([[1, 2], [3]], [two, years]),
      SchemaError,
      'dimension 1',
      '[2], but has [1]',
    );
  });
});
