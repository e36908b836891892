/** SQL text as a tree, so that a failing query can be cut down to the part that matters. */
import { withOneSimpler } from '../../../src/testing/data/simpler.js';

export type Syntax = string | Phrase;

export interface Phrase {
  readonly parts: readonly Syntax[];
  /** Any phrase inside this one that has the same role may stand for it. */
  readonly role?: string;
  /** What may stand for it in any case. */
  readonly simplest?: string;
}

/** A tag for templates whose values are syntax. */
export function phrase(strings: TemplateStringsArray, ...values: Syntax[]): Phrase {
  return { parts: strings.flatMap((text, i) => [text, values[i] ?? '']) };
}

/** A part that the query can do without. */
export function optional(part: Syntax): Phrase {
  return { parts: [part], simplest: '' };
}

export function joined(items: readonly Syntax[], separator = ', '): Phrase {
  return { parts: items.flatMap((item, i) => (i === 0 ? [item] : [separator, item])) };
}

export function textOf(syntax: Syntax): string {
  return typeof syntax === 'string' ? syntax : syntax.parts.map(textOf).join('');
}

/** Not all of these are valid. The test passes over those that DuckDB refuses. */
export function* simplerSyntax(syntax: Syntax): Generator<Syntax> {
  if (typeof syntax === 'string') return;
  if (syntax.simplest !== undefined) yield syntax.simplest;
  if (syntax.role !== undefined) yield* phrasesInside(syntax, syntax.role);
  for (const parts of withOneSimpler(syntax.parts, simplerSyntax)) yield { ...syntax, parts };
}

function* phrasesInside({ parts }: Phrase, role: string): Generator<Phrase> {
  for (const part of parts) {
    if (typeof part === 'string') continue;
    if (part.role === role) yield part;
    else yield* phrasesInside(part, role);
  }
}
