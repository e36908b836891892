/** The functions that make one value of several. A bare string among their inputs is the name of a column. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import { nameOfTerm } from '../../../planner/bind/term.js';
import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { flag, resolveOptions, text } from '../../../planner/functions/options.js';
import { badArgument, checkItems, checkString } from '../arguments.js';
import { aliasTerm, callTerm, nameTerm } from '../terms.js';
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

/** The values as text, with `separator` between them. A null makes the result null, or is left out if `ignoreNulls`. */
export function concatStr<const IgnoreNulls extends boolean = false>(
  inputs: readonly Input[],
  options?: { readonly separator?: string; readonly ignoreNulls?: IgnoreNulls },
): Expr<IgnoreNulls extends true ? string : string | null>;
export function concatStr(inputs: unknown, options?: unknown): Expr {
  const { separator, ignoreNulls } = resolveOptions(CONCAT_OPTIONS, options, 'concatStr');
  const terms = termsOf(inputs, 'concatStr');
  const between = literal(separator, 'string');
  if (ignoreNulls) return new Expr(aliasTerm(callTerm('str.concatWith', [between, ...terms]), nameOfTerm(terms[0])));
  const parts = terms.flatMap((term, i) => (i === 0 || separator === '' ? [term] : [between, term]));
  // The empty text makes the result text, whatever the inputs are.
  return new Expr(callTerm('str.chain', [...parts, literal('', 'string')]));
}

/** The template with each `{}`, `{0}` or `{:>8.2f}` replaced by a value. A null makes the result null. */
export function format(template: string, ...inputs: readonly Input[]): Expr<string | null> {
  const terms = inputs.map((input) => termOf(input, 'format'));
  const call = callTerm('str.format', [literal(checkString('format', 'the template', template), 'string'), ...terms]);
  return new Expr(terms.length > 0 ? aliasTerm(call, nameOfTerm(terms[0])) : call);
}

/** A list of the values in each row, in the dtype that holds them all. */
export function listOf<Inputs extends readonly Input[]>(inputs: Inputs): Expr<InputValue<Inputs[number]>[]> {
  return new Expr(callTerm('list.pack', termsOf(inputs, 'listOf')));
}

/** A struct of the values in each row, under these names. */
export function structOf<Fields extends Readonly<Record<string, Input>>>(
  fields: Fields,
): Expr<{ -readonly [Name in keyof Fields]: InputValue<Fields[Name]> }>;
/** A struct of the values in each row, under the names that they would have as columns. */
export function structOf(fields: readonly Input[]): Expr<Record<string, unknown>>;
export function structOf(fields: unknown): Expr {
  const inputs = termsOf(isPlainObject(fields) ? Object.values(fields) : fields, 'structOf');
  const names = isPlainObject(fields) ? Object.keys(fields) : inputs.map(nameOfTerm);
  return new Expr({ kind: 'call', fn: 'struct.pack', inputs, options: { names } });
}
