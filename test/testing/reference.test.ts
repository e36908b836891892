import { describe, expect, it } from 'vitest';
import { scalarImpls } from '../../exec/functions/table.js';
import { aggregateRows, scalarRows } from '../../planner/functions/table.js';
import { ComputeError, col, Frame, len, scanCsv, sql, when } from '../../src/index.js';
import { reference } from '../../src/testing/index.js';
import { aggregateDefinitions, choices, definitions } from '../../src/testing/reference/functions/table.js';

describe('the reference has a definition of its own', () => {
  const missing = (names: string[], table: object) => names.filter((name) => !Object.hasOwn(table, name));

  it('for each function that the executor has only as a kernel', () => {
    const kernels = Object.entries(scalarImpls).filter(([, impl]) => 'kind' in impl && impl.kind === 'vector');
    const names = kernels.map(([name]) => name);
    expect(missing(names, { ...definitions, ...choices })).toEqual([]);
  });

  it('for each function that short-circuits', () => {
    const names = Object.entries(scalarRows).flatMap(([name, row]) => (row.shortCircuits ? [name] : []));
    expect(missing(names, choices)).toEqual([]);
  });

  it('for each aggregate', () => {
    expect(missing(Object.keys(aggregateRows), aggregateDefinitions)).toEqual([]);
  });
});

describe('reference', () => {
  const numbers = Frame.fromColumns({ n: [8, 2, 6, 4] }).lazy();

  it('takes the steps in the order in which they were written', async () => {
    expect((await reference(numbers.sort('n').head(2).filter('n > 2'))).toRows()).toEqual([[4]]);
  });

  it('groups and joins zeros and NaNs, and groups nulls but does not join them', async () => {
    const keys = Frame.fromColumns({ k: [0, -0, NaN, NaN, null, null] }).lazy();
    expect((await reference(keys.groupBy('k').agg(len()))).toRows()).toEqual([
      [0, 2],
      [NaN, 2],
      [null, 2],
    ]);
    expect((await reference(keys.join(keys, { on: 'k' }))).height).toBe(8);
  });

  it('runs a cast only where its guard lets it', async () => {
    const texts = Frame.fromColumns({ s: ['7', 'n/a'] }).lazy();
    const guarded = texts.select(when(col('s').ne('n/a')).then(col('s').cast('int64')));
    expect((await reference(guarded)).toRows()).toEqual([[7], [null]]);
    await expect(reference(texts.select(col('s').cast('int64')))).rejects.toThrow(ComputeError);
  });

  it('does not explode a null list beside one with an item', async () => {
    const lists = Frame.fromColumns({ a: [[1], null], b: [[2], [3]] }).lazy();
    expect((await reference(lists.head(1).explode('a', 'b'))).toRows()).toEqual([[1, 2]]);
    await expect(reference(lists.explode('a', 'b'))).rejects.toThrow('not equally long');
  });

  it('runs SQL, and reads files', async () => {
    const file = scanCsv(new TextEncoder().encode('k,v\na,1\nb,2\na,4\n'));
    const totals = await reference(sql`SELECT k, sum(v) FROM ${file} GROUP BY k ORDER BY k DESC`);
    expect(totals.toRows()).toEqual([
      ['b', 2],
      ['a', 5],
    ]);
  });

  it('finds the dtype of a callback from its results', async () => {
    const halves = await reference(numbers.select((c) => c.n.map((n) => n / 4)));
    expect(halves.schema).toEqual({ n: 'float64' });
    expect(halves.toColumns().n).toEqual([2, 0.5, 1.5, 1]);
  });

  it('follows chains of 10,000 terms and of 10,000 steps', async () => {
    let [sum, query] = [col<number>('n'), numbers];
    for (let i = 0; i < 10_000; i++) [sum, query] = [sum.add(1), query.filter(col('n').gt(4))];
    expect((await reference(query.select(sum))).toRows()).toEqual([[10_008], [10_006]]);
  });

  it('says what it takes', async () => {
    await expect(reference(Frame.fromColumns({}) as never)).rejects.toThrow('must be a LazyFrame (use lazy())');
  });
});
