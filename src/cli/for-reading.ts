/** The formats that are for people to read. */
import type { Chunk } from '../../exec/column/column.js';
import { getterOf } from '../../exec/column/read.js';
import type { ResultStream } from '../../exec/column/result.js';
import { formatScalar } from '../../planner/types/text.js';
import { isNumeric } from '../../planner/types/traits.js';
import { type DisplayOptions, renderTable } from '../display/table.js';
import { counted, escapeControls } from '../display/text.js';

/** A table in a box. Rows in the middle that it will not show are counted, and then let go. */
export async function* encodeTable(
  { columns, chunks }: ResultStream,
  limits: DisplayOptions & { maxRows: number },
): AsyncIterable<Uint8Array> {
  const first: Chunk[] = [];
  const last: Chunk[] = [];
  let rows = 0;
  let lastRows = 0;
  for await (const chunk of chunks) {
    if (rows <= limits.maxRows) first.push(chunk);
    else {
      last.push(chunk);
      lastRows += chunk.length;
      while (lastRows - last[0].length > limits.maxRows) lastRows -= last.shift()!.length;
    }
    rows += chunk.length;
  }
  const title = `${counted(rows, 'row')} × ${counted(columns.length, 'column')}`;
  yield new TextEncoder().encode(`${renderTable({ columns, chunks: first.concat(last) }, title, limits)}\n`);
}

/** A table in GitHub's Markdown. Numbers are set to the right, and a null is an empty cell. */
export async function* encodeMarkdown({ columns, chunks }: ResultStream): AsyncIterable<Uint8Array> {
  const encoder = new TextEncoder();
  const rule = columns.map(({ dtype }) => (isNumeric(dtype) ? '---:' : '---'));
  yield encoder.encode(markdownRow(columns.map(({ name }) => markdownCell(name))) + markdownRow(rule));
  for await (const chunk of chunks) {
    const getters = columns.map(({ dtype }, i) => getterOf(chunk.columns[i], dtype));
    let text = '';
    for (let row = 0; row < chunk.length; row++) {
      const values = getters.map((get) => get(row));
      text += markdownRow(
        values.map((value, i) => (value === null ? '' : markdownCell(formatScalar(value, columns[i].dtype)))),
      );
    }
    yield encoder.encode(text);
  }
}

function markdownRow(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |\n`;
}

function markdownCell(text: string): string {
  return escapeControls(text.replace(/[\\|<]/g, '\\$&').replace(/\r\n?|\n/g, '<br>'));
}
