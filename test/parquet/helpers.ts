import { afterAll } from 'vitest';
import { temporaryFolder } from '../csv/helpers.js';
import { DuckDb } from '../support/duckdb.js';

/** A database and a folder for one test file. `copy` has DuckDB write a query's result there as Parquet. */
export async function workspace() {
  const { file } = temporaryFolder();
  const db = await DuckDb.open();
  afterAll(() => db.close());
  let files = 0;
  const copy = async (query: string, ...options: string[]) => {
    const path = file(`${files++}.parquet`);
    await db.run(`COPY (${query}) TO '${path}' (${['FORMAT parquet', ...options]})`);
    return path;
  };
  return { db, file, copy };
}
