/** What users may hand to a reader, and how it becomes `Bytes`. */
import { FormatError, LazuliError, messageOf } from '../../planner/errors.js';
import { allocate } from '../column/buffers.js';
import { findFile, pathOf, readWholeFile } from '../host/files.js';
import { type Bytes, joinBytes } from './bytes.js';
import type { Table, TableRef } from './table.js';
import { unite } from './united.js';

/** One file: a path, a `file:` URL, its bytes, or a web or Node stream of them. */
export type SingleInput =
  string | URL | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** What to read. A list reads as its parts in order, with their columns united by name. */
export type Input = SingleInput | readonly SingleInput[];

type Opener = () => Promise<Bytes>;

/** A source that reads `input` in the format that `openTable` understands. */
export function inputRef(input: Input, openTable: (bytes: Bytes) => Table | Promise<Table>): TableRef {
  const parts: readonly SingleInput[] = Array.isArray(input) ? input : [input];
  if (parts.length === 0) throw new FormatError('The list of files to read is empty.');
  const openers = parts.map(openerFor);
  return {
    kind: 'sourceRef',
    async open(): Promise<Table> {
      const tables: Table[] = [];
      for (const open of openers) tables.push(await openTable(await open()));
      return unite(tables);
    },
  };
}

/** Bytes are copied at once. A file is looked up on each call, and a stream is read on the first and remembered. */
function openerFor(input: SingleInput): Opener {
  if (typeof input === 'string' || input instanceof URL) return fileOpener(pathOf(input));
  if (ArrayBuffer.isView(input) || input instanceof ArrayBuffer) {
    const bytes = inMemory('<bytes>', [viewOf(input)]);
    return async () => bytes;
  }
  if (input instanceof Blob) {
    const name = 'name' in input && typeof input.name === 'string' ? input.name : '<blob>';
    return once(() => drain(name, input.stream()));
  }
  if (Symbol.asyncIterator in Object(input)) return once(() => drain('<stream>', input));
  throw new LazuliError(
    `Cannot read from ${input === null ? 'null' : `a value of type ${typeof input}`}. ` +
      'Give a path, a file: URL, a Uint8Array, a Blob, a stream, or a list of them.',
  );
}

function fileOpener(path: string): Opener {
  let piped: Bytes | undefined;
  return async () => {
    const file = await findFile(path);
    if (file) return { name: path, size: file.size, home: file };
    piped ??= inMemory(path, [await readWholeFile(path)]);
    return piped;
  };
}

async function drain(name: string, stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>): Promise<Bytes> {
  const pieces: Uint8Array[] = [];
  try {
    for await (const piece of stream as AsyncIterable<unknown>) {
      // A Node stream with an encoding gives strings. Bytes are copied, since a producer may reuse its buffer.
      if (typeof piece === 'string') pieces.push(new TextEncoder().encode(piece));
      else if (ArrayBuffer.isView(piece) || piece instanceof ArrayBuffer) pieces.push(viewOf(piece).slice());
      else throw new TypeError(`it gave a value of type ${typeof piece} in place of bytes`);
    }
  } catch (cause) {
    throw new FormatError(`Cannot read '${name}': ${messageOf(cause)}.`, { cause });
  }
  return inMemory(name, pieces);
}

function inMemory(name: string, pieces: readonly Uint8Array[]): Bytes {
  const home = joinBytes(pieces, allocate);
  return { name, size: home.length, home };
}

function viewOf(data: ArrayBufferView | ArrayBuffer): Uint8Array {
  return data instanceof ArrayBuffer
    ? new Uint8Array(data)
    : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

function once(open: Opener): Opener {
  let opened: Promise<Bytes> | undefined;
  return () => {
    opened ??= open();
    return opened;
  };
}
