import { afterAll, expect, test } from 'vitest';
import { readParquet } from '../../src/index.js';
import { temporaryFolder } from '../csv/helpers.js';
import { DuckDb } from '../support/duckdb.js';
import { exactRowsOf, sameValue } from '../support/exact.js';

const { file } = temporaryFolder();
const db = await DuckDb.open();
afterAll(() => db.close());

const UINT32 = '(hash(i) % 4294967296)::UINTEGER';

test.each([
  UINT32,
  '(2147483000 + i)::UINTEGER',
  `(${UINT32}::BIGINT - 2147483648)::INTEGER`,
  'hash(i)',
  'if(i % 3 = 0, NULL, (hash(i) >> (i // 128 % 63)::UBIGINT >> 1)::BIGINT * (1 - i % 2 * 2))',
  "DATE '2000-01-01' - i::INTEGER",
  `[${UINT32}, NULL]`,
  `{'long': hash(i), 'short': (${UINT32}::BIGINT - 2147483648)::INTEGER}`,
])("DuckDB's differences for %s", async (value) => {
  const path = file('deltas.parquet', '');
  await db.run(`COPY (SELECT ${value} AS x FROM range(9000) t(i)) TO '${path}' (parquet_version v2)`);
  expect(await db.rows(`SELECT DISTINCT encodings FROM parquet_metadata('${path}')`)).toEqual([
    ['DELTA_BINARY_PACKED'],
  ]);
  expect(sameValue(exactRowsOf((await readParquet(path)).table), await db.exactRows(`FROM '${path}'`), 0)).toBe(true);
});
