import { expect, it } from 'vitest';
import { readCsv } from '../../src/index.js';
import { TINY, withThresholds } from '../support/thresholds.js';

const ROWS = 6000;
const columns = {
  few: (row) => (row % 7 === 0 ? null : `k${(row * 31) % 150}`),
  distinct: (row) => `d${row}`,
  fewThenDistinct: (row) => (row < 200 ? 'same' : `d${row}`),
  late: (row) => (row < 3000 ? null : `k${row % 3}`),
};
const rows = Array.from({ length: ROWS }, (_, row) => Object.values(columns).map((valueAt) => valueAt(row)));

it.each([1, 2])('gives a column whose strings repeat one dictionary, on %i threads', async (threads) => {
  const text = (part) => new TextEncoder().encode([Object.keys(columns), ...part].map((row) => row.join()).join('\n'));
  const parts = [0, 1500, 3000, 4500].map((start) => text(rows.slice(start, start + 1500)));
  const frame = await withThresholds({ ...TINY, morselRows: 256 }, () => readCsv(parts, { threads, batchSize: 100 }));

  expect(frame.toRows()).toEqual(rows);
  const stored = (position) => frame.table.chunks.map((chunk) => chunk.columns[position]);
  expect([...new Set(stored(0).map((part) => part.dictionary?.values.length))]).toEqual([150]);
  expect(stored(1).at(-1).kind).toBe('bytes');
});
