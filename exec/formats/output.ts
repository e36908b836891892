/** Where the bytes of an encoder go. */
import { pathOf, replaceFile } from '../host/files.js';
import { joinBytes } from './bytes.js';

/**
 * Writes the pieces to a file, which is replaced only once they are all there, or with no path gives them as one array.
 * Each piece is written before the next is asked for, and must not be changed afterwards.
 */
export async function writeTo(
  path: string | URL | undefined,
  bytes: AsyncIterable<Uint8Array>,
): Promise<Uint8Array | undefined> {
  if (path !== undefined) {
    await replaceFile(pathOf(path), bytes);
    return undefined;
  }
  const pieces: Uint8Array[] = [];
  for await (const piece of bytes) pieces.push(piece);
  return joinBytes(pieces);
}
