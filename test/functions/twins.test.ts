/**
 * Every function whose SQL name or operator DuckDB knows gives the same values there, and fails on the same ones.
 * A family gives better arguments, and declares deliberate differences, in `twins/`: see `support/twins/declare.ts`.
 */
import { afterAll, expect, test } from 'vitest';
import type { FunctionRow } from '../../planner/functions/row.js';
import { aggregateRows, scalarRows } from '../../planner/functions/table.js';
import { DuckDb } from '../support/duckdb.js';
import { callsOf, formsOf } from '../support/twins/calls.js';
import { compare } from '../support/twins/compare.js';
import { loadTwins } from '../support/twins/declare.js';
import { GROUPED, Inputs, ROWS, type Units } from '../support/twins/inputs.js';

/** DuckDB's grammar knows these, and its catalog does not. */
const KEYWORD_FUNCTIONS = ['coalesce', 'ifnull', 'if'];

const db = await DuckDb.open();
afterAll(() => db.close());
await db.run('SET threads = 1');

const listed = await db.rows(
  "SELECT function_name FROM duckdb_functions() WHERE function_type IN ('scalar', 'aggregate', 'macro')",
);
const known = new Set([...(listed.flat() as string[]), ...KEYWORD_FUNCTIONS]);
const declared = await loadTwins();
const inputs = new Inputs();

function testTwins(rows: Readonly<Record<string, FunctionRow>>, units: Units): void {
  for (const [fn, row] of Object.entries(rows)) {
    const forms = formsOf(row, known);
    if (forms.length === 0) continue;
    test(`${fn} agrees with DuckDB`, async () => {
      const twin = declared.get(fn) ?? {};
      const calls = callsOf(row, forms, twin, inputs);
      const { compared, faults } = await compare(db, calls, units, twin);
      expect(faults.join('\n')).toBe('');
      const missed = forms.map(({ name }) => name).filter((name) => !compared.has(name));
      expect(missed, 'No call suits both engines: give the twin args').toEqual([]);
    });
  }
}

testTwins(scalarRows, ROWS);
testTwins(aggregateRows, GROUPED);
