import { expect } from 'vitest';
import type { LazyFrame } from '../../src/index.js';
import { TINY, withThresholds } from '../support/thresholds.js';

/** The rows of a query, which must be the same unoptimized, and when they are split among threads and small batches. */
export async function rowsHoweverRun(query: LazyFrame): Promise<unknown[][]> {
  const rowsWith = async (options: object) => (await query.collect(options)).toRows({ temporal: 'iso' });
  const rows = await rowsWith({});
  expect(await rowsWith({ optimize: false })).toEqual(rows);
  expect(await withThresholds(TINY, () => rowsWith({ threads: 2, batchSize: 3 }))).toEqual(rows);
  return rows;
}
