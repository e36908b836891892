/** Which calls of a function to compare: few, but with every dtype or given source in every place that takes it. */
import { acceptedAs } from '../../../planner/bind/call.js';
import { LazuliError } from '../../../planner/errors.js';
import { columnOf, type ExprNode, newField } from '../../../planner/expr/nodes.js';
import type { Accepts, FunctionRow, ScalarRow } from '../../../planner/functions/row.js';
import { bindText } from '../../../planner/sql/index.js';
import { type Dtype, isKind, kindOf } from '../../../planner/types/dtype.js';
import { isFloat, isInteger } from '../../../planner/types/traits.js';
import type { Random } from '../../../src/testing/random.js';
import { seeded } from '../seeded.js';
import { column, constants, generated, type Source, type Twin } from './declare.js';
import { DTYPES, type InputColumn, type Inputs } from './inputs.js';

export interface Call {
  /** The SQL name or operator. */
  readonly name: string;
  readonly sql: string;
  /** A column, or the text of a constant. */
  readonly args: readonly (InputColumn | string)[];
  readonly expr: ExprNode;
}

/** A way to write a call, given its arguments. */
export interface Form {
  readonly name: string;
  readonly write: (args: readonly string[]) => string;
}

/** The row's operator, and those of its names that are `known`. */
export function formsOf(row: FunctionRow, known: ReadonlySet<string>): Form[] {
  const names = [...row.sql, ...Object.keys(row.presets ?? {})].filter((name) => known.has(name));
  const forms: Form[] = names.map((name) => ({ name, write: (args) => `${name}(${args.join(', ')})` }));
  const { operator } = row as ScalarRow;
  if (operator === undefined) return forms;
  const write = (args: readonly string[]): string => {
    if (args.length > 1) return `(${args.join(` ${operator} `)})`;
    return operator.startsWith('IS') ? `(${args[0]} ${operator})` : `(${operator} ${args[0]})`;
  };
  return [{ name: operator, write }, ...forms];
}

/** Calls that Lazuli binds. Synonyms get fewer than the first form, and presets as many. */
export function callsOf(row: FunctionRow, forms: readonly Form[], twin: Twin, inputs: Inputs): Call[] {
  const params = row.input === 'none' ? [] : [row.input, ...row.params];
  const least = params.filter((param) => !param.endsWith('?')).length;
  const most = Math.max(params.length + Number(row.variadic ?? false), twin.args?.length ?? 0);
  const places = Array.from({ length: most }, (_, i) => {
    const accepts = params[Math.min(i, params.length - 1)].replace('?', '') as Accepts;
    return twin.args?.[i] ?? (i >= params.length ? twin.args?.[i - 1] : undefined) ?? defaultSources(accepts, i);
  });

  return forms.flatMap((form, i) => {
    const random = seeded(form.name);
    const calls: Call[] = [];
    for (let arity = least; arity <= most; arity++) {
      const isRepeat = row.variadic && arity > params.length;
      const tried = places.slice(0, arity).map((place) => (isRepeat ? place.slice(0, SOURCES_OF_REPEAT) : place));
      calls.push(...coveringCalls(form, tried, inputs, random));
    }
    return i > 0 && row.sql.includes(form.name) ? random.sample(calls, CALLS_OF_SYNONYM, CALLS_OF_SYNONYM) : calls;
  });
}

const CALLS_OF_SYNONYM = 6;
const SOURCES_OF_REPEAT = 4;
const MOST_TRIES = 1500;
const ANY_VALUES = generated(...DTYPES);
// A later integer is mostly a count or a position, and a huge one would only fill the memory.
const SMALL_COUNTS = [...column('int32', [-7, -2, -1, 0, 1, 2, 3, 5, 20]), ...constants('-2', '0', '1', '3')];
const LITERALS = constants('2', '-1', '0', '2.5', "'a'", "''", '[1, 2]');

function defaultSources(accepts: Accepts, position: number): Source[] {
  if (position > 0 && accepts === 'integer') return SMALL_COUNTS;
  return [...ANY_VALUES, ...(position > 0 ? LITERALS : [])].filter(
    (source) => acceptedAs(accepts, columnOf(newField('', dtypeOf(source)))) !== undefined,
  );
}

const boundConstants = new Map<string, ExprNode>();

export function constantOf(sql: string): ExprNode {
  if (!boundConstants.has(sql)) boundConstants.set(sql, bindText(sql, []));
  return boundConstants.get(sql)!;
}

function dtypeOf(source: Source): Dtype {
  return 'sql' in source ? constantOf(source.sql).dtype : source.dtype;
}

function familyOf(dtype: Dtype): string {
  if (isKind(dtype, 'list')) return `list of ${familyOf(dtype.item)}`;
  return isInteger(dtype) ? 'integer' : isFloat(dtype) ? 'float' : kindOf(dtype);
}

/** Takes each list of arguments that binds and has something new: a source in a place, or a pair of kinds of dtype. */
function coveringCalls(form: Form, places: readonly (readonly Source[])[], inputs: Inputs, random: Random): Call[] {
  const alike = (places[0] ?? []).filter((source) => places.every((place) => place.includes(source)));
  const tries = alike.map((source) => places.map(() => source));
  const combinations = places.reduce((count, place) => count * place.length, 1);
  // Given sources are few, and each must meet a partner that DuckDB takes too: so each has a turn with the commonest.
  for (const [i, place] of places.entries()) {
    for (const source of place) tries.push(places.map((other, j) => (i === j ? source : other[0])));
  }
  const planned = tries.length;
  while (tries.length < planned + Math.min(MOST_TRIES, combinations * 2)) tries.push(places.map((p) => random.pick(p)));

  const seen = new Set<string>();
  const refused = new Set<string>();
  const calls: Call[] = [];
  for (const sources of tries) {
    const families = `${sources.slice(0, 2).map((source) => familyOf(dtypeOf(source)))}`;
    const features = [families, ...sources.map((source, i) => `${i} ${places[i].indexOf(source)}`)];
    if (features.every((feature) => seen.has(feature))) continue;
    const shape = `${sources.map((source) => ('sql' in source ? source.sql : familyOf(source.dtype)))}`;
    const call = refused.has(shape) ? undefined : bound(form, sources, inputs);
    if (call) {
      calls.push(call);
      for (const feature of features) seen.add(feature);
    } else refused.add(shape);
  }
  return calls;
}

function bound({ name, write }: Form, sources: readonly Source[], inputs: Inputs): Call | undefined {
  const args = sources.map((source, i) =>
    'sql' in source ? source.sql : inputs.columnFor(i, source.dtype, source.values),
  );
  const sql = write(args.map((arg) => (typeof arg === 'string' ? arg : arg.name)));
  try {
    return { name, sql, args, expr: bindText(sql, columnsOf({ args })) };
  } catch (error) {
    if (error instanceof LazuliError) return undefined;
    throw error;
  }
}

export function columnsOf({ args }: Pick<Call, 'args'>): InputColumn[] {
  return args.filter((arg) => typeof arg !== 'string');
}
