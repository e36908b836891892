/** The decompressors that the host has built in. Each throws rather than give more than `size` bytes. */
import { brotliDecompressSync, constants, gunzipSync, type ZlibOptions } from 'node:zlib';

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
