/** Finds where the engines disagree, and says it briefly. */
import { inspect } from 'node:util';
import { evaluateConstant } from '../../../exec/expression/constant.js';
import { type Dtype, formatDtype } from '../../../planner/types/dtype.js';
import { containsDtype } from '../../../planner/types/traits.js';
import type { DuckDb } from '../duckdb.js';
import { type Exact, exactValue, Fraction, sameValue } from '../exact.js';
import { type Call, constantOf } from './calls.js';
import { type Disagreement, failed, type Outcome, type Twin } from './declare.js';
import { ROWS, type Units } from './inputs.js';
import { outcomesInDuckDb, outcomesInLazuli } from './outcomes.js';

export interface Comparison {
  /** The names under which DuckDB took some call. */
  readonly compared: ReadonlySet<string>;
  /** A line for each call that disagrees in a way that was not declared. */
  readonly faults: readonly string[];
}

export async function compare(db: DuckDb, calls: readonly Call[], units: Units, twin: Twin): Promise<Comparison> {
  const [theirs, ours] = await Promise.all([outcomesInDuckDb(db, calls, units), outcomesInLazuli(calls, units)]);
  const compared = new Set<string>();
  const faults: string[] = [];
  for (const [i, call] of calls.entries()) {
    if (theirs[i] === undefined) continue;
    compared.add(call.name);
    const found = disagreements(call, units, ours[i]!, theirs[i], twin.tolerance).filter(
      (disagreement) => !twin.differences?.some(({ when }) => when(disagreement)),
    );
    if (found.length > 0) faults.push(describe(found));
  }
  return { compared, faults };
}

function disagreements(call: Call, units: Units, ours: Outcome[], theirs: Outcome[], given?: number): Disagreement[] {
  const dtypes = call.args.map((arg) => (typeof arg === 'string' ? constantOf(arg) : arg).dtype);
  const isCoarse = (dtype: Dtype): boolean => containsDtype(dtype, (part) => part === 'float32');
  const tolerance = Math.max(given ?? 1e-9, [call.expr.dtype, ...dtypes].some(isCoarse) ? 1e-5 : 0);
  return ours.flatMap((our, unit) => {
    const their = theirs[unit];
    const agree = failed(our) || failed(their) ? failed(our) && failed(their) : sameValue(our, their, tolerance);
    return agree ? [] : [{ name: call.name, dtypes, args: argumentsIn(call, units, unit), ours: our, theirs: their }];
  });
}

function argumentsIn({ args }: Call, units: Units, unit: number): Exact[] {
  return args.map((arg) => {
    if (typeof arg === 'string') return exactValue(evaluateConstant(constantOf(arg))!.value, constantOf(arg).dtype);
    const values = arg.values.slice(units.starts[unit], units.starts[unit + 1]).map((v) => exactValue(v, arg.dtype));
    return units === ROWS ? values[0] : values;
  });
}

function describe(found: readonly Disagreement[]): string {
  const [{ name, dtypes, args, ours, theirs }] = found;
  const shown = args.map((arg, i) => `${show(arg)} ${formatDtype(dtypes[i])}`).join(', ');
  const more = found.length > 1 ? ` (and ${found.length - 1} more)` : '';
  return `${name}(${shown}) gives ${show(ours)}, but in DuckDB ${show(theirs)}${more}`;
}

function show(outcome: Outcome): string {
  if (failed(outcome)) return `<${outcome.message.split('\n')[0].slice(0, 100)}>`;
  if (Array.isArray(outcome)) return `[${outcome.map(show).join(', ')}]`;
  return outcome instanceof Fraction ? outcome.text : inspect(outcome, { breakLength: Infinity, compact: true });
}
