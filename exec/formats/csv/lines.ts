/** The lines at either end of a file, with no regard to quotes. */
import { decodeUtf8 } from '../../column/utf8.js';
import { type Bytes, readRange } from '../bytes.js';
import { CR, LF } from './records.js';

const STEP_BYTES = 1 << 14;

export interface Line {
  readonly start: number;
  readonly text: string;
}

/** The position after `count` lines from `start`. */
export function skipLines(bytes: Bytes, start: number, count: number): number {
  let position = start;
  let skipped = 0;
  while (skipped < count && position < bytes.size) {
    const text = readRange(bytes, position, Math.min(bytes.size, position + STEP_BYTES + 1));
    let at = 0;
    for (; skipped < count && at < Math.min(text.length, STEP_BYTES); at++) {
      if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) skipped++;
    }
    position += at;
  }
  return position;
}

/** The lines that are not empty, from the last back to the one at `first`. */
export function* linesFromEnd(bytes: Bytes, first: number): Generator<Line> {
  for (let end = bytes.size, step = STEP_BYTES; end > first; step *= 2) {
    const start = Math.max(first, end - step);
    const text = readRange(bytes, start, end);
    for (let at = text.length - 1; at >= (start === first ? -1 : 0); at--) {
      if (at >= 0 && text[at] !== LF && text[at] !== CR) continue;
      const line = text.subarray(at + 1, end - start);
      if (line.length > 0) yield { start: start + at + 1, text: decodeUtf8(line) };
      end = start + at;
    }
  }
}
