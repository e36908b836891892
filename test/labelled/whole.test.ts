import { describe, expect, it } from 'vitest';
import { all, between, decimal, Frame, Index, LabelError, levels, SchemaError, Series } from '../../src/index.js';
import { expectError } from '../surface/errors.js';

describe('equality', () => {
  const series = Series.from([1, null], { index: [0, 1], name: 'x' });

  it.each<[string, Series, object]>([
    ['dtypes', series.cast('float64'), { checkDtypes: true }],
    ['dtypes of labels', Series.from(series, { index: Index.from([0, 1], { dtype: 'int8' }) }), { checkDtypes: true }],
    ['names', series.alias('y'), { checkNames: true }],
    ['names of labels', Series.from(series, { index: Index.from([0, 1], { name: 'i' }) }), { checkNames: true }],
  ])('minds %s only if asked to', (_, other, options) => {
    expect([series.equals(other), series.equals(other, options)]).toEqual([true, false]);
    expect(series.contentHash({ checkNames: true })).not.toBe(other.contentHash({ checkNames: true }));
  });

  it('minds labels and nulls unless asked not to', () => {
    const other = Series.from([1, null], { index: ['a', 'b'] });
    expect([series.equals(other), series.equals(other, { checkLabels: false })]).toEqual([false, true]);
    expect(series.contentHash({ checkLabels: false })).toBe(other.contentHash({ checkLabels: false }));
    expect(series.equals(series, { nullsEqual: false })).toBe(false);
  });

  it.each<[Series | Frame | Index, unknown]>([
    [Series.from([Number.NaN, -0]), Series.from([Number.NaN, 0], { index: [0, 1] })],
    [Index.from([1, 'a', [new Date(0)]]), Index.from([1n, 'a', [new Date(0)]])],
    [Frame.fromColumns({}), Frame.fromRecords([])],
  ])('holds in case %#, where the hashes agree', (a, b) => {
    expect([a.equals(b), a.contentHash()]).toEqual([true, (b as Series).contentHash()]);
  });

  it.each<[Series | Frame | Index, Series | Frame | Index]>([
    [Series.from([1]), Series.from([true])],
    [Series.from([1]), Series.from(['1'])],
    [Series.from([1]), Index.from([1])],
    [Series.from(['ab', '']), Series.from(['a', 'b'])],
    [Series.from([2n ** 53n]), Series.from([2n ** 53n + 1n])],
    [Series.from([2n ** 53n + 1n]).cast('int64'), Series.from(['a'])],
    [Series.from([100], { dtype: decimal(38, 0) }), Series.from([1], { dtype: decimal(38, 37) })],
    [Frame.fromColumns({ 1: [1] }), Frame.fromColumns({ 1: [1] }, { columnIndex: [1] })],
  ])('fails in case %#, where the hashes differ', (a, b) => {
    expect([a.equals(b), a.contentHash() === b.contentHash()]).toEqual([false, false]);
  });

  it('fails for what is not a container', () =>
    expect([series.equals([1, null]), series.equals(null)]).toEqual([false, false]));

  it('hashes all of a long series, with any algorithm', () => {
    const long = Series.fromValue('text', 20_000);
    expect(long.contentHash()).not.toBe(long.shift(-1).contentHash());
    expect(long.contentHash({ algorithm: 'md5' })).toMatch(/^[0-9a-f]{32}$/);
  });
});

describe('constructors', () => {
  it('work with nothing', () => {
    expect([Series.fromPairs([]).shape, Series.fromValue(1, 0).shape, Frame.fromCells([]).shape]).toEqual([
      [0],
      [0],
      [0, 0],
    ]);
    expect([Frame.fromValue(null, 2, []).shape, Frame.fromColumns({}, { index: ['a'] }).shape]).toEqual([
      [2, 0],
      [1, 0],
    ]);
  });

  it('make hierarchies of arrays', () => {
    const frame = Frame.fromCells([[['a', 1], ['x', 2], 5]]);
    expect([frame.index.depth, frame.columnIndex.depth, frame.at(['a', 1], 'x_2')]).toEqual([2, 2, 5]);
  });

  it('take a series without set labels by position', () => {
    expect(Frame.fromColumns({ a: Series.fromPairs({ p: 1 }), b: Series.from([2]) }).at('p', 'b')).toBe(2);
  });

  it('name what is wrong', () => {
    expectError(
      () =>
        Series.fromPairs([
          ['a', 1],
          ['a', 2],
        ]),
      LabelError,
      "fromPairs: label 'a' is at both",
    );
    expectError(() => Series.fromPairs([['a']] as never), SchemaError, 'fromPairs: item 0', '[label, value]');
    expectError(() => Series.fromValue(1, -1), SchemaError, 'fromValue: the length', '-1');
    expectError(
      () =>
        Frame.fromCells([
          ['a', 'x', 1],
          ['a', 'x', 2],
        ]),
      LabelError,
      "row 'a' and column 'x' is given twice",
    );
  });
});

describe('a sorted series', () => {
  const index = Index.from(['2024-02-29', '2024-03-05', '2024-03-05', '2024-04-01', null], {
    dtype: 'date',
    unique: false,
  });
  const series = Series.from([1, 2, null, 4, 5], { index });

  it('finds the nearest label, among repeats and by period', () => {
    expect(series.atOrBefore('2024-03', { temporal: 'iso' })).toEqual(['2024-03-05', null]);
    expect(series.atOrAfter('2024-03')).toEqual([new Date('2024-03-05'), 2]);
    expect([series.atOrAfter('2025'), series.atOrBefore('2023'), Series.from([]).atOrAfter('a')]).toEqual(
      Array(3).fill(undefined),
    );
  });

  it('leaves out the ends of a range that are not closed', () => {
    expect(series.loc(between('2024-02', '2024-04', { closed: 'none' })).toArray()).toEqual([2, null]);
    expect(series.loc(between('2024-03', null, { closed: 'right' })).toArray()).toEqual([4]);
    const frame = Frame.fromColumns(
      { c: [1, 2], a: [3, 4], b: [5, 6] },
      {
        index: [
          ['x', 1],
          ['x', 2],
        ],
      },
    );
    expect(
      frame.loc(levels(all, between(1, 2, { closed: 'left' })), between('c', 'b', { closed: 'right' })).toRows(),
    ).toEqual([[3, 5]]);
  });

  it('checks its order and the label', () => {
    expectError(
      () => Series.fromPairs({ b: 1, a: 2 }).atOrBefore('a'),
      LabelError,
      'atOrBefore: the labels must be ascending',
    );
    expectError(() => series.atOrAfter(true), LabelError, 'true cannot be compared');
  });

  it('merges three ways, and tells a null from an absent label', () => {
    const merged = Series.fromPairs({ a: 1, c: null }).combine(Series.fromPairs({ b: 2, c: 3 }), {
      left: (value, label) => `${label}<${value}`,
      both: (left, right, label) => `${label}=${left},${right}`,
      right: (value, label) => `${label}>${value}`,
    });
    expect(merged.toArray()).toEqual(['a<1', 'b>2', 'c=null,3']);
    expectError(
      () => merged.combine(merged, {} as never),
      SchemaError,
      "combine: the option 'both' must be a function",
    );
  });
});
