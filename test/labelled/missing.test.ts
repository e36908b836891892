import { describe, expect, test } from 'vitest';
import { category, col, decimal, Frame, Index, Series } from '../../src/index.js';

const across = { axis: 'columns' } as const;
const frame = Frame.fromColumns(
  { a: [null, 1, null], b: [2, 0, null], c: [null, null, null], d: [4, 5, null] },
  { index: ['x', 'y', 'z'] },
);

describe('isFalsy', () => {
  test.each([
    [Series.from([0, -0, Number.NaN, null, 0.5]), 4],
    [Series.from([false, null, true]), 2],
    [Series.from(['', null, '0']), 2],
    [Series.from([[], null, [0]]), 2],
    [Series.from([null, new Date(0)]), 1],
    [Series.from([0, 1e30], { dtype: decimal(38, 2) }), 1],
    [Series.from(['', 'a'], { dtype: category(['a', '']) }), 1],
    [Series.from([null, 'a'], { dtype: category(['a']) }), 1],
    [Series.from([0, '', null, {}], { dtype: 'object' }), 3],
  ] as [Series, number][])('holds for all but the last of %j', (series, count) => {
    expect(series.isFalsy().toArray()).toEqual([...Array(count).fill(true), false]);
  });
});

describe('filling', () => {
  const series = Series.from([0, null, 3, 0, null, 0, 6, null]);

  test('a series', () => {
    expect(series.fillFalsy(9).toArray()).toEqual([9, 9, 3, 9, 9, 9, 6, 9]);
    expect(series.forwardFill({ falsy: true, limit: 2 }).toArray()).toEqual([0, null, 3, 3, 3, 0, 6, 6]);
    expect(series.fillLeading(9).toArray()).toEqual(series.toArray());
    expect(series.fillLeading(9, { falsy: true }).toArray()).toEqual([9, 9, 3, 0, null, 0, 6, null]);
    expect(series.fillTrailing(9).toArray()).toEqual([0, null, 3, 0, null, 0, 6, 9]);
  });

  test('within partitions, under the name of the column', () => {
    const table = Frame.fromColumns({ k: [1, 1, 2, 2], v: [1, null, null, 4] });
    expect(table.select(col('v').fillLeading(0).over('k')).toColumns()).toEqual({ v: [1, null, 0, 4] });
  });

  test('across the columns', () => {
    expect(frame.forwardFill(across).toRows().slice(0, 2)).toEqual([
      [null, 2, 2, 4],
      [1, 0, 0, 5],
    ]);
    expect(frame.backwardFill({ ...across, falsy: true }).toRows()[1]).toEqual([1, 5, 5, 5]);
    expect(frame.fillLeading(9, across).toRows()).toEqual([
      [9, 2, null, 4],
      [1, 0, null, 5],
      [9, 9, 9, 9],
    ]);
  });

  test('the columns that a constant suits, or those that are named', () => {
    const mixed = Frame.fromColumns({ n: [0, null], s: ['', null] });
    expect(mixed.fillFalsy('-').toColumns()).toEqual({ n: [0, null], s: ['-', '-'] });
    expect(mixed.fillTrailing({ n: 1, s: '-' }, across).toColumns()).toEqual({ n: [0, 1], s: ['', '-'] });
    expect(() => mixed.fillFalsy({ n: 'x' })).toThrow(
      "fillFalsy: the column 'n' of int64 cannot take values of string",
    );
    expect(() => mixed.fillFalsy({ m: 1 } as never)).toThrow(/there is no label .m./);
    expect(() => mixed.fillLeading(null as never)).toThrow('fillLeading: what to fill with must be a value');
  });
});

describe('dropping', () => {
  test('rows', () => {
    expect(frame.dropNulls({ how: 'all', axis: 'rows' }).index.toArray()).toEqual(['x', 'y']);
    expect(frame.dropFalsy('b', 'd').index.toArray()).toEqual(['x']);
    expect(frame.dropFalsy('a', 'b', { how: 'all' }).index.toArray()).toEqual(['x', 'y']);
    expect(frame.get('b').dropFalsy().toPairs()).toEqual([['x', 2]]);
  });

  test('columns', () => {
    expect(frame.head(2).dropNulls(across).columns).toEqual(['b', 'd']);
    expect(frame.dropNulls({ ...across, how: 'all' }).columns).toEqual(['a', 'b', 'd']);
    expect(frame.head(2).dropFalsy(across).columns).toEqual(['d']);
    expect(frame.head(0).dropNulls(across).width).toBe(4);
  });

  test('under labels that repeat', () => {
    const twice = Index.from([1, 1], { unique: false });
    const table = Frame.fromRows(
      [
        [1, 0],
        [2, 3],
      ],
      { index: twice, columnIndex: twice },
    );
    expect([table.dropFalsy().toRows(), table.dropFalsy(across).toRows()]).toEqual([[[2, 3]], [[1], [2]]]);
  });
});

describe('fillGaps', () => {
  const day = (n: number) => new Date(Date.UTC(2024, 0, n));
  const series = Series.from([1, 4], { index: Index.from([day(1), day(3)], { dtype: 'date', name: 'day' }) });

  test('adds entries between neighbours, and keeps the kind of labels', () => {
    const filled = series.fillGaps(([, before], [, after]) => [[day(2), (before + after) / 2]]);
    expect(filled.toArray()).toEqual([1, 2.5, 4]);
    expect([filled.index.dtype, filled.index.name, filled.index.toArray()]).toEqual([
      'date',
      'day',
      [1, 2, 3].map(day),
    ]);
  });

  test('refuses a repeated label, and what is not a pair', () => {
    expect(() => series.fillGaps((before) => [before])).toThrow('fillGaps: label 2024-01-01 is at both');
    expect(() => series.fillGaps(() => [1] as never)).toThrow('each new entry must be a [label, value] pair, not 1');
  });
});
