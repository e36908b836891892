/** The functions that make one value of several. A bare string among their inputs is the name of a column. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import { nameOfTerm } from '../../../planner/bind/term.js';
import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { flag, resolveOptions, text } from '../../../planner/functions/options.js';
import { badArgument, checkItems, checkString } from '../arguments.js';
import { aliasTerm, callTerm, gatheredTerm, nameTerm } from '../terms.js';
import type { Literal, OperandValue } from '../types/values.js';
import { Expr, operandTerm } from './core.js';

/** An expression, the name of a column, or a constant other than text. */
type Input = Expr | Literal;
type InputValue<I> = I extends string ? unknown : OperandValue<I>;

const CONCAT_OPTIONS = { separator: text('', []), ignoreNulls: flag(false) };

function termOf(input: unknown, caller: string): Term {
  return typeof input === 'string' ? nameTerm(input) : operandTerm(input, caller);
}

function termsOf(inputs: unknown, caller: string): Term[] {
  const terms = checkItems(caller, 'the inputs', inputs).map((input) => termOf(input, caller));
  if (terms.length === 0) throw badArgument(caller, 'the inputs', 'a list of one or more', inputs);
  return terms;
}

function combined<T>(terms: readonly Term[], build: (terms: readonly Term[]) => Term): Expr<T> {
  return new Expr(gatheredTerm(terms, build));
}

/** The values as text, with `separator` between them. A null makes the result null, or is left out if `ignoreNulls`. */
export function concatStr<const IgnoreNulls extends boolean = false>(
  inputs: readonly Input[],
  options?: { readonly separator?: string; readonly ignoreNulls?: IgnoreNulls },
): Expr<IgnoreNulls extends true ? string : string | null>;
export function concatStr(inputs: unknown, options?: unknown): Expr {
  const { separator, ignoreNulls } = resolveOptions(CONCAT_OPTIONS, options, 'concatStr');
  const between = literal(separator, 'string');
  return combined(termsOf(inputs, 'concatStr'), (terms) => {
    if (ignoreNulls) return aliasTerm(callTerm('str.concatWith', [between, ...terms]), nameOfTerm(terms[0]));
    const parts = terms.flatMap((term, i) => (i === 0 || separator === '' ? [term] : [between, term]));
    // The empty text makes the result text, whatever the inputs are.
    return callTerm('str.chain', [...parts, literal('', 'string')]);
  });
}

/** The template with each `{}`, `{0}` or `{:>8.2f}` replaced by a value. A null makes the result null. */
export function format(template: string, ...inputs: readonly Input[]): Expr<string | null> {
  const pattern = literal(checkString('format', 'the template', template), 'string');
  const values = inputs.map((input) => termOf(input, 'format'));
  return combined(values, (terms) => {
    const call = callTerm('str.format', [pattern, ...terms]);
    return terms.length > 0 ? aliasTerm(call, nameOfTerm(terms[0])) : call;
  });
}

/** A list of the values in each row, in the dtype that holds them all. */
export function listOf<Inputs extends readonly Input[]>(inputs: Inputs): Expr<InputValue<Inputs[number]>[]> {
  return combined(termsOf(inputs, 'listOf'), (terms) => callTerm('list.pack', terms));
}

/** A struct of the values in each row, under these names. */
export function structOf<Fields extends Readonly<Record<string, Input>>>(
  fields: Fields,
): Expr<{ -readonly [Name in keyof Fields]: InputValue<Fields[Name]> }>;
/** A struct of the values in each row, under the names that they would have as columns. */
export function structOf(fields: readonly Input[]): Expr<Record<string, unknown>>;
export function structOf(fields: unknown): Expr {
  const pack = (inputs: readonly Term[], names: string[]): Term => ({
    kind: 'call',
    fn: 'struct.pack',
    inputs,
    options: { names },
  });
  if (isPlainObject(fields)) return new Expr(pack(termsOf(Object.values(fields), 'structOf'), Object.keys(fields)));
  return combined(termsOf(fields, 'structOf'), (terms) => pack(terms, terms.map(nameOfTerm)));
}
