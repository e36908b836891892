import { describe, expect, it } from 'vitest';
import {
  all,
  between,
  Frame,
  Index,
  IndexHierarchy,
  LabelError,
  levels,
  Series,
  slice,
  timestamp,
} from '../../src/index.js';

const letters = Series.from([10, 20, 30, 40], { index: ['a', 'b', 'c', 'd'] });

describe('an index', () => {
  it('keeps 1, true and "1" apart, and compares dates and tuples by content', () => {
    const mixed = Series.from([1, 2, 3, 4, 5], { index: [1, true, '1', new Date(1), [1, 'x']] });
    expect(mixed.index.dtype).toBe('object');
    expect([1, true, '1', new Date(1), [1, 'x'], 1n, 2].map((label) => mixed.get(label))).toEqual([
      1,
      2,
      3,
      4,
      5,
      1,
      undefined,
    ]);
    expect([true, '1'].map((label) => Series.from([7], { index: [1] }).get(label))).toEqual([undefined, undefined]);
  });

  it('names a repeated label', () => {
    expect(() => Index.from(['a', 'b', 'a'])).toThrow("label 'a' is at both position 0 and position 2");
    const repeats = Series.from([1, 2, 3], { index: Index.from(['a', 'b', 'a'], { unique: false }) });
    expect(repeats.loc('a').toArray()).toEqual([1, 3]);
    expect(repeats.at('b')).toBe(2);
    expect(() => repeats.at('a')).toThrow(LabelError);
    expect(() => repeats.add(letters)).toThrow("add: label 'a' is at both");
  });

  it.each([
    ['ascending', (i) => i * 3],
    ['shuffled', (i) => (i * 7919) % 5000],
    ['text', (i) => `k${(i * 7919) % 5000}`],
    ['dates', (i) => new Date(i * 1000)],
    ['tuples', (i) => [i % 7, `k${i}`]],
  ])('finds %s labels, before and after it builds a table', (_, labelAt) => {
    const positions = Array.from({ length: 5000 }, (_, i) => i);
    const series = Series.from(positions, { index: positions.map(labelAt) });
    expect(positions.map((i) => series.at(labelAt(i)))).toEqual(positions);
    expect(series.get('absent')).toBeUndefined();
  });
});

describe('selecting', () => {
  it('gives a list in the order asked for', () => {
    const series = Series.from([10, 20, 30], {
      index: IndexHierarchy.fromTuples([
        ['a', 1],
        ['a', 2],
        ['b', 1],
      ]),
    });
    expect(
      series
        .loc([
          ['b', 1],
          ['a', 1],
        ])
        .toArray(),
    ).toEqual([30, 10]);
    expect(series.loc('a').toArray()).toEqual([10, 20]);
    expect(series.loc(levels(all, [2, 1])).toArray()).toEqual([20, 10, 30]);
    expect(series.at(['a', 2])).toBe(20);
  });

  it('includes both ends of labels, and leaves out the last position', () => {
    expect(letters.loc(between('b', 'c')).toPairs()).toEqual([
      ['b', 20],
      ['c', 30],
    ]);
    expect(letters.loc(between('bb')).toArray()).toEqual([30, 40]);
    expect(letters.iloc(slice(1, 3)).toArray()).toEqual([20, 30]);
    expect(letters.iloc(slice(null, null, -2)).index.toArray()).toEqual(['d', 'b']);
    expect(() => letters.iloc([1, 0]).loc(between('a', 'b'))).toThrow('must be ascending');
  });

  it('throws on an unknown label, and shows it', () => {
    expect(() => letters.loc(['a', 'zz'])).toThrow("loc: there is no label 'zz'.");
    expect(() => letters.iat(4)).toThrow('iat: there is no position 4: there are only 4.');
  });

  it('takes an ISO prefix for a period on the clock of the zone', () => {
    const moments = ['2024-02-29T23:30', '2024-03-01T00:00', '2024-03-31T23:59:59', '2024-04-01T00:00'];
    const series = Series.from([1, 2, 3, 4], { index: Index.from(moments, { dtype: timestamp('ms', 'Asia/Tokyo') }) });
    expect(series.loc('2024-03').toArray()).toEqual([2, 3]);
    expect(series.loc(['2024-04', '2024-02-29T23']).toArray()).toEqual([4, 1]);
    expect(series.loc(between('2024-02-29', '2024-03')).toArray()).toEqual([1, 2, 3]);
  });

  it('matches a mask by label', () => {
    expect(letters.loc(Series.from([true, null, true], { index: ['d', 'b', 'a'] })).toArray()).toEqual([10, 40]);
  });

  it('picks rows and columns of a frame', () => {
    const frame = Frame.fromColumns({ z: [1, 2], y: ['p', 'q'], x: [true, false] }, { index: ['r', 's'] });
    expect(frame.loc(['s', 'r'], between('z', 'y')).toRows()).toEqual([
      [2, 'q'],
      [1, 'p'],
    ]);
    expect(frame.iloc(-1, [2]).toRecords()).toEqual([{ x: false }]);
    expect([frame.at('s', 'y'), frame.iat(0, -1), frame.tail(1).get('z').toPairs()]).toEqual(['q', true, [['s', 2]]]);
  });
});

describe('alignment', () => {
  const sum = (a, b) =>
    Series.from(
      a.map(() => 1),
      { index: a },
    )
      .add(
        Series.from(
          b.map(() => 2),
          { index: b },
        ),
      )
      .toPairs();

  it('merges ascending labels', () =>
    expect(sum([1, 3], [2, 3])).toEqual([
      [1, null],
      [2, null],
      [3, 3],
    ]));
  it('otherwise puts new labels last', () =>
    expect(sum([3, 1], [2, 3])).toEqual([
      [3, 3],
      [1, null],
      [2, null],
    ]));
  it('matches numbers by value', () =>
    expect(sum([1, 2], [2, 2.5])).toEqual([
      [1, null],
      [2, 3],
      [2.5, null],
    ]));
  it('does not match other kinds', () =>
    expect(sum([1], ['1'])).toEqual([
      [1, null],
      ['1', null],
    ]));
  it('pads the shorter of two default indexes', () => {
    expect(
      Series.from([1, 2])
        .add(Series.from([10]))
        .toArray(),
    ).toEqual([11, null]);
  });
  it('reindexes', () =>
    expect(letters.reindex(['d', 'x']).toPairs()).toEqual([
      ['d', 40],
      ['x', null],
    ]));
});
