/** Errors that show a place in SQL text. */
import { ParseError, SchemaError } from '../../errors.js';
import { withoutSecrets } from '../../secrets.js';

/** How many characters of a long line are shown on each side of the place. */
const REACH = 60;

/** Where an offset is: in words, and as its line with a caret under it. */
export function placeOf(whole: string, at: number): { position: string; excerpt: string } {
  const text = withoutSecrets(whole);
  const linesBefore = text.slice(0, at).split(/\r\n?|\n/);
  const before = linesBefore[linesBefore.length - 1];
  const [after] = text.slice(at, at + REACH + 1).split(/[\r\n]/);
  const head = before.length > REACH ? `…${before.slice(-REACH)}` : before;
  const tail = after.length > REACH ? `${after.slice(0, REACH)}…` : after;
  // Tabs stay in the indent, so that the caret lines up whatever their width.
  const indent = head.replace(/[^\t]/gu, ' ');
  return {
    position: `line ${linesBefore.length}, column ${[...before].length + 1}`,
    excerpt: `  ${head}${tail}\n  ${indent}^`,
  };
}

export function syntaxError(text: string, at: number, complaint: string): ParseError {
  const { position, excerpt } = placeOf(text, at);
  return new ParseError(`Syntax error at ${position}. ${withoutSecrets(complaint)}\n${excerpt}`);
}

/** The error for valid SQL that Lazuli cannot run. */
export function unsupported(text: string, at: number, construct: string): ParseError {
  const { position, excerpt } = placeOf(text, at);
  return new ParseError(`Unsupported SQL at ${position}. Lazuli does not support ${construct}.\n${excerpt}`);
}

const placed = new WeakSet<Error>();

/** Runs `bind`. A `SchemaError` from it that shows no place yet comes to show this one. */
export function atPlace<T>(text: string, at: number, bind: () => T): T {
  try {
    return bind();
  } catch (error) {
    throw error instanceof SchemaError && !placed.has(error) ? schemaError(text, at, error.message) : error;
  }
}

export function schemaError(text: string, at: number, message: string): SchemaError {
  const { position, excerpt } = placeOf(text, at);
  const error = new SchemaError(`${withoutSecrets(message)} See ${position}:\n${excerpt}`);
  placed.add(error);
  return error;
}
