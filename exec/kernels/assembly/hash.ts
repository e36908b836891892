// Hashes of values, which are the same in every thread whatever the width or encoding of a column.
import { get, isValid, lengthOf, put, startOf } from './access';
import { absorb, digest, hashOfBytes } from './mix';

export function hashText(offsets: usize, bytes: usize, n: usize, out: usize): void {
  for (let i: usize = 0; i < n; i++) {
    put<u32>(out, i, inline.always(hashOfBytes(bytes + startOf(offsets, i), lengthOf(offsets, i))));
  }
}

/** Mixes 64-bit integers into the hashes of their rows. */
export function mixHashes(values: usize, valid: usize, n: usize, hashes: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const value = isValid(valid, i) ? get<u64>(values, i) : 0x5bd1e995;
    // The offset keeps these hashes apart from those by which a table places the same keys.
    const state = ((<u64>get<u32>(hashes, i)) << 32) | 0x27d4eb2f;
    put<u32>(hashes, i, inline.always(digest(inline.always(absorb(state, value)))));
  }
}

/** Turns each hash into a number below `count`. */
export function reduceHashes(hashes: usize, n: usize, count: u32): void {
  for (let i: usize = 0; i < n; i++) put<u32>(hashes, i, <u32>((<u64>get<u32>(hashes, i) * <u64>count) >> 32));
}
