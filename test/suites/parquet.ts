/** The answers for a Parquet file are in the CSV file beside it, or else are DuckDB's, or else are listed here. */
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { quoteString } from '../../planner/sql/spelling/words.js';
import { readParquet } from '../../src/index.js';
import { DuckDb } from '../support/duckdb.js';
import { type Exact, exactRowsOf, exactValue, sameValue } from '../support/exact.js';
import { checkEachFile, type Suite } from './suite.js';

const text = (value: string) => new TextEncoder().encode(value);

const LZ4_ROWS = [
  [1593604800n, text('abc'), 42],
  [1593604800n, text('def'), 7.7],
  [1593604801n, text('abc'), 42.125],
  [1593604801n, text('def'), 7.7],
];

const SPARK_MICROSECONDS = [
  1704141296123456,
  1704070800000000,
  253402225200000000n,
  1735599600000000,
  null,
  9089380393200000000n,
];

/** The files that DuckDB cannot read, with the values that their authors or pyarrow give. */
const LISTED: Record<string, Exact[][]> = {
  'hadoop_lz4_compressed.parquet': LZ4_ROWS,
  'non_hadoop_lz4_compressed.parquet': LZ4_ROWS,
  'int96_from_spark.parquet': SPARK_MICROSECONDS.map((count) => [exactValue(count, 'timestamp')]),
  'map_no_value.parquet': [1n, 4n, 7n].map((first) => {
    const keys = [first, first + 1n, first + 2n];
    return [keys.map((key) => [key, null]), keys, keys];
  }),
};

async function check(db: DuckDb, path: string): Promise<void> {
  const frame = await readParquet(path);
  let found = exactRowsOf(frame.table);
  let expected = LISTED[basename(path)];
  const beside = path.replace(/\.parquet$/, '_expect.csv');
  if (existsSync(beside)) {
    found = found.map((row) => row.map((value) => (value === null ? null : String(value))));
    expected = await db.exactRows(`FROM read_csv(${quoteString(beside)}, all_varchar = true, header = true)`);
  } else if (!expected) {
    const answer = await db.exactQuery(`FROM read_parquet(${quoteString(path)})`);
    assert.deepEqual(frame.columns, answer.columns);
    expected = answer.rows;
  }
  assert.equal(found.length, expected.length, 'the numbers of rows differ');
  const row = found.findIndex((values, i) => !sameValue(values, expected[i], 0));
  assert.ok(row < 0, `row ${row} is ${inspect(found[row], { depth: 9 })}, not ${inspect(expected[row], { depth: 9 })}`);
}

export default {
  from: ['apache/parquet-testing at 1a2a75127be06fc0123f03ebd36c966f7beda27d'],
  async *checks(folder) {
    const db = await DuckDb.open();
    yield* checkEachFile(folder, /\.parquet$/, (path) => check(db, path));
    db.close();
  },
} satisfies Suite;
