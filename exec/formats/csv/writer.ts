/** Writes CSV: a field is quoted only if it must be, an empty string is `""`, and a null is nothing. */
import { isKind, type NamedDtype } from '../../../planner/types/dtype.js';
import { isNumeric } from '../../../planner/types/traits.js';
import type { Chunk } from '../../column/column.js';
import type { ResultStream } from '../../column/result.js';
import { sliceChunk } from '../../column/slice.js';
import { pointerTo, scratch, withScratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import { checkWritable } from '../writable.js';
import { formatColumn } from './format.js';
import { type CsvWriteOptions, DELIMITERS, writeSettings } from './options.js';

type Settings = Required<CsvWriteOptions>;

const STEP_FIELDS = 1 << 16;
const FEWEST_STEP_ROWS = 64;

/** As in the kernel. */
const FORMULA = /^ *[=+\-@\t\r\n]/;
/** How the lines begin that a reader skips above a table. */
const PREAMBLE = /^(?:#|```|~~~|sep=)/i;

/** The table as UTF-8 text, a piece at a time. The options are checked at once. */
export function encodeCsv(stream: ResultStream, options: CsvWriteOptions = {}): AsyncIterable<Uint8Array> {
  return encodePieces(stream, writeSettings(options));
}

async function* encodePieces(stream: ResultStream, settings: Settings): AsyncIterable<Uint8Array> {
  const { columns, chunks } = stream;
  const { delimiter, header } = settings;
  checkWritable(columns, 'CSV');
  if (header && columns.length > 0) {
    yield new TextEncoder().encode(`${columns.map(({ name }) => quoteName(name, settings)).join(delimiter)}\n`);
  }
  const step = Math.max(FEWEST_STEP_ROWS, Math.floor(STEP_FIELDS / columns.length));
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length && columns.length > 0; start += step) {
      const rows = sliceChunk(chunk, start, Math.min(chunk.length, start + step));
      yield withScratch(() => encodeRows(rows, columns, settings).slice());
    }
  }
}

/** A reader trims a bare name, takes a mark off the first, and looks among them for the delimiter. */
function quoteName(given: string, { delimiter, escapeFormulas }: Settings): string {
  const name = escapeFormulas && FORMULA.test(given) ? `'${given}` : given;
  const marks = ['"', '\r', '\n', delimiter, ...DELIMITERS];
  const isPlain =
    name !== '' && name === name.trim() && !PREAMBLE.test(name) && !marks.some((mark) => name.includes(mark));
  return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
}

function encodeRows({ length, columns }: Chunk, fields: readonly NamedDtype[], settings: Settings): Uint8Array {
  const { delimiter, escapeFormulas } = settings;
  // A reader looks for the delimiter in a lone column too, and a spreadsheet may split at another one than ours.
  const wary = Number(escapeFormulas || columns.length === 1);
  const kernels = wasm();
  const mark = delimiter.charCodeAt(0);
  const allSpans = scratch(BigInt64Array, length * columns.length);
  columns.forEach((column, i) => {
    const { dtype } = fields[i];
    const spans = allSpans.subarray(i * length, (i + 1) * length);
    formatColumn(column, dtype, spans);
    if (isNumeric(dtype) && DELIMITERS.includes(delimiter)) return;
    const quoted = scratch(Uint8Array, kernels.totalSpanLength(spans.byteOffset, length) * 2 + length * 3);
    const guard = Number(escapeFormulas && (dtype === 'string' || dtype === 'binary' || isKind(dtype, 'category')));
    kernels.quoteSpans(spans.byteOffset, pointerTo(column.valid), length, mark, wary, guard, quoted.byteOffset);
  });
  const out = scratch(Uint8Array, kernels.totalSpanLength(allSpans.byteOffset, allSpans.length) + allSpans.length);
  kernels.joinSpans(allSpans.byteOffset, columns.length, length, mark, out.byteOffset);
  return out;
}
