/** Finding where statements end, in text that is still being typed. */
import type { IToken } from 'chevrotain';
import { rawTokens } from './lexer.js';
import { Semicolon } from './tokens.js';

export interface Statements {
  /** Those that a semicolon ends, without it. None is empty. */
  readonly complete: readonly string[];
  /** What comes after them, or `''` if that is only space and comments. */
  readonly rest: string;
}

export function splitStatements(text: string): Statements {
  const { tokens, errors } = rawTokens(text);
  const complete: string[] = [];
  let start: number | undefined;
  for (const { tokenType, startOffset } of tokens) {
    if (tokenType !== Semicolon) start ??= startOffset;
    else if (start !== undefined) {
      complete.push(text.slice(start, startOffset));
      start = undefined;
    }
  }
  const stray = errors.at(0)?.offset;
  const rest = text.slice(start ?? stray ?? text.length);
  // An open quote or comment waits for more. Any other stray character is for the parser to complain of.
  const isSpoilt = stray !== undefined && !`'"/$`.includes(text[stray]) && /;\s*$/.test(rest);
  return isSpoilt ? { complete: [...complete, rest], rest: '' } : { complete, rest };
}

/** The same statements with no comments, and no line ends but those inside quotes. */
export function onOneLine(text: string): string {
  const { tokens, errors } = rawTokens(text);
  if (errors.length > 0) return text.trim().replaceAll('\n', ' ');
  const touches = (before: IToken, { startOffset }: IToken): boolean =>
    before.startOffset + before.image.length === startOffset;
  return tokens.map((token, i) => (i === 0 || touches(tokens[i - 1], token) ? '' : ' ') + token.image).join('');
}
