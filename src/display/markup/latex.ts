import { escapeControls } from '../text.js';
import { type Grid, mergedHeaders } from './grid.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // At the start of a row, these would be taken as arguments of the line break before it.
  '[': '{[}',
  '*': '{*}',
};

/** A `tabular` environment, which needs no package. */
export function latexTable(grid: Grid): string {
  if (grid.numeric.length === 0) return '';
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const head = grid.head.map((_, level) =>
    mergedHeaders(grid, level).map(({ text, span }) =>
      span > 1 ? `\\multicolumn{${span}}{c}{${escaped(text)}}` : escaped(text),
    ),
  );
  return [
    `\\begin{tabular}{${grid.numeric.map((isNumeric) => (isNumeric ? 'r' : 'l')).join('')}}`,
    '\\hline',
    ...head.map(line),
    '\\hline',
    ...grid.body.map((row) => line(row.map(escaped))),
    '\\hline',
    '\\end{tabular}\n',
  ].join('\n');
}

function escaped(text: string): string {
  return escapeControls(text).replace(/[\\^~<>|[*{}$&#_%]/g, (special) => ESCAPES[special] ?? `\\${special}`);
}
