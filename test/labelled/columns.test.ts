import { expect, it } from 'vitest';
import { all, Frame, levels } from '../../src/index.js';

const years = Frame.fromRows([[1, 2]], { columnIndex: [2020, 2021] });
const nested = Frame.fromRows([[1, 2, 3]], {
  columnIndex: [
    ['a', 1],
    ['a', 2],
    ['b', 1],
  ],
});

it('names a column by its label as text', () => {
  expect(years.columns).toEqual(['2020', '2021']);
  expect(nested.columns).toEqual(['a_1', 'a_2', 'b_1']);
  expect(Frame.fromRows([[1, 2, 3]], { columnIndex: [new Date(0), 1, '1'] }).columns).toEqual([
    '1970-01-01',
    '1',
    '1_1',
  ]);
});

it('finds a column by its label before its name', () => {
  const mixed = Frame.fromRows([['number', 'text']], { columnIndex: [1, '1'] });
  expect([mixed.at(0, 1), mixed.at(0, '1'), years.at(0, '2021')]).toEqual(['number', 'text', 2]);
  expect([nested.get(['a', 2]).toArray(), years.get(1999)]).toEqual([[2], undefined]);
  expect(nested.loc(all, levels(all, 1)).columnIndex.toArray()).toEqual([
    ['a', 1],
    ['b', 1],
  ]);
});

it('keeps the labels of the columns that a verb keeps', () => {
  expect(years.filter('"2020" > 0').drop('2020').columnIndex.toArray()).toEqual([2021]);
  expect(years.withColumns({ sum: '"2020" + "2021"' }).columnIndex.toArray()).toEqual([2020, 2021, 'sum']);
  expect(nested.select('b_1', { c: 'a_1' }).columnIndex.toArray()).toEqual([
    ['b', 1],
    ['c', null],
  ]);
});
