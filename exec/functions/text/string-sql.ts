import { ComputeError } from '../../../planner/errors.js';
import type { sqlStrings } from '../../../planner/functions/string-sql.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { joinBytes } from '../../formats/bytes.js';
import { type Impls, perRow, type RowFunction, withShortcut } from '../impl.js';
import { endToEnd } from '../offsets.js';
import { fromPosition, spanners } from '../spans.js';
import { needleMatcher } from './bytes.js';
import { simpleLower, simpleUpper } from './case.js';
import { cut, lengthOf } from './characters.js';
import { printf } from './format.js';
import { pad, recasing, slicing, stripping } from './string.js';

function isBlank(char: string): boolean {
  return /\p{Zs}/u.test(char);
}

function fitting(before: (missing: number) => number): RowFunction {
  return (text: string, length: Int, fill: string) => {
    const size = Math.max(Number(length), 0);
    return pad(
      cut(text, (whole) => spanners.head(whole, size)),
      size,
      fill,
      before,
    );
  };
}

let graphemes: Intl.Segmenter | undefined;

function reverseGraphemes(text: string): string {
  // No character before the combining marks joins another.
  if (!/[^\0-\u02ff]/.test(text)) return [...text].reverse().join('');
  graphemes ??= new Intl.Segmenter('en');
  return Array.from(graphemes.segment(text), ({ segment }) => segment)
    .reverse()
    .join('');
}

function position(text: string, part: string): number {
  const at = text.indexOf(part);
  return at < 0 ? 0 : lengthOf(text.slice(0, at)) + 1;
}

function partsOf(text: string, separator: string | null): string[] {
  if (separator === null || text === '') return [text];
  return separator === '' ? [...text] : text.split(separator);
}

/** Joins the values that are not null, which are all of `dtype`. */
export function joiner(dtype: Dtype): RowFunction {
  if (dtype === 'string') return (...texts: (string | null)[]) => texts.join('');
  if (dtype === 'binary') return (...parts: Uint8Array[]) => joinBytes(parts);
  return (...lists: (Scalar[] | null)[]) => lists.flatMap((items) => items ?? []);
}

function chr(code: Int): string {
  if (code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(Number(code));
  throw new ComputeError(`chr: ${code} is not the code point of a character.`);
}

export const sqlStringImpls: Impls<typeof sqlStrings> = {
  upper: recasing('upper', simpleUpper),
  lower: recasing('lower', simpleLower),
  trim: stripping('both', isBlank),
  ltrim: stripping('start', isBlank),
  rtrim: stripping('end', isBlank),
  lpad: fitting((missing) => missing),
  rpad: fitting(() => 0),
  substring: slicing(spanners.substring),
  between: slicing(spanners.between),
  character: slicing(spanners.between),
  reverseGraphemes,
  includes: withShortcut((text: string, part: string) => text.includes(part), needleMatcher('anywhere')),
  position,
  substitute: (text: string, from: string, to: string) => (from === '' ? text : text.split(from).join(to)),
  parts: (text: string | null, separator: string | null) => (text === null ? null : partsOf(text, separator)),
  part: (text: string, separator: string, at: Int) => {
    const parts = partsOf(text, separator);
    return parts[fromPosition(parts.length, Number(at))] ?? '';
  },
  chain: perRow(
    ({ dtype }) => joiner(dtype),
    () => endToEnd,
  ),
  concat: perRow(
    ({ dtype }) => joiner(dtype),
    () => (args, rows) => (args.every(({ valid }) => valid === null) ? endToEnd(args, rows) : undefined),
  ),
  concatWith: (separator: string | null, ...texts: (string | null)[]) =>
    separator === null ? null : texts.filter((text) => text !== null).join(separator),
  ascii: (text: string) => text.codePointAt(0) ?? 0,
  unicode: (text: string) => text.codePointAt(0) ?? -1,
  chr,
  printf,
};
