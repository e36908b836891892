/** The codecs that the host has built in. Those that take a `size` throw rather than give more bytes than that. */
import { pipeline } from 'node:stream';
import { brotliDecompressSync, constants, createGunzip, createGzip, gunzipSync, type ZlibOptions } from 'node:zlib';

function limits(size: number): ZlibOptions {
  // A chunk with a byte to spare takes the whole output, so nothing has to be joined.
  return { maxOutputLength: size, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) };
}

export function inflateGzip(bytes: Uint8Array, size: number): Uint8Array {
  return gunzipSync(bytes, limits(size));
}

export function inflateBrotli(bytes: Uint8Array, size: number): Uint8Array {
  return brotliDecompressSync(bytes, limits(size));
}

const STREAMING: ZlibOptions = { chunkSize: 1 << 20 };

/** A pipeline's errors reach whoever reads its end. */
const leaveToReader = (): void => {};

export function gunzipPieces(pieces: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return pipeline(pieces, createGunzip(STREAMING), leaveToReader);
}

export function gzipPieces(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return pipeline(pieces, createGzip(STREAMING), leaveToReader);
}
