/** Finding where values end without parsing them, so that a file can be cut into pieces. Nothing is checked here. */
import { type Bytes, readRange } from '../bytes.js';
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, END, isSpace, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './cursor.js';

const LF = 0x0a;
const FIRST_WINDOW_BYTES = 1 << 10;
const MOST_WINDOW_BYTES = 1 << 20;
const SEARCH_BYTES = 1 << 14;

/** 1 for the few bytes that matter here. */
const MARKS = new Uint8Array(256);
for (const mark of [QUOTE, BACKSLASH, LF, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT]) MARKS[mark] = 1;

/** Walks the members of an array or an object or, if they are not `enclosed`, values that just follow one another. */
export class Walker {
  /** Just past the last mark. */
  position: number;
  #window: Uint8Array = new Uint8Array(0);
  #windowStart: number;

  constructor(
    private readonly bytes: Bytes,
    start: number,
    private readonly enclosed: boolean,
  ) {
    this.position = start;
    this.#windowStart = start;
  }

  /**
   * Passes the first mark from `least` on that ends a value, and gives it. The bracket that closes them all stops it
   * sooner. It gives `END` at the end of the file, and at a line end in a string, after which nothing can be trusted.
   */
  next(least = 0): number {
    const { enclosed } = this;
    const isMark = MARKS;
    const separator = enclosed ? COMMA : LF;
    let depth = 0;
    let quoted = false;
    while (this.position < this.bytes.size) {
      const window = this.#windowAtPosition();
      const start = this.#windowStart;
      const from = Math.min(least - start, MOST_WINDOW_BYTES);
      let at = this.position - start;
      for (; at < window.length; at++) {
        const byte = window[at];
        if (isMark[byte] === 0) continue;
        if (byte === QUOTE) quoted = !quoted;
        else if (quoted) {
          if (byte === BACKSLASH) at++;
          else if (byte === LF) return this.#stop(at, END);
        } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++;
        else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
          if (--depth < 0 || (depth === 0 && !enclosed && at >= from)) return this.#stop(at, byte);
        } else if (byte === separator && depth === 0 && at >= from) return this.#stop(at, byte);
      }
      this.position = Math.min(start + at, this.bytes.size);
    }
    return END;
  }

  #stop(at: number, mark: number): number {
    this.position = this.#windowStart + at + 1;
    return mark;
  }

  #windowAtPosition(): Uint8Array {
    const { bytes, position } = this;
    if (position >= this.#windowStart + this.#window.length) {
      const size = Math.min(Math.max(this.#window.length * 4, FIRST_WINDOW_BYTES), MOST_WINDOW_BYTES);
      this.#window = readRange(bytes, position, Math.min(bytes.size, position + size));
      this.#windowStart = position;
    }
    return this.#window;
  }
}

/** The first byte from `start` on that is not white space, or else `END`, and where it is. */
export function firstMark(bytes: Bytes, start: number): { mark: number; position: number } {
  for (let from = start; from < bytes.size; from += FIRST_WINDOW_BYTES) {
    const window = readRange(bytes, from, Math.min(bytes.size, from + FIRST_WINDOW_BYTES));
    const at = window.findIndex((byte) => !isSpace(byte));
    if (at >= 0) return { mark: window[at], position: from + at };
  }
  return { mark: END, position: bytes.size };
}

/**
 * The start of a record soon after `position`, if one is plain to see. No string holds a line end, and within a value
 * objects have commas between them, so this needs no look at what comes before.
 */
export function recordLineNear(bytes: Bytes, position: number): number | undefined {
  const window = readRange(bytes, position, Math.min(bytes.size, position + SEARCH_BYTES));
  for (let at = window.indexOf(LF); at >= 0; at = window.indexOf(LF, at + 1)) {
    if (window[at + 1] !== OPEN_OBJECT) continue;
    if (window.subarray(0, at).findLast((byte) => !isSpace(byte)) === CLOSE_OBJECT) return position + at + 1;
  }
  return undefined;
}
