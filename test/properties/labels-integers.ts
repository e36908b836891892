/** Integer labels are found by rank if they are dense, and otherwise by hash. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Series } from '../../src/index.js';
import { property } from './runner.js';

const steps = fc.uniqueArray(fc.integer({ min: -100, max: 100 }), { maxLength: 120, size: 'max' });

export const reindexing = property({
  name: 'integer labels are found however dense they are',
  runs: 200,
  given: fc.record({
    known: steps,
    asked: steps,
    stride: fc.constantFrom(1, 3, 1000),
    base: fc.constantFrom(0, 2 ** 31 - 101, 100 - 2 ** 31),
  }),
  check({ known, asked, stride, base }) {
    const labels = (list: number[]) => list.map((step) => base + step * stride);
    const series = Series.from(known, { index: labels(known), dtype: 'int64' });
    assert.deepEqual(
      series.reindex(labels(asked)).toArray(),
      asked.map((step) => (known.includes(step) ? step : null)),
    );
  },
});
