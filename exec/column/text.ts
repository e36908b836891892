/** What kernels and readers need of string columns. */
import { LimitError } from '../../planner/errors.js';
import { isResident, pointerTo } from '../kernels/scratch.js';
import type { BytesColumn } from './column.js';

/** The most bytes or items that the offsets of one chunk can span. */
export const MOST_OFFSET = 2 ** 31 - 1;

/** The bytes that the column's rows span. */
export function usedBytes({ offsets, bytes, length }: BytesColumn): Uint8Array {
  return bytes.subarray(offsets[0], offsets[length]);
}

/** Where a kernel finds a column's offsets, and the address that they count from. */
export function textPointers(column: BytesColumn): [offsets: number, bytes: number] {
  const { offsets, bytes, length } = column;
  if (isResident(bytes) || offsets[length] - offsets[0] === bytes.length) return [pointerTo(offsets), pointerTo(bytes)];
  return [pointerTo(offsets), pointerTo(usedBytes(column)) - offsets[0]];
}

export function checkSpan(total: number): number {
  if (total <= MOST_OFFSET) return total;
  throw new LimitError(
    `One step of the query needs ${total} bytes of strings or items of lists in one piece, and the limit is 2 GiB. ` +
      'Try a smaller batchSize, or drop the long column before this step.',
  );
}
