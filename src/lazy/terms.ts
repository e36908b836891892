/** Shorthands for terms. */
import type { Term } from '../../planner/expr/term.js';
import type { ScalarName } from '../../planner/functions/table.js';
import { foldUp } from '../../planner/tree.js';

export function nameTerm(name: string): Term {
  return { kind: 'name', inputs: [], name };
}

export function textTerm(text: string): Term {
  return { kind: 'text', inputs: [], text };
}

export function aliasTerm(term: Term, name: string): Term {
  return { kind: 'alias', inputs: [term], name };
}

export function callTerm(fn: ScalarName, inputs: readonly Term[]): Term {
  return { kind: 'call', fn, inputs, options: {} };
}

// Remembered, so that asking about each link of a long chain takes linear time.
const selecting = new WeakMap<Term, boolean>();

/** What `build` makes of some terms. A selector among them gives it all its columns, and so must wait for binding. */
export function gatheredTerm(parts: readonly Term[], build: (parts: readonly Term[]) => Term): Term {
  const selects = (term: Term, inputs: boolean[]): boolean =>
    term.kind === 'selector' || term.kind === 'gathered' || inputs.includes(true);
  return parts.some((part) => foldUp(part, selects, selecting))
    ? { kind: 'gathered', inputs: [], parts, build }
    : build(parts);
}
