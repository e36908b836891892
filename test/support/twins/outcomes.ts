/** What each engine gives for each call and unit. Many calls share a query, which is split only when it fails. */
import { Batch } from '../../../exec/column/batch.js';
import { getterOf } from '../../../exec/column/read.js';
import { sliceChunk } from '../../../exec/column/slice.js';
import { prepareProgram } from '../../../exec/expression/evaluate.js';
import { compile } from '../../../exec/expression/program.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { Store } from '../../../exec/kernels/store.js';
import { LazuliError } from '../../../planner/errors.js';
import { sql } from '../../../src/index.js';
import type { DuckDb } from '../duckdb.js';
import { type Exact, exactRowsOf, exactValue } from '../exact.js';
import { type Call, columnsOf } from './calls.js';
import type { Outcome } from './declare.js';
import { frameOf, ROWS, type Units } from './inputs.js';

/** The units from one up to another. */
type Span = readonly [from: number, to: number];

/** Gives a row of outcomes for each unit in the span, or throws. */
type Run = (calls: readonly Call[], span: Span) => Promise<Outcome[][]>;

/** The outcome in each unit, or `undefined` if the engine has no such function for those dtypes. */
type Outcomes = Outcome[] | undefined;

const CALLS_TO_A_QUERY = 12;

export function outcomesInLazuli(calls: readonly Call[], units: Units): Promise<Outcomes[]> {
  const inputs = frameOf(inputsOf(calls));
  const run: Run = async (some, [from, to]) => {
    const t = inputs.slice(units.starts[from], units.starts[to] - units.starts[from]);
    const query = `SELECT ${some.map((call) => call.sql).join(', ')} FROM t ${grouping(units)}`;
    return exactRowsOf((await sql(query, { tables: { t } }).collect()).table);
  };
  const alone = async (call: Call): Promise<Outcomes> =>
    units === ROWS ? rowByRow(call) : bisected(call, everyOne(units), run, asFailure);
  return inBatches(calls, units, run, alone);
}

export async function outcomesInDuckDb(db: DuckDb, calls: readonly Call[], units: Units): Promise<Outcomes[]> {
  await db.loadFrame('inputs', frameOf(inputsOf(calls)));
  const failure = new Error('an error');
  // TRY spares most splitting. It gives null for a failure, and so the value is wrapped in a list.
  const wrap = (call: Call): string => (units === ROWS ? `TRY([${call.sql}])` : `[${call.sql}]`);
  const run: Run = async (some, [from, to]) => {
    const order = grouping(units) || `ORDER BY ${units.column}`;
    const where = `${units.column} >= ${from} AND ${units.column} < ${to}`;
    const rows = await db.exactRows(`SELECT ${some.map(wrap).join(', ')} FROM inputs WHERE ${where} ${order}`);
    return rows.map((row) => row.map((wrapped) => (wrapped === null ? failure : (wrapped as Exact[])[0])));
  };
  const unlessRefused = (error: Error) => (/^(Binder|Parser) Error/.test(error.message) ? undefined : error);
  return inBatches(calls, units, run, (call) => bisected(call, everyOne(units), run, unlessRefused));
}

function inputsOf(calls: readonly Call[]) {
  return [...new Set(calls.flatMap(columnsOf))];
}

function grouping(units: Units): string {
  return units === ROWS ? '' : `GROUP BY ${units.column} ORDER BY ${units.column}`;
}

function everyOne({ starts }: Units): Span {
  return [0, starts.length - 1];
}

/** Any other error is a crash, which no difference can excuse. */
function asFailure(error: unknown): Error {
  if (error instanceof LazuliError) return error;
  throw error;
}

async function inBatches(calls: readonly Call[], units: Units, run: Run, alone: (call: Call) => Promise<Outcomes>) {
  const outcomes: Outcomes[] = [];
  for (let first = 0; first < calls.length; first += CALLS_TO_A_QUERY) {
    const some = calls.slice(first, first + CALLS_TO_A_QUERY);
    const rows = await run(some, everyOne(units)).catch(() => undefined);
    for (const [i, call] of some.entries()) outcomes.push(rows?.map((row) => row[i]) ?? (await alone(call)));
  }
  return outcomes;
}

/** `judge` gives the outcome that an error stands for, or `undefined` if the call is refused whatever the values. */
async function bisected(
  call: Call,
  span: Span,
  run: Run,
  judge: (error: Error) => Error | undefined,
): Promise<Outcomes> {
  try {
    return (await run([call], span)).map(([outcome]) => outcome);
  } catch (error) {
    const failure = judge(error as Error);
    const [from, to] = span;
    if (failure === undefined || to - from === 1) return failure && [failure];
    const middle = (from + to) >> 1;
    const first = await bisected(call, [from, middle], run, judge);
    return [...first!, ...(await bisected(call, [middle, to], run, judge))!];
  }
}

/** Half of the values may fail, and a query for each would take long: so one program is run on each row in turn. */
function rowByRow(call: Call): Outcome[] {
  const inputs = columnsOf(call);
  const [{ length, columns }] = frameOf(inputs).table.chunks;
  const chunk = { length, columns: columns.slice(columns.length - inputs.length) };
  const program = compile([call.expr], new Map(inputs.map(({ id }, position) => [id, position])));
  const { dtype } = call.expr;
  const store = new Store();
  let evaluate: ReturnType<typeof prepareProgram> | undefined;
  const outcomeIn = (row: number): Outcome => {
    try {
      evaluate ??= prepareProgram(program, store);
      return exactValue(getterOf(evaluate(Batch.of(sliceChunk(chunk, row, row + 1)))[0], dtype)(0), dtype);
    } catch (error) {
      return asFailure(error);
    }
  };
  try {
    return withScratch(() => Array.from({ length }, (_, row) => outcomeIn(row)));
  } finally {
    store.free();
  }
}
