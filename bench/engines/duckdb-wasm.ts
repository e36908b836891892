import { createRequire } from 'node:module';
import { createDuckDB, NODE_RUNTIME, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { quote, sqlSession } from './duckdb-sql.js';
import type { Session, Workload } from './engine.js';

function bundle(flavour: string): { mainModule: string; mainWorker: string } {
  const { resolve } = createRequire(import.meta.url);
  return {
    mainModule: resolve(`@duckdb/duckdb-wasm/dist/duckdb-${flavour}.wasm`),
    mainWorker: resolve(`@duckdb/duckdb-wasm/dist/duckdb-node-${flavour}.worker.cjs`),
  };
}

/** It has one thread in Node, whatever the workload asks for. */
export async function open({ tables }: Workload): Promise<Session> {
  const database = await createDuckDB({ mvp: bundle('mvp'), eh: bundle('eh') }, new VoidLogger(), NODE_RUNTIME);
  await database.instantiate();
  const connection = database.connect();
  connection.query('SET autoinstall_known_extensions = false; SET autoload_known_extensions = false');

  for (const [name, { path, columns }] of Object.entries(tables)) {
    const definitions = Object.entries(columns).map(([column, { type }]) => `${column} ${type}`);
    connection.query(`CREATE TABLE ${name} (${definitions.join(', ')}); COPY ${name} FROM ${quote(path)} (HEADER)`);
  }
  return sqlSession((statement) => connection.query(statement));
}
