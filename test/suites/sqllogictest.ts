/** SQLite's sqllogictest, with DuckDB as the judge. A query that DuckDB refuses is no check. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { messageOf } from '../../planner/errors.js';
import { sql } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';
import { seeded } from '../support/seeded.js';
import { Database } from './sqllogictest/database.js';
import { recordsOf } from './sqllogictest/script.js';
import type { Check, Sampling, Suite } from './suite.js';

const USUAL_SAMPLE = 60;

async function* checksOf(folder: string, file: string, sampling: Sampling): AsyncGenerator<Check> {
  const records = [...recordsOf(gunzipSync(readFileSync(join(folder, file))).toString())];
  const queries = records.filter(({ kind }) => kind === 'query');
  const size = sampling.size ?? USUAL_SAMPLE;
  const chosen = new Set(
    size < queries.length ? seeded(`${file} ${sampling.seed}`).sample(queries, size, size) : queries,
  );

  const duck = await DuckDb.open();
  const database = new Database(duck);
  try {
    await duck.run('SET threads = 1');
    for (const record of records) {
      if (record.kind === 'statement') database.apply(record.text);
      if (record.kind !== 'query' || !chosen.has(record)) continue;
      const tables = await database.tables();
      const expected = await duck.query(record.text).catch(() => undefined);
      if (!expected) continue;
      const run = async (): Promise<void> => {
        try {
          const frame = await sql(record.text, { tables }).collect();
          expectSameRows(frame.toRows(), expected.rows, { ordered: record.ordered });
          assert.deepEqual(frame.columns, expected.columns);
        } catch (error) {
          throw new Error(`${record.text}\n${messageOf(error)}`);
        }
      };
      yield { name: `${file}:${record.line}`, run };
    }
  } finally {
    duck.close();
  }
}

export default {
  from: ['gregrahn/sqllogictest at d8d4f4b9a351102ec63196a920e8052f4f025509, each file gzipped'],
  mayFail: 0.002,
  async *checks(folder, sampling) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.test.gz'),
    );
    for (const file of files.sort()) if (file.includes(sampling.only)) yield* checksOf(folder, file, sampling);
  },
} satisfies Suite;
