/** What each engine gives for each call and unit. Many calls share a query, which is split only when it fails. */
import { LazuliError } from '../../../planner/errors.js';
import { type Frame, sql } from '../../../src/index.js';
import type { DuckDb } from '../duckdb.js';
import { type Exact, exactRowsOf } from '../exact.js';
import { type Call, columnsOf } from './calls.js';
import type { Outcome } from './declare.js';
import { frameOf, ROWS, type Units } from './inputs.js';

/** Gives a row of outcomes for each unit from `from` up to `to`, or throws. */
type Run = (calls: readonly Call[], from: number, to: number) => Promise<Outcome[][]>;

/** For each call, the outcome in each unit, or `undefined` if the engine has no such function for those dtypes. */
type Outcomes = (Outcome[] | undefined)[];

export function outcomesInLazuli(calls: readonly Call[], units: Units): Promise<Outcomes> {
  const run: Run = async (some, from, to) => {
    const t = inputsOf(some).slice(units.starts[from], units.starts[to] - units.starts[from]);
    const query = `SELECT ${some.map((call) => call.sql).join(', ')} FROM t ${grouping(units)}`;
    return exactRowsOf((await sql(query, { tables: { t } }).collect()).table);
  };
  return outcomesOf(calls, units, run, (error) => {
    if (error instanceof LazuliError) return 'failed';
    throw error;
  });
}

export async function outcomesInDuckDb(db: DuckDb, calls: readonly Call[], units: Units): Promise<Outcomes> {
  await db.loadFrame('inputs', inputsOf(calls));
  const failure = new Error('an error');
  // TRY spares most splitting. It gives null for a failure, and so the value is wrapped in a list.
  const wrap = (call: Call): string => (units === ROWS ? `TRY([${call.sql}])` : `[${call.sql}]`);
  const run: Run = async (some, from, to) => {
    const order = grouping(units) || `ORDER BY ${units.column}`;
    const where = `${units.column} >= ${from} AND ${units.column} < ${to}`;
    const rows = await db.exactRows(`SELECT ${some.map(wrap).join(', ')} FROM inputs WHERE ${where} ${order}`);
    return rows.map((row) => row.map((wrapped) => (wrapped === null ? failure : (wrapped as Exact[])[0])));
  };
  return outcomesOf(calls, units, run, ({ message }) =>
    /^(Binder|Parser) Error/.test(message) ? 'refused' : 'failed',
  );
}

const frames = new WeakMap<readonly Call[], Frame>();

function inputsOf(calls: readonly Call[]): Frame {
  if (!frames.has(calls)) frames.set(calls, frameOf([...new Set(calls.flatMap(columnsOf))]));
  return frames.get(calls)!;
}

function grouping(units: Units): string {
  return units === ROWS ? '' : `GROUP BY ${units.column} ORDER BY ${units.column}`;
}

const CALLS_TO_A_QUERY = 12;

async function outcomesOf(
  calls: readonly Call[],
  units: Units,
  run: Run,
  judge: (error: Error) => 'failed' | 'refused',
): Promise<Outcomes> {
  const count = units.starts.length - 1;

  async function ofOne(call: readonly [Call], from: number, to: number): Promise<Outcome[] | undefined> {
    try {
      return (await run(call, from, to)).map(([outcome]) => outcome);
    } catch (error) {
      if (judge(error as Error) === 'refused') return undefined;
      if (to - from === 1) return [error as Error];
      const middle = (from + to) >> 1;
      return [...(await ofOne(call, from, middle))!, ...(await ofOne(call, middle, to))!];
    }
  }

  const outcomes: Outcomes = [];
  for (let first = 0; first < calls.length; first += CALLS_TO_A_QUERY) {
    const some = calls.slice(first, first + CALLS_TO_A_QUERY);
    const rows = await run(some, 0, count).catch(() => undefined);
    for (const [i, call] of some.entries())
      outcomes.push(rows?.map((row) => row[i]) ?? (await ofOne([call], 0, count)));
  }
  return outcomes;
}
