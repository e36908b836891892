/** Where a result goes, and in which format. */
import { compressed, compressionNamed } from '../../exec/formats/compression.js';
import { encodeCsv } from '../../exec/formats/csv/index.js';
import { type Encoder, encoderFor } from '../../exec/formats/detect.js';
import { encodeJson } from '../../exec/formats/json/write.js';
import { writeTo } from '../../exec/formats/output.js';
import { drainQuery } from '../../exec/runtime/query.js';
import { ParseError } from '../../planner/errors.js';
import { terminalWidth } from '../display/inspect.js';
import type { DisplayOptions } from '../display/options.js';
import type { LazyFrame } from '../lazy/lazy-frame.js';
import { encodeMarkdown, encodeTable } from './for-reading.js';

export const FORMATS = ['table', 'csv', 'json', 'ndjson', 'markdown'] as const;
type Format = (typeof FORMATS)[number];

export interface OutputFlags {
  readonly format?: Format;
  readonly output?: string;
  readonly threads?: number;
  readonly maxRows?: number;
}

const TERMINAL_ROWS = 40;
/** Output is held back until there is this much, so that a query that fails early prints nothing and can start again. */
const HELD_BYTES = 1 << 16;

/** Runs the query into a file or onto standard output. It goes no faster than its reader. */
export async function output(frame: LazyFrame, flags: OutputFlags): Promise<void> {
  const encode = encoderOf(flags);
  await drainQuery(frame.query, { threads: flags.threads }, (stream) => write(encode(stream), flags));
}

export async function outputText(text: string, flags: OutputFlags): Promise<void> {
  async function* bytes(): AsyncIterable<Uint8Array> {
    yield new TextEncoder().encode(`${text}\n`);
  }
  await write(bytes(), flags);
}

function encoderOf({ format: given, output: path, maxRows }: OutputFlags): Encoder {
  const onTerminal = path === undefined && process.stdout.isTTY;
  const byDefault = path === undefined ? (onTerminal ? 'table' : 'csv') : /\.md$/i.test(path) ? 'markdown' : undefined;
  switch (given ?? byDefault) {
    case 'table': {
      const limits: DisplayOptions = onTerminal
        ? { maxWidth: terminalWidth() }
        : { maxWidth: Infinity, maxCellWidth: Infinity };
      return (stream) =>
        encodeTable(stream, { ...limits, maxRows: maxRows ?? (onTerminal ? TERMINAL_ROWS : Infinity) });
    }
    case 'csv':
      return encodeCsv;
    case 'json':
      return encodeJson;
    case 'ndjson':
      return (stream) => encodeJson(stream, { layout: 'lines' });
    case 'markdown':
      return encodeMarkdown;
    case undefined:
      return encoderFor(path!);
  }
}

async function write(pieces: AsyncIterable<Uint8Array>, { output: path }: OutputFlags): Promise<void> {
  await (path === undefined ? print(pieces) : writeTo(path, compressed(pieces, compressionNamed(path))));
}

async function print(pieces: AsyncIterable<Uint8Array>): Promise<void> {
  const held: Uint8Array[] = [];
  let total = 0;
  const flush = async (): Promise<void> => {
    for (const piece of held.splice(0)) await new Promise((written) => process.stdout.write(piece, written));
  };
  try {
    for await (const piece of pieces) {
      held.push(piece);
      total += piece.length;
      if (total >= HELD_BYTES) await flush();
    }
  } catch (error) {
    // A scan that guessed a dtype wrong would start again and repeat what has been printed. It knows only its own error.
    throw total >= HELD_BYTES && error instanceof ParseError ? new ParseError(error.message) : error;
  }
  await flush();
}
