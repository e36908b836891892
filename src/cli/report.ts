import { LazuliError, messageOf } from '../../planner/errors.js';
import { withoutSecrets } from '../../planner/secrets.js';
import { escapeControls } from '../display/text.js';

/** What the command says of an error. It has no stack. */
export function describeError(error: unknown): string {
  return forTerminal(error instanceof LazuliError ? `${error.name}: ${error.message}` : messageOf(error));
}

/** A message may quote a file, whose bytes must not drive the terminal. */
export function forTerminal(message: string): string {
  return withoutSecrets(message).replace(/[^\n\t]+/g, escapeControls);
}
