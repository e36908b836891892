import { DuckDBInstance } from '@duckdb/node-api';
import { quote, sqlSession } from './duckdb-sql.js';
import type { Session, Workload } from './engine.js';

export async function open({ tables, categories, readsFiles, threads }: Workload): Promise<Session> {
  const instance = await DuckDBInstance.create(':memory:', { threads: String(threads) });
  const connection = await instance.connect();

  // Columns of one name share an enum, so that they join on its codes.
  for (const column of categories) {
    const values = Object.values(tables)
      .filter(({ columns }) => column in columns)
      .map(({ path }) => `SELECT ${column} FROM ${quote(path)}`)
      .join(' UNION ALL ');
    await connection.run(
      `CREATE TYPE ${column}_enum AS ENUM (SELECT DISTINCT ${column} FROM (${values}) WHERE ${column} NOTNULL ORDER BY 1)`,
    );
  }
  for (const [name, { path, columns }] of Object.entries(tables)) {
    const list = Object.keys(columns).map((column) =>
      categories.includes(column) ? `${column}::${column}_enum AS ${column}` : column,
    );
    const kind = readsFiles ? 'VIEW' : 'TABLE';
    await connection.run(`CREATE ${kind} ${name} AS SELECT ${list.join(', ') || '*'} FROM ${quote(path)}`);
  }
  return sqlSession((statement) => connection.run(statement));
}
