import { ComputeError } from '../../../planner/errors.js';
import { fits } from '../../../planner/functions/coercion.js';
import type { strings } from '../../../planner/functions/string.js';
import { type Int, toInt } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import { type Impl, type Impls, perRow, type RowFunction, withShortcut } from '../impl.js';
import { endToEnd, sizes } from '../offsets.js';
import { type Spanner, spanners, spanOf, takeSpans } from '../spans.js';
import { asciiCase, countCharacters, isAscii, spelt } from './bytes.js';
import { capitalize, classTests, swapCase, toTitlecase } from './case.js';
import { checkLength, cut, isWhiteSpace, lengthOf, strip } from './characters.js';
import { format } from './format.js';
import { like } from './like.js';

export function slicing(spanner: Spanner): Impl {
  return withShortcut(
    (text: string, a: Int, b?: Int) => cut(text, (length) => spanOf(spanner, length, a, b)),
    ([column, ...bounds]) => {
      const text = spelt(column);
      return isAscii(text) ? takeSpans(spanner, text, bounds) : undefined;
    },
  );
}

export function recasing(to: 'upper' | 'lower', definition: (text: string) => string): Impl {
  return withShortcut(definition, ([column]) => asciiCase(column, to));
}

export function stripping(ends: 'start' | 'end' | 'both', byDefault: (char: string) => boolean): RowFunction {
  return (text: string, characters?: string) =>
    strip(text, ends, characters === undefined ? byDefault : (char) => characters.includes(char));
}

/** The text made up to `length` with `fill`. `before` says how many of the missing characters go in front. */
export function pad(text: string, length: number, fill: string, before: (missing: number) => number): string {
  const missing = length - lengthOf(text);
  if (missing <= 0) return text;
  checkLength(length);
  if (fill === '') throw new ComputeError(`${showScalar(text, 'string')} cannot be padded with empty text.`);
  const filler = (count: number): string => cut(fill.repeat(Math.ceil(count / lengthOf(fill))), () => [0, count]);
  return filler(before(missing)) + text + filler(missing - before(missing));
}

function padding(before: (missing: number, length: number) => number): RowFunction {
  return (text: string, length: Int, fill = ' ') =>
    pad(text, Number(length), fill, (missing) => before(missing, Number(length)));
}

function zfill(text: string, length: Int): string {
  const sign = /^[+-]/.test(text) ? text[0] : '';
  return sign + pad(text.slice(sign.length), Number(length) - sign.length, '0', (missing) => missing);
}

function repeat(text: string, count: Int): string {
  if (count <= 0 || text === '') return '';
  checkLength(lengthOf(text) * Number(count));
  return text.repeat(Number(count));
}

function translate(text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]];
  return Array.from(text, (char) => (sources.includes(char) ? (targets[sources.indexOf(char)] ?? '') : char)).join('');
}

function parseInteger(text: string, base: number): Int | undefined {
  const [, sign, digits] = /^([+-]?)([0-9a-z]+)$/i.exec(text) ?? [];
  if (!digits) return undefined;
  let value = 0n;
  for (const char of digits) {
    const digit = Number.parseInt(char, base);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(base) + BigInt(sign === '-' ? -digit : digit);
    if (!fits(value, 'int64')) return undefined;
  }
  return toInt(value);
}

export const stringImpls: Impls<typeof strings> = {
  like: like(false),
  ilike: like(true),
  lenChars: withShortcut(lengthOf, countCharacters),
  lenBytes: withShortcut((text: string) => new TextEncoder().encode(text).length, sizes),

  toUppercase: recasing('upper', (text) => text.toUpperCase()),
  toLowercase: recasing('lower', (text) => text.toLowerCase()),
  toTitlecase,
  capitalize,
  swapCase,
  ...classTests,

  stripChars: stripping('both', isWhiteSpace),
  stripCharsStart: stripping('start', isWhiteSpace),
  stripCharsEnd: stripping('end', isWhiteSpace),
  stripPrefix: (text: string, prefix: string) => (text.startsWith(prefix) ? text.slice(prefix.length) : text),
  stripSuffix: (text: string, suffix: string) =>
    text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,

  padStart: padding((missing) => missing),
  padEnd: padding(() => 0),
  center: padding((missing, length) => Math.floor(missing / 2) + (missing & length & 1)),
  zfill,
  repeat,
  append: withShortcut((...texts: string[]) => texts.join(''), endToEnd),

  slice: slicing(spanners.slice),
  head: slicing(spanners.head),
  tail: slicing(spanners.tail),
  reverse: (text: string) => [...text].reverse().join(''),

  translate,
  normalize: perRow(
    ({ options }) =>
      (text: string) =>
        text.normalize(options.form as string),
  ),
  stripAccents: (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC'),
  format,
  toInteger: perRow(({ options }) => (text: string) => {
    const value = parseInteger(text, options.base as number);
    if (value !== undefined || !options.strict) return value ?? null;
    throw new ComputeError(
      `toInteger: ${showScalar(text, 'string')} is not an int64 in base ${options.base}. Pass { strict: false } to get null.`,
    );
  }),
};
