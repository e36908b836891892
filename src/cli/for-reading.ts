/** The formats that are for people to read. */
import type { Chunk } from '../../exec/column/column.js';
import type { ResultStream } from '../../exec/column/result.js';
import { type Grid, gridOf } from '../display/markup/grid.js';
import { markdownBody, markdownHead } from '../display/markup/markdown.js';
import type { DisplayOptions } from '../display/options.js';
import { plainSheet } from '../display/sheet.js';
import { renderTable } from '../display/table.js';
import { counted } from '../display/text.js';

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
  yield new TextEncoder().encode(
    `${renderTable(plainSheet({ columns, chunks: first.concat(last) }), title, limits)}\n`,
  );
}

/** A table in GitHub's Markdown. Numbers are set to the right, and a null is an empty cell. */
export async function* encodeMarkdown({ columns, chunks }: ResultStream): AsyncIterable<Uint8Array> {
  const encoder = new TextEncoder();
  const gridFor = (some: readonly Chunk[]): Grid => gridOf(plainSheet({ columns, chunks: some }), { nullText: '' });
  yield encoder.encode(markdownHead(gridFor([])));
  for await (const chunk of chunks) yield encoder.encode(markdownBody(gridFor([chunk])));
}
