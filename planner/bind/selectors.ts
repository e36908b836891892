/** Turns selectors into the columns that they stand for. */
import { SchemaError } from '../errors.js';
import type { Field } from '../expr/nodes.js';
import type { SelectorNode } from '../expr/selector.js';
import type { Term } from '../expr/term.js';
import type { Callback } from '../functions/conversion.js';
import { foldUp } from '../tree.js';
import type { Scope } from './scope.js';

const NONE: ReadonlySet<string> = new Set();

/** The columns that a selector stands for. Those that are `passedOver` count only where it names them. */
function selectedBy(selector: SelectorNode, scope: Scope, verb: string, passedOver = NONE): Field[] {
  const where = (test: (field: Field) => boolean): Field[] =>
    scope.data.filter((field) => !passedOver.has(field.name) && test(field));

  return foldUp<SelectorNode, Field[]>(selector, (node, [first, ...others]) => {
    switch (node.kind) {
      case 'names': {
        const names = node.required ? node.names : node.names.filter((name) => scope.has(name));
        return [...new Set(names)].map((name) => scope.get(name, verb));
      }
      case 'where':
        return where(node.test);
      case 'star':
        return scope.has('*') ? [scope.get('*', verb)] : where(() => true);
      case 'union': {
        const all = new Set([first, ...others].flat());
        return scope.fields.filter((field) => all.has(field));
      }
      case 'intersection': {
        const sets = others.map((fields) => new Set(fields));
        return first.filter((field) => sets.every((set) => set.has(field)));
      }
      case 'exclude': {
        const excluded = new Set(others.flat());
        return first.filter((field) => !excluded.has(field));
      }
    }
  });
}

/** The columns that any of the selectors stand for, each once, in the order in which they are asked for. */
export function selectedByAny(selectors: readonly SelectorNode[], scope: Scope, verb: string): Field[] {
  return [...new Set(selectors.flatMap((selector) => selectedBy(selector, scope, verb)))];
}

/** The expansion of a term that stands where only one can. */
export function expandToOne(term: Term, scope: Scope, verb: string): Term {
  const terms = expandTerms([term], scope, verb);
  if (terms.length === 1) return terms[0];
  throw new SchemaError(
    `${verb}: a selector here must match one column, but matches ${terms.length}. ` +
      'Write the expression for each column, and combine those.',
  );
}

/** The terms, where one that holds a selector becomes a term for each of its columns. */
export function expandTerms(terms: readonly Term[], scope: Scope, verb: string, passedOver = NONE): Term[] {
  // Null stands for a term without selectors.
  const expand = (term: Term, inputs: (Term[] | null)[]): Term[] | null => {
    if (term.kind === 'selector') {
      return selectedBy(term.selector, scope, verb, passedOver).map(({ name }) => ({ kind: 'name', inputs: [], name }));
    }
    if (term.kind === 'gathered') {
      const parts = expandTerms(term.parts, scope, verb, passedOver);
      if (parts.length === 0)
        throw new SchemaError(`${verb}: there is nothing to combine, as the selectors match no column.`);
      return [term.build(parts)];
    }
    if (term.kind === 'over') return inputs.some((copies) => copies !== null) ? expandOver(term, inputs) : null;
    const counts = [...new Set(inputs.flatMap((copies) => copies?.length ?? []))];
    if (counts.length === 0) return null;
    const [count = 1, other] = counts.filter((columns) => columns !== 1);
    if (other !== undefined) {
      throw new SchemaError(
        `${verb}: selectors in one expression are paired column by column, but one matches ${count} columns and ` +
          `another ${other}. Make them match as many, or write the expressions apart.`,
      );
    }
    const inputsAt = (i: number): Term[] => inputs.map((copies, at) => copies?.[i] ?? copies?.[0] ?? term.inputs[at]);
    return Array.from({ length: count }, (_, i) => ({ ...copyOf(term, i), inputs: inputsAt(i) }) as Term);
  };
  const done = new Map<Term, Term[] | null>();
  return terms.flatMap((term) => foldUp(term, expand, done) ?? term);
}

/** A selector among the keys of `over` gives it several keys, not several terms. */
function expandOver(term: Extract<Term, { kind: 'over' }>, expanded: readonly (Term[] | null)[]): Term[] {
  const [operands, ...keys] = term.inputs.map((input, i) => expanded[i] ?? [input]);
  const orderBy = keys.slice(keys.length - term.directions.length);
  const directions = orderBy.flatMap((copies, i) => copies.map(() => term.directions[i]));
  return operands.map((operand) => ({ kind: 'over', inputs: [operand, ...keys.flat()], directions }));
}

const callbackCopies = new WeakMap<Callback, Callback[]>();

/** The dtype of a `map` is guessed by callback, so each column needs one of its own, and the same at every binding. */
function copyOf(term: Term, position: number): Term {
  if (term.kind !== 'call' || term.fn !== 'map') return term;
  const callback = term.options.callback as Callback;
  const copies = callbackCopies.get(callback) ?? [];
  callbackCopies.set(callback, copies);
  copies[position] ??= (value) => callback(value);
  return { ...term, options: { ...term.options, callback: copies[position] } };
}
