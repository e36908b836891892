import { describe, expect, expectTypeOf, test } from 'vitest';
import { col, Frame, Series } from '../../src/index.js';

const left = Frame.fromColumns({ a: [1, 2], b: [10, null] }, { index: ['x', 'y'], name: 'left' });
const right = Frame.fromColumns({ c: [5, 6], b: [100, 200] }, { index: ['z', 'x'] });
const cells = (frame: Frame) => [frame.index.toArray(), frame.toColumns()];

describe('element-wise methods of a frame', () => {
  test('keep labels and the name, and follow the row type', () => {
    const doubled = left.mul(2);
    expect(cells(doubled)).toEqual([['x', 'y'], { a: [2, 4], b: [20, null] }]);
    expect(doubled.name).toBe('left');
    expectTypeOf(left.gt(1).toRecords()).toEqualTypeOf<{ a: boolean; b: boolean | null }[]>();
    expect(left.isNull().toColumns()).toEqual({ a: [false, false], b: [false, true] });
    expect(left.isIn([2, 10]).toColumns()).toEqual({ a: [false, true], b: [true, null] });
    expect(left.map((value) => `<${value}>`).toColumns()).toEqual({ a: ['<1>', '<2>'], b: ['<10>', null] });
  });

  test('keep hierarchical labels of columns', () => {
    const columnIndex = [
      ['p', 1],
      ['p', 2],
    ];
    const frame = Frame.fromRows([['ab', 'c']], { columnIndex });
    expect(frame.str.toUppercase().toRows()).toEqual([['AB', 'C']]);
    expect(frame.str.toUppercase().columnIndex.toArray()).toEqual(columnIndex);
  });

  test('have .dt', () => {
    expect(
      Frame.fromColumns({ d: [new Date('2024-03-05')] })
        .dt.month()
        .toColumns(),
    ).toEqual({ d: [3] });
  });

  test('align two frames on both axes', () => {
    expect(cells(left.add(right))).toEqual([
      ['x', 'y', 'z'],
      { a: [null, null, null], b: [210, null, null], c: [null, null, null] },
    ]);
    expect(left.add(right, { fillValue: 0 }).toColumns()).toEqual({ a: [1, 2, 0], b: [210, null, 100], c: [6, 0, 5] });
  });

  test('match a series to the columns, or to the rows', () => {
    expect(left.sub(Series.from([1, 2], { index: ['b', 'a'] })).toColumns()).toEqual({ a: [-1, 0], b: [9, null] });
    const byRow = Series.from([3], { index: ['y'] });
    expect(left.mul(byRow, { axis: 'rows' }).toColumns()).toEqual({ a: [null, 6], b: [null, null] });
    expect(left.mul(byRow, { axis: 'rows', fillValue: 1 }).toColumns()).toEqual({ a: [1, 6], b: [10, null] });
  });

  test('swap their sides when reflected', () => {
    expect(left.sub(100, { reflected: true }).toColumns()).toEqual({ a: [99, 98], b: [90, null] });
    expect(Series.from([2, 4]).div(1, { reflected: true }).toArray()).toEqual([0.5, 0.25]);
  });

  test('work without rows or columns, and on many columns', () => {
    expect(left.head(0).add(1).toColumns()).toEqual({ a: [], b: [] });
    expect(left.loc(['x', 'y'], []).add(1).index.toArray()).toEqual(['x', 'y']);
    const wide = Frame.fromColumns(Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`c${i}`, [i]])));
    expect(wide.add(wide).at(0, 'c1999')).toBe(3998);
  });

  test('say what is wrong', () => {
    expect(() => Frame.fromColumns({ n: [1], word: ['a'] }).sqrt()).toThrow(/word/);
    expect(() => left.add(col('a') as never)).toThrow(/For an expression, use withColumns/);
    expect(() => left.add(1, { axis: 0 as never })).toThrow(/'axis' must be one of 'columns', 'rows', not 0/);
    expect(() => left.add(right, { fillValue: true })).toThrow(
      /add: the column 'a' of int64 cannot take values of bool/,
    );
  });
});

test('fillValue stands for the labels that a series lacks, and not for its nulls', () => {
  const a = Series.from([1, null], { index: ['x', 'y'] });
  const b = Series.from([10, 20], { index: ['y', 'z'] });
  expect(a.add(b, { fillValue: 0.5 }).toArray()).toEqual([1.5, null, 20.5]);
  expect(a.gt(0).and(b.gt(0), { fillValue: true }).toArray()).toEqual([true, null, true]);
  expect(() => a.add(b, { fill: 0 } as never)).toThrow(/add has no option 'fill'/);
});
