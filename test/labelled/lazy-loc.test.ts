import { expect, it } from 'vitest';
import { pagesOf, readFooter } from '../../exec/formats/parquet/footer.js';
import { all, between, dateRange, Frame, LabelError, levels, scanParquet } from '../../src/index.js';

const days = dateRange('2024-01-01', '2024-12-31');
const year = Frame.fromColumns({ day: days, n: [...Array(366).keys()], half: days.dt.quarter().gt(2) });

/** A file in which only the row groups of 31 days that are `spared` can be read. */
async function withOnly(frame: Frame, ...spared: number[]) {
  const home = await frame.writeParquet({ rowGroupSize: 31 });
  const file = { name: 'test', size: home.length, home };
  for (const [group, { field_1: chunks }] of readFooter(file)[0].field_4.entries()) {
    if (!spared.includes(group))
      for (const { start, end } of chunks.map((chunk) => pagesOf(chunk, file))) home.fill(0xff, start, end);
  }
  return scanParquet(home);
}

const numbersOf = async (query: { collect(): Promise<Frame> }) => (await query.collect()).get('n').toArray();
const from = (first: number, length: number) => Array.from({ length }, (_, i) => first + i);

it('skips the row groups that cannot match', async () => {
  const daily = (await withOnly(year, 1, 2)).setIndex('day');
  expect(await numbersOf(daily.loc('2024-03'))).toEqual(from(60, 31));
  expect(await numbersOf(daily.loc(between('2024-02-28', '2024-03-01')))).toEqual([58, 59, 60]);
  expect(await numbersOf(daily.loc(['2024-03-02', new Date('2024-02-01')]))).toEqual([61, 31]);
  await expect(daily.loc('2024-04').collect()).rejects.toThrow('Cannot read');
});

it('skips by the labels that a file came with, in a hierarchy too', async () => {
  const halves = await withOnly(year.setIndex('half', 'day'), 11);
  expect(await numbersOf(halves.loc([[true, '2024-12-31']]))).toEqual([365]);
  expect(await numbersOf(halves.loc(between([true, '2024-12-30'])))).toEqual([364, 365]);
  expect(await numbersOf(halves.loc(levels(all, '2024-12-25')))).toEqual([359]);
});

it('reads only the columns that are used afterwards', async () => {
  const plan = await year.lazy().setIndex('day').loc(['2024-03']).select('n').explain();
  expect(plan).toContain('Pick by day');
  expect(plan).not.toContain('half');
});

const letters = Frame.fromColumns({ k: ['a', 'a', 'b'], i: [1, 2, 1], n: [10, 20, 30] }).lazy();

it('gives a list in the order asked for', async () => {
  const asked = [
    ['b', 1],
    ['a', 1],
  ];
  const query = letters.setIndex('k', 'i').loc(asked);
  asked.pop();
  expect(await numbersOf(query)).toEqual([30, 10]);
  expect(await numbersOf(query.filter('n < 30'))).toEqual([10]);
});

it('takes default labels as the numbers of the rows', async () => {
  expect(await numbersOf(letters.loc([2, 0], ['n']))).toEqual([30, 10]);
});

it('takes a range of labels that are in no order', async () => {
  expect(await numbersOf(letters.setIndex('i', { unique: false }).loc(between(0.5, 1.5)))).toEqual([10, 30]);
});

it.each([['c'], [['a', 'c']], [levels('c')]])(
  'throws on the unknown label in %j, and lists no others',
  async (selector) => {
    const collected = letters.setIndex('k', { unique: false }).loc(selector).collect();
    await expect(collected).rejects.toThrow(new LabelError("loc: there is no label 'c'."));
  },
);
