/** Tables in GitHub's Markdown. */
import { escapeControls } from '../text.js';
import type { Grid } from './grid.js';

// An underscore inside a word means nothing.
const SPECIAL = /[\\|<*`[~&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** It has room for only one row of headers, so the levels of a hierarchy share that. */
export function markdownHead({ head, numeric }: Grid): string {
  const headers = numeric.map((_, column) =>
    head
      .map((row) => row[column])
      .filter(Boolean)
      .join(' / '),
  );
  return line(headers.map(escaped)) + line(numeric.map((isNumeric) => (isNumeric ? '---:' : '---')));
}

export function markdownBody({ body }: Grid): string {
  return body.map((row) => line(row.map(escaped))).join('');
}

function line(cells: readonly string[]): string {
  return cells.length === 0 ? '' : `| ${cells.join(' | ')} |\n`;
}

function escaped(text: string): string {
  return escapeControls(text.replace(SPECIAL, '\\$&').replace(/\r\n?|\n/g, '<br>'));
}
