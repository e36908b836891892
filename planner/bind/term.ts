/** Binds the expressions that fluent calls build. */

import { SchemaError } from '../errors.js';
import { hasAggregate, hasWindow } from '../expr/facts.js';
import { columnOf, type Direction, type ExprNode, type Field, type LiteralNode } from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import { WHOLE_PARTITION, windowOf } from '../expr/window.js';
import type { Callback } from '../functions/conversion.js';
import type { ScalarName } from '../functions/table.js';
import { bindText, nameOfText, namesInText } from '../sql/index.js';
import { postOrderOfAll } from '../tree.js';
import { type Arranged, type Arrangement, bindArranged } from './arrangement.js';
import { bindAggregate, bindCall, checkComparable } from './call.js';
import type { BindContext } from './context.js';
import { ALL_ROWS, within } from './over.js';
import type { Scope } from './scope.js';
import { expandToOne } from './selectors.js';
import { bindWindowCall } from './window-call.js';

/** Where terms stand: the columns that they can name, and the verb that errors mention. */
export interface Place {
  readonly verb: string;
  readonly scope: Scope;
  readonly context: BindContext;
}

/** Binds terms that may contain aggregates and windows. What they share is bound once. */
export function bindTerms(terms: readonly Term[], place: Place): ExprNode[] {
  const order = postOrderOfAll(terms);
  const links = chainLinks(order, terms);
  const bound = new Map<Term, Arranged>();
  for (const term of order) {
    if (links.has(term)) continue;
    const operands = operandsOf(term, links).map((operand) => bound.get(operand)!);
    bound.set(
      term,
      bindArranged(term, operands, (args, clauses) => bindTerm(term, args, clauses, place)),
    );
  }
  return terms.map((term) => {
    const { expr, arrangement } = bound.get(term)!;
    if (!arrangement) return expr;
    throw new SchemaError(
      `${place.verb}: the expression for '${nameOfTerm(term)}' is filtered, sorted or made unique, and so does not ` +
        "line up with the frame's rows. End it with an aggregate, or use it in select().",
    );
  });
}

/** Binds terms to give a value for each row. An aggregate becomes a window over all of them. */
export function bindBroadcastTerms(terms: readonly Term[], place: Place): ExprNode[] {
  return bindTerms(terms, place).map(within(ALL_ROWS));
}

/** Binds terms that must look at one row at a time. */
export function bindRowTerms(terms: readonly Term[], place: Place): ExprNode[] {
  const exprs = bindTerms(terms, place);
  const position = exprs.findIndex((expr) => hasAggregate(expr) || hasWindow(expr));
  if (position === -1) return exprs;
  throw new SchemaError(
    `${place.verb}: the expression for '${nameOfTerm(terms[position])}' contains an aggregate or a window function, ` +
      'but may look at only one row. Compute it first, with withColumns().',
  );
}

/** The name of a term's column: its alias, or else that of its leftmost part. */
export function nameOfTerm(root: Term): string {
  const renames: ((name: string) => string)[] = [];
  for (let term = root; ; term = term.inputs[term.kind === 'call' && term.fn === 'case' ? 1 : 0]!) {
    if (term.kind === 'renamed') renames.push(term.rename);
    const own = ownName(term);
    if (own !== undefined) return renames.reduceRight((name, rename) => rename(name), own);
  }
}

function ownName(term: Term): string | undefined {
  if (term.kind === 'name' || term.kind === 'alias') return term.name;
  if (term.kind === 'call' && term.fn === 'struct.field') return (term.inputs[1] as LiteralNode).value as string;
  if (term.kind === 'text') return nameOfText(term.text);
  if (term.kind === 'literal' || term.kind === 'selector' || term.kind === 'gathered') return term.kind;
  return term.inputs.length === 0 && 'fn' in term ? term.fn : undefined;
}

function bindTerm(
  term: Term,
  args: readonly ExprNode[],
  clauses: Arrangement,
  { verb, scope, context }: Place,
): ExprNode {
  switch (term.kind) {
    case 'literal':
      return term;
    case 'name':
      return columnOf(scope.get(term.name, verb));
    case 'alias':
    case 'renamed':
    case 'arrange':
      return args[0];
    case 'selector':
    case 'gathered':
      return bindTerms([expandToOne(term, scope, verb)], { verb, scope, context })[0];
    case 'text':
      return bindText(term.text, fieldsFor(term.text, scope, verb));
    case 'aggregate':
      return bindAggregate(term.fn, args, term.options, clauses);
    case 'window':
      return windowOf({ call: bindWindowCall(term.fn, args, term.options), frame: WHOLE_PARTITION, ...ALL_ROWS });
    case 'over':
      return bindOver(args, term.directions);
    case 'call': {
      const { fn, options } = term;
      if (fn !== 'map' || options.dtype !== undefined) return bindCall(fn, args, options, SHOWN_AS[fn]);
      const seen = context.dtypeOfCallback(options.callback as Callback);
      return bindCall(fn, args, { ...options, dtype: seen ?? args[0].dtype, basis: seen ? 'results' : 'input' });
    }
  }
}

function bindOver([operand, ...given]: readonly ExprNode[], directions: readonly Direction[]): ExprNode {
  for (const key of given) checkComparable(key, 'over');
  const keys = given.map(within(ALL_ROWS));
  const orderBy = keys.splice(keys.length - directions.length).map((expr, i) => ({ expr, ...directions[i] }));
  return within({ partitionBy: keys, orderBy })(operand);
}

/** The columns to bind a string over. Listing all of a wide frame's at every step would take quadratic time. */
function fieldsFor(text: string, scope: Scope, verb: string): readonly Field[] {
  if (!scope.isWide) return scope.fields;
  const names = [...new Set(namesInText(text))];
  // SQL also finds a name that is spelt in another case, and suggests one for a name that it cannot find.
  return names.every((name) => scope.has(name)) ? names.map((name) => scope.get(name, verb)) : scope.fields;
}

const SHOWN_AS: Partial<Record<ScalarName, string>> = { case: 'when' };
const ASSOCIATIVE: readonly ScalarName[] = ['and', 'or', 'fillNull'];

/** The calls that only continue their parent's chain, as `a.and(b)` does in `a.and(b).and(c)`. */
function chainLinks(order: readonly Term[], roots: readonly Term[]): Set<Term> {
  const links = new Set<Term>();
  for (const term of order) {
    if (term.kind !== 'call') continue;
    const continuations = term.fn === 'case' ? term.inputs.slice(-1) : ASSOCIATIVE.includes(term.fn) ? term.inputs : [];
    for (const input of continuations) if (input.kind === 'call' && input.fn === term.fn) links.add(input);
  }
  if (links.size === 0) return links;

  // A call that is used twice stays whole: spelling it out each time could take exponential space.
  const used = new Set<Term>();
  for (const term of order.flatMap(({ inputs }): readonly Term[] => inputs).concat(roots)) {
    if (used.has(term)) links.delete(term);
    used.add(term);
  }
  return links;
}

/** A term's inputs, with each link of a chain replaced by its own. */
function operandsOf(term: Term, links: ReadonlySet<Term>): readonly Term[] {
  if (links.size === 0) return term.inputs;
  const operands: Term[] = [];
  const pending = term.inputs.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!links.has(next)) operands.push(next);
    else for (const input of next.inputs.toReversed()) pending.push(input);
  }
  return operands;
}
