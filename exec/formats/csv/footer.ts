/** Where a file's data ends. */
import { type Line, linesFromEnd } from './lines.js';
import { isFence } from './preamble.js';
import type { Dialect } from './records.js';

export interface Footer {
  readonly end: number;
  /** Whether rows of bare delimiters were left out. */
  readonly hasEmptyRows: boolean;
  /** Where the last line of data starts, if there is one. */
  readonly lastLine?: number;
}

/** A closing fence is looked for among this many lines, since some prose may follow it. */
const MOST_LINES_AFTER_FENCE = 50;

/** Leaves out a closing fence if the file is `fenced`, then `skipped` lines, and empty rows around those. */
export function findFooter(dialect: Dialect, start: number, fenced: boolean, skipped: number): Footer {
  const { bytes, dropsEmpty } = dialect;
  const delimiter = String.fromCharCode(dialect.delimiter);
  let end = (fenced ? closingFence(linesFromEnd(bytes, start)) : undefined) ?? bytes.size;
  let toSkip = skipped;
  let hasEmptyRows = false;
  for (const line of linesFromEnd({ ...bytes, size: end }, start)) {
    if (/^[ \t]*$/.test(line.text.replaceAll(delimiter, ''))) {
      if (!line.text.includes(delimiter)) continue;
      if (!dropsEmpty && toSkip === 0) break;
      hasEmptyRows ||= dropsEmpty;
    } else if (toSkip-- === 0) return { end, hasEmptyRows, lastLine: line.start };
    end = line.start;
  }
  return { end, hasEmptyRows };
}

function closingFence(lines: Iterable<Line>): number | undefined {
  let count = 0;
  for (const { start, text } of lines) {
    if (isFence(text)) return start;
    if (++count > MOST_LINES_AFTER_FENCE) break;
  }
  return undefined;
}
