import { afterAll } from 'vitest';
import { Frame, type Schema } from '../../src/index.js';
import { DuckDb } from './duckdb.js';

export type TableData = Record<string, { schema: Schema; rows: unknown[][] }>;

/** The same tables as frames and in a DuckDB, which lasts until the test file ends. */
export async function twinTables(data: TableData): Promise<{ tables: Record<string, Frame>; duck: DuckDb }> {
  const duck = await DuckDb.open();
  afterAll(() => duck.close());
  const tables: Record<string, Frame> = {};
  for (const [name, { schema, rows }] of Object.entries(data)) {
    await duck.loadRows(name, schema, rows);
    tables[name] = Frame.fromRows(rows, { columns: Object.keys(schema), schema });
  }
  return { tables, duck };
}
