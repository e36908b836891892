import { describe, expect, test } from 'vitest';
import { Index, Series } from '../../src/index.js';

// Enough for several steps of a merge, with a long stretch that only one side has at each end.
const range = (start: number, end: number, step: number) =>
  Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => start + i * step);
const [leftIds, rightIds] = [range(-40_000, 30_000, 2), range(0, 120_000, 3)];
const firstDifference = (a: unknown[], b: unknown[]) => [a.length - b.length, a.findIndex((item, i) => item !== b[i])];

describe.each<[string, (id: number) => unknown]>([
  ['small integers', (id) => id],
  ['integers that differ only in their high words', (id) => id * 2 ** 32],
  ['floats', (id) => id + 0.5],
  ['strings', (id) => `é${id + 500_000}`],
])('%s', (_, labelOf) => {
  const seriesOf = (ids: number[]) => Series.from(ids, { index: ids.map(labelOf) });
  const [left, right] = [new Set(leftIds), new Set(rightIds)];

  test.each(['ascending', 'descending'])('%s', (order) => {
    const ids = order === 'ascending' ? leftIds : leftIds.toReversed();
    const [a, b] = [seriesOf(ids), seriesOf(rightIds)];
    const union = [...new Set([...ids, ...rightIds])];
    if (order === 'ascending') union.sort((x, y) => x - y);
    const sum = a.add(b);
    const sums = union.map((id) => (left.has(id) && right.has(id) ? 2 * id : null));
    expect(firstDifference(sum.index.toArray(), union.map(labelOf))).toEqual([0, -1]);
    expect(firstDifference(sum.toArray(), sums)).toEqual([0, -1]);
    const found = rightIds.map((id) => (left.has(id) ? id : null));
    expect(firstDifference(a.reindex(b.index).toArray(), found)).toEqual([0, -1]);
  });
});

test('integers of different widths match by value', () => {
  const narrow = Series.from([1, 2, 3], { index: Index.from([5, -1, 0], { dtype: 'int8' }) });
  const wide = Series.from([10, 20, 30], { index: [2 ** 32 - 1, -1, 2 ** 32 + 5] });
  expect(narrow.reindex(wide.index).toArray()).toEqual([null, 2, null]);
  expect(wide.reindex(narrow.index).toArray()).toEqual([null, 20, null]);
});
