/** Hierarchies from text. */
import { fromScalars } from '../../../exec/column/build.js';
import { fieldParser, narrowestDtype, type Spelling } from '../../../exec/formats/csv/spelling.js';
import { textLevel } from '../../../exec/labels/heading.js';
import type { Level } from '../../../exec/labels/level.js';
import { ParseError } from '../../../planner/errors.js';
import { resolveOptions, text } from '../../../planner/functions/options.js';
import { badArgument, checkItems, checkString } from '../../lazy/arguments.js';
import { showLabel } from '../errors.js';
import type { Index } from './core.js';
import { checkTuples, HIERARCHY_OPTIONS, type HierarchyOptions, hierarchyOf } from './hierarchies.js';

export interface DelimitedOptions extends HierarchyOptions {
  /** What stands between the parts of a label. It is a space by default. */
  readonly delimiter?: string;
}

/** The text of one part of a label, which is null if it is bare and empty. */
interface Part {
  readonly text: string | null;
  readonly quoted: boolean;
}

const METHOD = 'fromDelimited';
const OPTIONS = { ...HIERARCHY_OPTIONS, delimiter: text(' ', []) };
const SPELLING: Spelling = { nullValues: null, dateFormat: null, decimalComma: false };
const BRACKETED = /^\[.*\]$|^\(.*\)$/s;

/**
 * A hierarchy of labels that are written as text, perhaps within `()` or `[]`. Each level's dtype is inferred as a CSV
 * column's is. A part in single or double quotes is a string, in which a quote is written twice.
 *
 * @example IndexHierarchy.fromDelimited(['north|2023', 'north|2024'], { delimiter: '|' })
 */
export function fromDelimited(labels: Iterable<string> & object, given?: DelimitedOptions): Index<unknown[]> {
  const { delimiter, ...options } = resolveOptions(OPTIONS, given, METHOD);
  if (delimiter === '') throw badArgument(METHOD, "the option 'delimiter'", 'one character or more', delimiter);
  const tuples = checkItems(METHOD, 'the labels', labels).map((label) =>
    splitLabel(checkString(METHOD, 'each label', label), delimiter),
  );
  const texts = tuples.map((parts) => parts.map(({ text }) => text));
  const levels = Array.from({ length: checkTuples(METHOD, texts, options) }, (_, i) => {
    const staysText = options.dtypes !== undefined || tuples.some((parts) => parts[i].quoted);
    const column = texts.map((parts) => parts[i]);
    return staysText ? textLevel(column) : inferredLevel(column);
  });
  return hierarchyOf(METHOD, levels, options);
}

function inferredLevel(texts: readonly (string | null)[]): Level {
  const distinct = [...new Set(texts)].filter((text) => text !== null);
  const dtype = distinct.length === 0 ? 'string' : narrowestDtype(distinct, SPELLING);
  if (dtype === 'string') return textLevel(texts);
  const parse = fieldParser({ dtype, guessed: true }, SPELLING);
  const scalars = texts.map((text) => (text === null ? null : parse(text)!));
  return { dtype, column: fromScalars(scalars, dtype) };
}

function splitLabel(label: string, delimiter: string): Part[] {
  const inside = BRACKETED.test(label) ? label.slice(1, -1) : label;
  const parts: Part[] = [];
  for (let start = 0; start <= inside.length; ) {
    while (inside[start] === ' ' && !inside.startsWith(delimiter, start)) start++;
    const quote = inside[start] === "'" || inside[start] === '"' ? inside[start] : undefined;
    const closing = quote ? closingQuote(inside, start) : start;
    const found = inside.indexOf(delimiter, closing);
    const end = found < 0 ? inside.length : found;
    if (quote && (closing < 0 || inside.slice(closing + 1, end).trim() !== '')) {
      throw new ParseError(
        `${METHOD}: in ${showLabel(label)}, a part starts with a quote but does not end with one. Write a quote within it twice.`,
      );
    }
    parts.push(
      quote
        ? { text: inside.slice(start + 1, closing).replaceAll(quote + quote, quote), quoted: true }
        : { text: inside.slice(start, end).trim() || null, quoted: false },
    );
    start = end + delimiter.length;
  }
  return parts;
}

/** Where the quote at `opening` is closed, or -1. */
function closingQuote(text: string, opening: number): number {
  const quote = text[opening];
  let closing = text.indexOf(quote, opening + 1);
  while (closing >= 0 && text[closing + 1] === quote) closing = text.indexOf(quote, closing + 2);
  return closing;
}
