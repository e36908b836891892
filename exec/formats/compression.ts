/** gzip and zstd around a whole file. Both ways they work a piece at a time. */
import { FormatError, LazuliError, messageOf } from '../../planner/errors.js';
import { type Bytes, joinBytes, readRange } from './bytes.js';
import { gathered } from './gathered.js';

export const COMPRESSIONS = ['none', 'gzip', 'zstd'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

/** How a text format is compressed. */
export interface CompressionOptions {
  /** By default gzip if the path ends in `.gz`, zstd if in `.zst`, and otherwise none. */
  readonly compression?: Compression;
}

type Pieces = AsyncIterable<Uint8Array>;

interface Wrapper {
  readonly name: Compression;
  readonly magic: RegExp;
  readonly suffix: RegExp;
  inflate(pieces: Iterable<Uint8Array>): Pieces;
  deflate(pieces: Pieces): Pieces;
}

const STEP_BYTES = 1 << 18;
const ZSTD_FRAME_BYTES = 1 << 22;
/** What inflates to more than this goes to a temporary file. */
const MOST_HELD_BYTES = 1 << 23;

const WRAPPERS: readonly Wrapper[] = [
  {
    name: 'gzip',
    magic: /^1f8b/,
    suffix: /\.gz$/i,
    inflate: async function* (pieces) {
      yield* (await import('../host/inflate.js')).gunzipPieces(pieces);
    },
    deflate: async function* (pieces) {
      yield* (await import('../host/inflate.js')).gzipPieces(pieces);
    },
  },
  // Parallel compressors begin with a frame that is to be skipped.
  { name: 'zstd', magic: /^(?:28b52ffd|5.2a4d18)/, suffix: /\.zstd?$/i, inflate: inflateZstd, deflate: deflateZstd },
];

/** The name that a file would have if it were not compressed. */
export function uncompressedName(path: string): string {
  return WRAPPERS.reduce((name, { suffix }) => name.replace(suffix, ''), path);
}

export function compressionNamed(path: string | URL | undefined): Compression {
  return WRAPPERS.find(({ suffix }) => suffix.test(String(path)))?.name ?? 'none';
}

export function compressed(pieces: Pieces, compression: Compression): Pieces {
  return WRAPPERS.find(({ name }) => name === compression)?.deflate(pieces) ?? pieces;
}

/** What the input holds, if its first bytes say that it is compressed, and otherwise itself. Formats need to seek, so all of it is inflated. */
export async function decompressed(bytes: Bytes): Promise<Bytes> {
  const head = Array.from(readRange(bytes, 0, Math.min(bytes.size, 4)), (byte) => byte.toString(16).padStart(2, '0'));
  const wrapper = WRAPPERS.find(({ magic }) => magic.test(head.join('')));
  if (!wrapper) return bytes;
  try {
    return await gathered(bytes.name, wrapper.inflate(stepsOf(bytes)), MOST_HELD_BYTES);
  } catch (cause) {
    if (cause instanceof LazuliError) throw cause;
    const fault = `its ${wrapper.name} data is damaged or cut short (${messageOf(cause)})`;
    throw new FormatError(`Cannot read '${bytes.name}': ${fault}.`, { cause });
  }
}

function* stepsOf(bytes: Bytes): Generator<Uint8Array> {
  for (let at = 0; at < bytes.size; at += STEP_BYTES) yield readRange(bytes, at, Math.min(bytes.size, at + STEP_BYTES));
}

async function* inflateZstd(pieces: Iterable<Uint8Array>): Pieces {
  const { ZSTDDecoder } = await import('zstddec/stream');
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // The decoder does not report damage, but gives nothing for ever. Each sound step takes in a byte at least.
  let idleSteps = 0;
  function* counted(): Generator<Uint8Array> {
    for (const piece of pieces) {
      idleSteps = 0;
      yield piece;
    }
  }
  for (const piece of decoder.decodeStreaming(counted())) {
    if (piece.length > 0) yield piece;
    else if (++idleSteps > STEP_BYTES) throw new Error('a block cannot be decoded');
  }
}

/** Frames that follow one another are one file. The library's own streaming has one state for all who use it. */
async function* deflateZstd(pieces: Pieces): Pieces {
  const zstd = await (await import('@hpcc-js/wasm-zstd')).Zstd.load();
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if (size >= ZSTD_FRAME_BYTES) {
      yield zstd.compress(joinBytes(held.splice(0)));
      size = 0;
    }
    held.push(piece);
    size += piece.length;
  }
  yield zstd.compress(joinBytes(held));
}
