import { expect, it } from 'vitest';
import { ComputeError, Frame, LimitError, type SampleOptions, SchemaError } from '../../src/index.js';
import { expectError } from '../surface/errors.js';
import { rowsHoweverRun } from './splits.js';

const upTo = (length: number) => Array.from({ length }, (_, i) => i);
const ascending = (values: unknown[]) => (values as number[]).toSorted((a, b) => a - b);
const frame = Frame.fromColumns({ i: upTo(100) });
const drawn = async (options: SampleOptions) => (await rowsHoweverRun(frame.lazy().sample(options))).flat();

it('draws distinct rows in their order, the same for a seed', async () => {
  const rows = await drawn({ n: 30, seed: 1 });
  expect(new Set(rows).size).toBe(30);
  expect(rows).toEqual(ascending(rows));
  expect(frame.sample(30, { seed: 1 }).toColumns().i).toEqual(rows);
  expect(await drawn({ n: 30, seed: 2 })).not.toEqual(rows);
  expect(await drawn({ n: 30, seed: 2 ** 32 + 1 })).not.toEqual(rows);
});

it('shuffles, repeats rows, and rounds a fraction down', async () => {
  const shuffled = await drawn({ fraction: 1, shuffle: true, seed: 0 });
  expect(shuffled).not.toEqual(upTo(100));
  expect(ascending(shuffled)).toEqual(upTo(100));
  expect(await drawn({ fraction: 2.5, withReplacement: true, shuffle: true, seed: 0 })).toHaveLength(250);
  expect(
    [frame.head(10).sample({ fraction: 0.35 }), frame.sample(), frame.sample(0)].map(({ height }) => height),
  ).toEqual([3, 1, 0]);
});

it('is one draw without a seed, however often its query is used', async () => {
  const half = frame.lazy().sample(50);
  expect((await half.join(half, { on: 'i' }).collect()).height).toBe(50);
});

it('is not passed by a filter', async () => {
  const rows = await drawn({ n: 30, seed: 1 });
  const filtered = await rowsHoweverRun(frame.lazy().sample(30, { seed: 1 }).filter('i < 50'));
  expect(filtered.flat()).toEqual(rows.filter((i) => (i as number) < 50));
});

// The bounds are the 99.9th percentiles of the chi-squared distribution.
it.each([
  [{}, 3, 13.82],
  [{ shuffle: true }, 6, 20.52],
  [{ shuffle: true, withReplacement: true }, 9, 26.12],
])('makes each sample as likely as any other under %j', (options, outcomes, bound) => {
  const counts = new Map<string, number>();
  const [three, trials] = [frame.head(3), 450];
  for (const seed of upTo(trials)) {
    const outcome = String(three.sample(2, { ...options, seed }).toRows());
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  }
  const expected = trials / outcomes;
  expect(counts.size).toBe(outcomes);
  expect([...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0)).toBeLessThan(bound);
});

it('names what is wrong', () => {
  expectError(() => frame.sample(101), ComputeError, 'a sample of 101', 'height 100', 'withReplacement');
  expectError(() => frame.head(0).sample(1, { withReplacement: true }), ComputeError, 'height 0');
  expectError(() => frame.sample(1e12, { withReplacement: true }), LimitError, 'past the limit');
  expectError(() => frame.sample({ n: 1, fraction: 0.5 }), SchemaError, 'give one size');
  expectError(() => frame.sample({ fraction: 2 }), SchemaError, 'more than all the rows');
  expectError(() => frame.sample(0.5), SchemaError, 'must be a whole number from 0 up, not 0.5');
});
