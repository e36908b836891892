/** What can be wrong with JSON. Lines and columns are counted only here, once something has gone wrong. */
import { type LazuliError, LimitError, ParseError } from '../../../planner/errors.js';
import { type Bytes, readRange } from '../bytes.js';

/** A `surprise` is a value or a key that the guessed dtypes have no room for. */
export type FlawKind = 'syntax' | 'limit' | 'surprise';

/** A fault at a character of some text, whose place in its file only the caller knows. */
export class Flaw {
  constructor(
    readonly at: number,
    readonly problem: string,
    readonly kind: FlawKind = 'syntax',
  ) {}
}

const STEP_BYTES = 1 << 20;
const LF = 0x0a;

/** The error for a fault at a byte of the file. */
export function errorAt(bytes: Bytes, position: number, problem: string, kind: FlawKind = 'syntax'): LazuliError {
  let [line, column] = [1, 1];
  for (let start = 0; start < position; start += STEP_BYTES) {
    const step = readRange(bytes, start, Math.min(position, start + STEP_BYTES));
    for (let i = 0; i < step.length; i++) {
      if (step[i] === LF) {
        line++;
        column = 1;
      } else if ((step[i] & 0xc0) !== 0x80) column++;
    }
  }
  const message = `'${bytes.name}', line ${line}, column ${column}: ${problem}`;
  return kind === 'limit' ? new LimitError(message) : new ParseError(message);
}
