import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { col, Frame, SchemaError } from '../../src/index.js';
import { TINY, withThresholds } from '../support/thresholds.js';
import { expectError } from '../surface/errors.js';
import { rowsHoweverRun } from './splits.js';

const numbers = Array.from({ length: 1000 }, (_, i) => i);
const frame = Frame.fromColumns({ i: numbers, x: numbers.map((i) => i / 2) });

it('gives an async function every row and column in order, one batch at a time', async () => {
  const seen: number[] = [];
  const query = frame
    .head(100)
    .lazy()
    .mapBatches(async (batch) => {
      expect(batch.columns).toEqual(['i', 'x']);
      expect(batch.height).toBeLessThanOrEqual(3);
      await setTimeout(batch.height % 3);
      seen.push(...batch.get('i'));
      return batch.withColumns(col('i').neg());
    });
  const result = await withThresholds(TINY, () =>
    query.filter('i < -97').select('i').collect({ threads: 2, batchSize: 3 }),
  );
  expect(result.toRows()).toEqual([[-98], [-99]]);
  expect(seen).toEqual(numbers.slice(0, 100));
});

it('stops once enough rows have come', async () => {
  let rows = 0;
  const query = frame.lazy().mapBatches((batch) => {
    rows += batch.height;
    return batch;
  });
  expect((await query.head(5).collect({ batchSize: 10 })).height).toBe(5);
  expect(rows).toBeLessThan(100);
});

it('takes columns by name, widens their dtypes, and lets a batch vanish', async () => {
  const query = frame
    .lazy()
    .mapBatches(
      (batch) => Frame.fromRecords(batch.toRecords().flatMap(({ i }) => (i < 2 ? { note: null, half: i * 2 } : []))),
      { schema: { half: 'float64', note: 'string' } },
    );
  expect(await query.schema()).toEqual({ half: 'float64', note: 'string' });
  expect(await rowsHoweverRun(query)).toEqual([
    [0, null],
    [2, null],
  ]);
});

it('passes JavaScript objects on', async () => {
  const schema = { o: 'object' } as const;
  const boxed = frame
    .lazy()
    .mapBatches((batch) => Frame.fromColumns({ o: [...batch.get('i')].map((i) => new Set([i])) }, { schema }), {
      schema,
    });
  expect((await rowsHoweverRun(boxed)).at(-1)).toEqual([new Set([999])]);
});

it('fails with what the function throws', async () => {
  const error = new RangeError('mine');
  await expect(
    frame
      .lazy()
      .mapBatches(() => Promise.reject(error))
      .collect(),
  ).rejects.toBe(error);
});

it.each<[string, (batch: Frame) => unknown]>([
  ["no column 'x'", (batch) => batch.drop('x')],
  ["an unexpected column 'y'", (batch) => batch.withColumns({ y: 1 })],
  ["the column 'i' as float64, and not int64", (batch) => batch.withColumns(col('i').div(2))],
  ["the column 'i' as string, and not int64", (batch) => batch.cast({ i: 'string' })],
  ['must return a Frame, not undefined', () => {}],
  ['Return what collect() gives', (batch) => batch.lazy()],
  ['cannot wait for an async function', async (batch) => batch],
])('says: %s', (message, fn) => {
  expectError(() => frame.mapBatches(fn as never), SchemaError, message);
});
