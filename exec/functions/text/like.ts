/** SQL's LIKE. Matching never backtracks past the last `%`, so no pattern can take more than its length times the text's. */
import type { Call } from '../../../planner/functions/row.js';
import { textOperand } from '../../column/compare.js';
import { boolColumn } from '../../column/mask.js';
import { scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import { type Impl, perRow, type RowFunction, type Shortcut, type VectorFunction } from '../impl.js';
import { asciiCase, piecesMatcher, spelt } from './bytes.js';
import { simpleLower } from './case.js';

/** The characters between one `%` and the next. Null stands for `_`. */
type Piece = (string | null)[];

const NO_ESCAPE = 256;

export function like(ignoreCase: boolean): Impl {
  const fold = ignoreCase ? simpleLower : (text: string): string => text;
  const prepare = ({ options }: Call): RowFunction => {
    let last: { pattern: string; pieces: Piece[] } | undefined;
    return (text: string, pattern: string) => {
      if (last?.pattern !== pattern) last = { pattern, pieces: parsePattern(pattern, options.escape as string, fold) };
      return matches([...fold(text)], last.pieces);
    };
  };
  const shortcut: Shortcut = ({ inputs: [, { value }], options }) => {
    const escapeChar = options.escape as string;
    // The kernel takes an escape of one byte, which must not change with the pattern's case.
    if (!(ignoreCase ? /^[ -@[-`{-~]?$/ : /^[ -~]?$/).test(escapeChar)) return undefined;
    const pieces = typeof value === 'string' ? parsePattern(value, escapeChar, fold) : [];
    const plain = pieces.length > 1 && pieces.every((piece) => !piece.includes(null));
    const match = plain ? piecesMatcher(pieces.map((piece) => piece.join(''))) : likeMatcher(escapeChar);
    if (!ignoreCase) return match;
    return (args, rows) => {
      const [text, pattern] = args.map((arg) => asciiCase(arg, 'lower'));
      return text && pattern && match([text, pattern], rows);
    };
  };
  return perRow(prepare, shortcut);
}

function likeMatcher(escapeChar: string): VectorFunction {
  const escapeByte = escapeChar === '' ? NO_ESCAPE : escapeChar.charCodeAt(0);
  return ([text, pattern], { length }) => {
    const out = scratch(Uint8Array, length);
    wasm().matchLike(escapeByte, ...textOperand(spelt(text)), ...textOperand(spelt(pattern)), length, out.byteOffset);
    return boolColumn(out);
  };
}

function parsePattern(pattern: string, escapeChar: string, fold: (text: string) => string): Piece[] {
  const pieces: Piece[] = [[]];
  const chars = [...pattern];
  for (let i = 0; i < chars.length; i++) {
    const escaped = chars[i] === escapeChar && i + 1 < chars.length;
    const char = chars[escaped ? ++i : i];
    if (char === '%' && !escaped) pieces.push([]);
    else if (char === '_' && !escaped) pieces[pieces.length - 1].push(null);
    else pieces[pieces.length - 1].push(fold(char));
  }
  return pieces;
}

function matches(text: readonly string[], pieces: readonly Piece[]): boolean {
  const standsAt = (piece: Piece, at: number): boolean =>
    piece.every((char, i) => char === null || char === text[at + i]);
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (pieces.length === 1) return text.length === first.length && standsAt(first, 0);
  const end = text.length - last.length;
  if (end < first.length || !standsAt(first, 0) || !standsAt(last, end)) return false;
  let at = first.length;
  for (const piece of pieces.slice(1, -1)) {
    while (at + piece.length <= end && !standsAt(piece, at)) at++;
    at += piece.length;
    if (at > end) return false;
  }
  return true;
}
