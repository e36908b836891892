/** The arguments of verbs as terms. What a bare string means depends on where it stands. */
import { isList, isPlainObject, showValue } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';
import { literal } from '../../planner/expr/nodes.js';
import type { Term } from '../../planner/expr/term.js';
import { badArgument } from './arguments.js';
import { Expr, operandTerm } from './expr/core.js';
import { aliasTerm, callTerm, nameTerm, textTerm } from './terms.js';

/** What callbacks are given. A file's columns are not known until the query runs, so it answers to any name. */
const columns: object = new Proxy(Object.freeze({}), {
  get: (_, name) => (typeof name === 'string' ? new Expr(nameTerm(name)) : undefined),
});

/** Columns to output: names, expressions, objects of definitions, and arrays and callbacks of those. */
export function outputTerms(verb: string, args: readonly unknown[]): Term[] {
  return args.flatMap((arg): Term | Term[] => {
    if (Array.isArray(arg)) return outputTerms(verb, arg);
    if (isPlainObject(arg)) return Object.entries(arg).map(([name, value]) => definedTerm(verb, name, value));
    if (typeof arg !== 'function') return keyTerm(verb, arg);
    const returned: unknown = arg(columns);
    return Array.isArray(returned) || isPlainObject(returned)
      ? outputTerms(verb, [returned])
      : returnedTerm(verb, returned);
  });
}

/** Keys to sort or join by: names, expressions, and arrays and callbacks of those. */
export function keyTerms(verb: string, args: readonly unknown[]): Term[] {
  return args.flat().flatMap((arg) => {
    if (typeof arg !== 'function') return keyTerm(verb, arg);
    return [arg(columns)].flat().map((returned) => returnedTerm(verb, returned));
  });
}

/** The conjunction of conditions: SQL text, expressions, and arrays and callbacks of those. */
export function conditionTerm(verb: string, args: readonly unknown[]): Term {
  if (args.length === 0) throw new SchemaError(`${verb} needs a condition, such as col('a').gt(0) or 'a > 0'.`);
  const terms = args.flat().map((arg) => {
    if (typeof arg === 'string') return textTerm(arg);
    if (typeof arg === 'function') return returnedTerm(verb, arg(columns));
    if (arg instanceof Expr) return arg.term;
    throw badArgument(verb, 'a condition', 'an expression, SQL text or a callback', arg);
  });
  if (terms.length === 0) return literal(true, 'bool');
  return terms.length === 1 ? terms[0] : callTerm('and', terms);
}

function keyTerm(verb: string, arg: unknown): Term {
  if (typeof arg === 'string') return nameTerm(arg);
  if (arg instanceof Expr) return arg.term;
  throw badArgument(verb, 'a column', 'a name or an expression', arg);
}

function definedTerm(verb: string, name: string, value: unknown): Term {
  if (typeof value === 'string') return aliasTerm(textTerm(value), name);
  const place = `${verb}: '${name}'`;
  if (typeof value === 'function') return aliasTerm(returnedTerm(place, value(columns)), name);
  // These could pass for constants, but are far more likely to be slips.
  if (value === undefined || isList(value) || isPlainObject(value)) {
    throw new SchemaError(
      `${place} is defined as ${showValue(value)}. Give an expression or SQL text, or use lit() for a constant.`,
    );
  }
  return aliasTerm(operandTerm(value, place), name);
}

function returnedTerm(place: string, returned: unknown): Term {
  if (returned instanceof Expr) return returned.term;
  throw new SchemaError(
    `${place}: the callback must return an expression, not ${showValue(returned)}. It is called once, with whole ` +
      'columns: write (c) => c.a.eq(1), or use map() to run JavaScript on each value.',
  );
}
