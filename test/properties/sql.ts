/** Random SQL against DuckDB. The grammar is in `support/sql/`. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { messageOf } from '../../planner/errors.js';
import { type Frame, LazuliError, sql } from '../../src/index.js';
import { frames, reference } from '../../src/testing/index.js';
import { type Answer, DuckDb } from '../support/duckdb.js';
import { type Exact, exactRowsOf, sameValue } from '../support/exact.js';
import { sqlQueries } from '../support/sql/queries.js';
import { SCHEMAS } from '../support/sql/tables.js';
import { property } from './runner.js';

const CLAUSES = [
  ...['INNER', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'CROSS'].map((kind) => `${kind} JOIN`),
  ...[
    'USING',
    'WHERE',
    'GROUP BY',
    'HAVING',
    'SELECT DISTINCT',
    'SELECT *',
    '(SELECT',
    'UNION ALL',
    'OVER',
    'LIMIT',
    'OFFSET',
  ],
  ...['EXISTS (', 'NOT IN (SELECT', ' ANY (', ' ALL (', 'LATERAL', 'WITH w', 'RECURSIVE', 'QUALIFY'],
  ...['UNION SELECT', 'EXCEPT', 'INTERSECT', 'ROLLUP', 'CUBE', 'GROUPING SETS'],
];

let opened: Promise<DuckDb> | undefined;

async function openDuckDb(): Promise<DuckDb> {
  const db = await DuckDb.open();
  await db.run('SET threads = 1');
  return db;
}

function inSomeOrder(rows: readonly Exact[][]): Exact[][] {
  // Floats that differ in their last bits, and whole numbers of either type, must sort alike.
  const blurred = (value: Exact): string => {
    const isPlain = value === null || typeof value === 'string' || typeof value === 'boolean';
    return isPlain ? JSON.stringify(value) : Number(value).toPrecision(7);
  };
  const keyed = rows.map((row) => ({ row, key: row.map(blurred).join() }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ row }) => row);
}

function assertSameAnswer(ours: Answer<Exact>, theirs: Answer<Exact>, ordered: boolean): void {
  assert.deepEqual(ours.columns, theirs.columns);
  const [actual, expected] = [ours, theirs].map(({ rows }) => (ordered ? rows : inSomeOrder(rows)));
  if (!sameValue(actual, expected, 1e-9)) assert.deepEqual(actual, expected);
}

function answerOf({ columns, table }: Frame): Answer<Exact> {
  return { columns, rows: exactRowsOf(table) };
}

/**
 * DuckDB lacks some subqueries in and over outer joins, and for those the reference interpreter answers. It also overflows
 * sooner, and refuses what shrinking has made invalid.
 */
async function answerInPlaceOfDuckDb(refusal: unknown, text: string, tables: Record<string, Frame>) {
  if (!messageOf(refusal).startsWith('Not implemented')) return undefined;
  try {
    return answerOf(await reference(sql(text, { tables })));
  } catch (error) {
    if (error instanceof LazuliError) return undefined;
    throw error;
  }
}

export const agreement = property({
  name: 'random SQL agrees with DuckDB',
  runs: 50,
  given: fc.record({
    queries: fc.array(sqlQueries(), { minLength: 1, maxLength: 8 }),
    t: frames({ schema: SCHEMAS.t, maxRows: 10, extremes: false }),
    u: frames({ schema: SCHEMAS.u, maxRows: 7, extremes: false }),
  }),
  covers: CLAUSES,
  async check({ queries, ...tables }, saw) {
    opened ??= openDuckDb();
    const db = await opened;
    for (const [name, frame] of Object.entries(tables)) await db.loadFrame(name, frame);
    for (const { text, ordered } of queries) {
      const theirs = await db.exactQuery(text).catch((error) => answerInPlaceOfDuckDb(error, text, tables));
      if (!theirs) continue;
      assertSameAnswer(answerOf(await sql(text, { tables }).collect()), theirs, ordered);
      if (theirs.rows.length > 0) for (const clause of CLAUSES) if (text.includes(clause)) saw(clause);
    }
  },
});
