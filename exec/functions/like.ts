/** SQL's LIKE. Matching never backtracks past the last `%`, so no pattern can take more than its length times the text's. */
import type { Call } from '../../planner/functions/row.js';
import { fromScalars } from '../column/build.js';
import type { BytesColumn, TextColumn } from '../column/column.js';
import { boolColumn } from '../column/mask.js';
import { decode } from '../column/take.js';
import { textPointers } from '../column/text.js';
import { scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import type { VectorFunction } from './impl.js';
import { rowwise } from './rowwise.js';

/** The characters between one `%` and the next. Null stands for `_`. */
type Piece = (string | null)[];

export function prepareLike(call: Call, ignoreCase: boolean): VectorFunction {
  const escapeChar = call.options.escape as string;
  const constant = call.inputs[1].value;
  if (typeof constant === 'string' && !ignoreCase) {
    const pieces = parsePattern(constant, escapeChar, false);
    if (pieces.length > 1 && pieces.every((piece) => !piece.includes(null))) {
      return piecesMatcher(pieces.map((piece) => piece.join('')));
    }
  }
  let last: { pattern: string; pieces: Piece[] } | undefined;
  return rowwise(call, (text: string, pattern: string) => {
    if (last?.pattern !== pattern) last = { pattern, pieces: parsePattern(pattern, escapeChar, ignoreCase) };
    return matches(ignoreCase ? Array.from(text, foldCase) : [...text], last.pieces);
  });
}

/** Tests, on bytes, whether a string is two or more pieces with any text between one and the next. */
export function piecesMatcher(pieces: readonly string[]): VectorFunction {
  const needles = fromScalars(pieces, 'string') as BytesColumn;
  return ([column]) => {
    const text = decode(column as TextColumn);
    const out = scratch(Uint8Array, text.length);
    wasm().matchPieces(...textPointers(text), text.length, ...textPointers(needles), needles.length, out.byteOffset);
    return boolColumn(out);
  };
}

function foldCase(char: string): string {
  return char.toLowerCase();
}

function parsePattern(pattern: string, escapeChar: string, ignoreCase: boolean): Piece[] {
  const pieces: Piece[] = [[]];
  const chars = [...pattern];
  for (let i = 0; i < chars.length; i++) {
    const escaped = chars[i] === escapeChar && i + 1 < chars.length;
    const char = chars[escaped ? ++i : i];
    if (char === '%' && !escaped) pieces.push([]);
    else if (char === '_' && !escaped) pieces[pieces.length - 1].push(null);
    else pieces[pieces.length - 1].push(ignoreCase ? foldCase(char) : char);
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
