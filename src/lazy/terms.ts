/** Shorthands for terms. */
import type { Term } from '../../planner/expr/term.js';
import type { Options } from '../../planner/functions/row.js';
import type { AggregateName, ScalarName, WindowName } from '../../planner/functions/table.js';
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

export function aggregateTerm(fn: AggregateName, inputs: readonly Term[], options: Options = {}): Term {
  return { kind: 'aggregate', fn, inputs, options };
}

export function windowTerm(fn: WindowName, inputs: readonly Term[], options: Options = {}): Term {
  return { kind: 'window', fn, inputs, options };
}

/** Whether the term gives one value for all the rows: it is an aggregate, or a call on aggregates and constants. */
export function isSummary({ kind, inputs }: Term): boolean {
  const varying = inputs.filter((input) => input.kind !== 'literal');
  return kind === 'aggregate' || (kind === 'call' && varying.length > 0 && varying.every(isSummary));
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
