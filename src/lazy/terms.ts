/** Shorthands for terms. */
import type { Term } from '../../planner/expr/term.js';
import type { ScalarName } from '../../planner/functions/table.js';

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
