/** Shortcuts that work on UTF-8 bytes, and make no JavaScript strings. */
import { fromScalars } from '../../column/build.js';
import { type BytesColumn, bytesColumn, type Column, intColumn, type TextColumn } from '../../column/column.js';
import { textOperand } from '../../column/compare.js';
import { boolColumn } from '../../column/mask.js';
import { addToEach } from '../../column/numbers.js';
import { decode } from '../../column/take.js';
import { textPointers } from '../../column/text.js';
import { scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import type { VectorFunction } from '../impl.js';
import { sizes } from '../offsets.js';

export function spelt(column: Column): BytesColumn {
  return decode(column as TextColumn);
}

/** Where a kernel finds the bytes of all the rows. */
function byteRange(column: BytesColumn): [start: number, length: number] {
  const { offsets, length } = column;
  return [textPointers(column)[1] + offsets[0], offsets[length] - offsets[0]];
}

export function isAscii(column: BytesColumn): boolean {
  return Boolean(wasm().isAscii(...byteRange(column)));
}

/** The strings in one case, or `undefined` if any is not ASCII. */
export function asciiCase(column: Column, to: 'upper' | 'lower'): BytesColumn | undefined {
  const text = spelt(column);
  if (!isAscii(text)) return undefined;
  const [start, length] = byteRange(text);
  const out = scratch(Uint8Array, length);
  wasm().flipCase(start, length, (to === 'upper' ? 'a' : 'A').charCodeAt(0), out.byteOffset);
  return bytesColumn(addToEach(text.offsets, -text.offsets[0]), out);
}

export function countCharacters([column]: readonly Column[]): Column {
  const text = spelt(column);
  if (isAscii(text)) return sizes([text]);
  const { offsets, bytes, length } = text;
  const out = scratch(Int32Array, length);
  for (let row = 0; row < length; row++) {
    let count = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) if ((bytes[at] & 0xc0) !== 0x80) count++;
    out[row] = count;
  }
  return intColumn(out);
}

const PLACES = { start: 0, anywhere: 1, end: 2 };
export type Place = keyof typeof PLACES;

/** Tests whether the second argument stands at a place in the first. */
export function needleMatcher(place: Place): VectorFunction {
  return ([text, needle], { length }) => {
    const out = scratch(Uint8Array, length);
    wasm().matchNeedles(
      PLACES[place],
      ...textOperand(spelt(text)),
      ...textOperand(spelt(needle)),
      length,
      out.byteOffset,
    );
    return boolColumn(out);
  };
}

/** Tests whether a string is two or more pieces with any text between one and the next. */
export function piecesMatcher(pieces: readonly string[]): VectorFunction {
  const needles = fromScalars(pieces, 'string') as BytesColumn;
  return ([column]) => {
    const text = spelt(column);
    const out = scratch(Uint8Array, text.length);
    wasm().matchPieces(...textPointers(text), text.length, ...textPointers(needles), needles.length, out.byteOffset);
    return boolColumn(out);
  };
}
