/** JavaScript strings by code point. */
import { LimitError } from '../../../planner/errors.js';
import { LONGEST_STRING } from '../../../planner/functions/string.js';
import type { Span } from '../spans.js';

const SURROGATE = /[\ud800-\udfff]/;

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (let at = 0; at < text.length; at = after(text, at)) length++;
  return length;
}

/** Where the character after the one at `at` starts. */
export function after(text: string, at: number): number {
  return at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
}

/** The characters that `spanFor` chooses, given their number. */
export function cut(text: string, spanFor: (length: number) => Span): string {
  const length = lengthOf(text);
  const [start, end] = spanFor(length);
  if (length === text.length) return text.slice(start, end);
  const skip = (from: number, count: number): number => {
    let at = from;
    for (let i = 0; i < count; i++) at = after(text, at);
    return at;
  };
  const first = skip(0, start);
  return text.slice(first, skip(first, end - start));
}

export function checkLength(length: number): void {
  if (length <= LONGEST_STRING) return;
  throw new LimitError(
    `Padding or repeating would make a string of ${length} characters, and the limit is ${LONGEST_STRING}. Ask for fewer.`,
  );
}

/** The text without the characters at its start, its end or both that are `unwanted`. */
export function strip(text: string, ends: 'start' | 'end' | 'both', unwanted: (char: string) => boolean): string {
  let [start, end] = [0, text.length];
  while (ends !== 'end' && start < end && unwanted(text.slice(start, after(text, start)))) start = after(text, start);
  while (ends !== 'start' && start < end) {
    const last = text.codePointAt(end - 2)! > 0xffff ? end - 2 : end - 1;
    if (!unwanted(text.slice(last, end))) break;
    end = last;
  }
  return text.slice(start, end);
}

/** Unicode's white space, which differs a little from JavaScript's. */
export function isWhiteSpace(char: string): boolean {
  return /\p{White_Space}/u.test(char);
}
