/** SQL's LIKE. Matching never backtracks past the last `%`, so no pattern can take more than its length times the text's. */
import type { Call } from '../../planner/functions/row.js';
import { fromScalars } from '../column/build.js';
import type { BytesColumn, TextColumn } from '../column/column.js';
import { boolColumn } from '../column/mask.js';
import { decode } from '../column/take.js';
import { textPointers } from '../column/text.js';
import { scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import { type Impl, perRow, type RowFunction, type VectorFunction } from './impl.js';

/** The characters between one `%` and the next. Null stands for `_`. */
type Piece = (string | null)[];

export function like(ignoreCase: boolean): Impl {
  const prepare = ({ options }: Call): RowFunction => {
    let last: { pattern: string; pieces: Piece[] } | undefined;
    return (text: string, pattern: string) => {
      if (last?.pattern !== pattern)
        last = { pattern, pieces: parsePattern(pattern, options.escape as string, ignoreCase) };
      return matches(ignoreCase ? Array.from(text, foldCase) : [...text], last.pieces);
    };
  };
  return perRow(prepare, ({ inputs: [, { value }], options }) => {
    if (typeof value !== 'string' || ignoreCase) return undefined;
    const pieces = parsePattern(value, options.escape as string, false);
    const plain = pieces.length > 1 && pieces.every((piece) => !piece.includes(null));
    return plain ? piecesMatcher(pieces.map((piece) => piece.join(''))) : undefined;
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
