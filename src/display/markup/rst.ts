import { escapeControls, padTo, widthOf } from '../text.js';
import type { Grid } from './grid.js';

/** Inline markup, the underscore that ends a reference, and the colons that start a literal block. */
const SPECIAL = /[\\*`|]|_(?![\p{L}\p{N}])|(?<=:):$/gu;
/** Each cell is a document, in which this could start a list, a directive or a rule. */
const STARTS_BLOCK = /^(?!-\d)[^\p{L}\p{N}]|^\w+[.)](\s|$)/u;

/** A grid table in reStructuredText. */
export function rstTable({ head, body, numeric }: Grid): string {
  if (numeric.length === 0) return '';
  const rows = [...head, ...body].map((row) => row.map(escaped));
  const widths = numeric.map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 1));
  const rule = (stroke: string): string => `+${widths.map((width) => stroke.repeat(width + 2)).join('+')}+\n`;
  const [plain, double] = [rule('-'), rule('=')];
  const lines = rows.map((row, i) => {
    const cells = row.map((text, column) => padTo(text, widths[column], numeric[column] ? 'right' : 'left'));
    // A table cannot end with its head.
    return `| ${cells.join(' | ')} |\n${i === head.length - 1 && body.length > 0 ? double : plain}`;
  });
  return plain + lines.join('');
}

function escaped(given: string): string {
  const text = escapeControls(given).replace(SPECIAL, '\\$&');
  return STARTS_BLOCK.test(text) ? `\\ ${text}` : text;
}
