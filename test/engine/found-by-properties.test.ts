/** Faults that the properties found, as plain cases. */
import { expect, it } from 'vitest';
import { category, col, decimal, Frame, Series } from '../../src/index.js';
import { withLayout } from '../../src/testing/index.js';
import { TINY, withThresholds } from '../support/thresholds.js';

it('matches a pattern against categories that are stored in 64 bits', () => {
  const levels = withLayout(Series.from(['low', 'high'], { dtype: category(['low', 'high']) }), { intBytes: [8] });
  expect(levels.str.like('low').toArray()).toEqual([true, false]);
});

it.each([1, 2])('gives 0 for either zero as an extreme or in a key, on %i threads', async (threads) => {
  const x = Array.from({ length: 40 }, (_, row) => (row < 8 ? -0 : 0));
  const query = Frame.fromColumns({ x, key: x.map((zero) => [zero]) })
    .lazy()
    .groupBy('key')
    .agg({ least: col('x').min(), most: col('key').max() });
  const result = await withThresholds(TINY, () => query.collect({ threads }));
  expect(result.toRows()).toEqual([[[0], 0, [0]]]);
});

it.each([1, 2])('sums decimals that pass 128 bits on the way, on %i threads', async (threads) => {
  const large = 9n * 10n ** 37n;
  const column = (values: bigint[]) =>
    Frame.fromColumns({ d: values.map(String) })
      .lazy()
      .select(col('d').cast(decimal(38, 0)));
  const run = (query) => withThresholds(TINY, () => query.collect({ threads }));
  const ups = Array(8).fill(large);

  const cancelling = await run(column([...ups, ...ups.map((up) => -up), 5n]).select(col('d').sum()));
  expect(cancelling.toRows()).toEqual([[5]]);
  expect((await run(column([...ups, ...ups]).select(col('d').mean()))).toRows()).toEqual([[9e37]]);
  await expect(run(column([...ups, ...ups]).select(col('d').sum()))).rejects.toThrow(/a sum .*decimal\(38, 0\)/);
});
