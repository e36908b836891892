/** The functions that read files must give DuckDB's columns and rows for DuckDB's options. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';

const FILES = {
  'towns.csv': 'zip,,town\n1234,1,Ayr\n5678,2,Ely\n',
  'bare.csv': '7,Ayr\n9,Ely\n',
  'wide.csv': `${'a,'.repeat(10)}a\n`,
  'year=2023/part.csv': 'n\n1\n2\n',
  'year=2024/part.csv': 'n\n3\n',
};

const folder = mkdtempSync(join(tmpdir(), 'lazuli-sql-'));
let duck: DuckDb;

beforeAll(async () => {
  duck = await DuckDb.open();
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  await duck.run(`COPY (FROM range(2)) TO '${folder}/range.parquet'`);
});

afterAll(() => {
  duck.close();
  rmSync(folder, { recursive: true });
});

const run = (text: string) => sql(text.replaceAll('~', folder), { files: true }).collect();

test.each([
  "FROM read_csv('~/towns.csv')",
  "FROM read_csv_auto('~/bare.csv')",
  "FROM read_csv('~/wide.csv', header = false)",
  "FROM read_csv('~/bare.csv', names = ['n'], types = {'n': 'VARCHAR'}, sample_size = -1, compression = 'none')",
  "FROM read_csv('~/bare.csv', columns = {'n': 'DOUBLE', 'town': 'VARCHAR'})",
  "FROM read_csv('~/towns.csv', header = true, columns = {'a': 'VARCHAR', 'b': 'INTEGER', 'c': 'VARCHAR'})",
  "FROM read_csv('~/year=*/*.csv', filename = true)",
  "FROM read_csv('~/year=*/*.csv', filename = 'source', hive_partitioning = false) WHERE source LIKE '%2024%'",
  "FROM read_parquet(['~/range.parquet'], filename = true, union_by_name = true)",
])('%s', async (text) => {
  const [frame, expected] = [await run(text), await duck.query(text.replaceAll('~', folder))];
  expect(frame.columns).toEqual(expected.columns);
  expectSameRows(frame.toRows(), expected.rows);
});

test.each([
  ["FROM read_csv('~/bare.csv', names = ['a', 'b', 'c'])", '3 names are given for the 2 columns'],
  ["FROM read_parquet('~/range.parquet', filename = 'range')", "have a column 'range' already"],
])('%s is refused', async (text, message) => {
  await expect(run(text)).rejects.toThrow(message);
});
