/** One script's tables and views. DuckDB runs the statements, and Lazuli is given a copy of what they leave. */
import { dtypeOfType } from '../../../planner/sql/index.js';
import { Frame, type LazyFrame, sql } from '../../../src/index.js';
import type { DuckDb } from '../../support/duckdb.js';

const INSERTION = /^(INSERT INTO \w+(?:\(.*?\))? VALUES) ?(\(.*\))$/s;

export class Database {
  /** Statements wait until a query is chosen, so that a run of insertions can be one. */
  readonly #pending: { head: string; rows: string[] }[] = [];
  readonly #views = new Map<string, string>();
  #frames = new Map<string, Frame>();

  constructor(private readonly duck: DuckDb) {}

  apply(statement: string): void {
    const [, view, definition] = /^CREATE VIEW (\w+) AS (.*)$/s.exec(statement) ?? [];
    const [, dropped] = /^DROP VIEW (?:IF EXISTS )?(\w+)/.exec(statement) ?? [];
    const [, head = statement, row] = INSERTION.exec(statement) ?? [];
    const last = this.#pending.at(-1);
    if (view) this.#views.set(view, definition);
    else if (dropped) this.#views.delete(dropped);
    else if (row && last?.head === head) last.rows.push(row);
    // An index changes no answer.
    else if (!/^CREATE (UNIQUE )?INDEX/.test(statement)) this.#pending.push({ head, rows: row ? [row] : [] });
  }

  /** Brings DuckDB up to date, and gives the same tables and views for Lazuli. */
  async tables(): Promise<Record<string, Frame | LazyFrame>> {
    if (this.#pending.length > 0) {
      for (const { head, rows } of this.#pending.splice(0)) await this.duck.run(`${head} ${rows.join(', ')}`);
      this.#frames = await this.#copy();
    }
    const tables: Record<string, Frame | LazyFrame> = Object.fromEntries(this.#frames);
    for (const [name, definition] of this.#views) {
      await this.duck.run(`CREATE OR REPLACE VIEW ${name} AS ${definition}`);
      tables[name] = sql(definition, { tables: { ...tables } });
    }
    return tables;
  }

  async #copy(): Promise<Map<string, Frame>> {
    const described = await this.duck.rows(
      `SELECT table_name, list(data_type ORDER BY column_index)
       FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid) GROUP BY ALL`,
    );
    const frames = new Map<string, Frame>();
    for (const [name, types] of described as [string, string[]][]) {
      const { columns, rows } = await this.duck.query(`FROM ${name}`);
      const schema = Object.fromEntries(columns.map((column, i) => [column, dtypeOfType(types[i])]));
      frames.set(name, Frame.fromRows(rows, { columns, schema }));
    }
    return frames;
  }
}
