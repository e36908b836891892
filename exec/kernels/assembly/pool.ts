// A pool of distinct strings. A slot of its table holds a hash and, above it, an id plus one; 0 is an empty slot.
import { copyShort, get, isValid, lengthOf, put, sameBytes, startOf } from './access';
import { BLOCK_ROWS, CACHED_SLOTS, warmStrings } from './warm';

/**
 * Writes each string's id in the pool. One that is not there is added if `insert`, and otherwise gets -1; a null gets 0.
 * Gives the pool's new size.
 */
export function internText(
  offsets: usize,
  bytes: usize,
  valid: usize,
  hashes: usize,
  n: usize,
  slots: usize,
  mask: u32,
  poolOffsets: usize,
  poolBytes: usize,
  size: u32,
  insert: u32,
  ids: usize,
): u32 {
  for (let i: usize = 0; i < n; i++) {
    if (mask > CACHED_SLOTS && i % BLOCK_ROWS == 0) {
      warmStrings(hashes + i * 4, min(BLOCK_ROWS, n - i), slots, mask, poolOffsets, poolBytes);
    }
    let id = 0;
    if (isValid(valid, i)) {
      const text = bytes + startOf(offsets, i);
      const length = lengthOf(offsets, i);
      const hash = get<u32>(hashes, i);
      let at = hash & mask;
      while (true) {
        const slot = get<u64>(slots, at);
        id = <i32>(slot >> 32) - 1;
        if (id < 0) break;
        if (<u32>slot == hash && lengthOf(poolOffsets, id) == length) {
          if (inline.always(sameBytes(poolBytes + startOf(poolOffsets, id), text, length))) break;
        }
        at = (at + 1) & mask;
      }
      if (id < 0 && insert) {
        id = size++;
        const start = startOf(poolOffsets, id);
        inline.always(copyShort(poolBytes + start, text, length));
        put<u32>(poolOffsets, size, <u32>(start + length));
        put<u64>(slots, at, ((<u64>size) << 32) | hash);
      }
    }
    put<i32>(ids, i, id);
  }
  return size;
}

/** Moves the slots of a table into a larger, empty one. */
export function moveSlots(from: usize, count: usize, slots: usize, mask: u32): void {
  for (let i: usize = 0; i < count; i++) {
    const slot = get<u64>(from, i);
    if (slot == 0) continue;
    let at = <u32>slot & mask;
    while (get<u64>(slots, at) != 0) at = (at + 1) & mask;
    put<u64>(slots, at, slot);
  }
}
