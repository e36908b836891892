// Tables of packed keys. A key is `stride` 64-bit words. Keys get ids in the order in which they are added, and
// `stored` holds them by id. A row whose `eligible` byte is 0 gets id -1, as does an unknown key unless `fresh` is given:
// then the key is added, and its row is listed there. Both lookups give the table's new size.
import { get, isValid, loadQuad, put } from './access';
import { absorb, digest } from './mix';
import { BLOCK_ROWS, CACHED_SLOTS, warmEntries } from './warm';

function pack<T extends number>(
  values: usize,
  valid: usize,
  n: usize,
  base: i64,
  shift: u64,
  stride: usize,
  words: usize,
): void {
  // The field at shift 0 starts its word, which saves clearing the words first.
  const kept: u64 = shift == 0 ? 0 : -1;
  if (valid == 0 && shift == 0) {
    for (let i: usize = 0; i < n; i++) put<i64>(words, i * stride, <i64>get<T>(values, i) - base);
    return;
  }
  for (let i: usize = 0; i < n; i++) {
    const present: u64 = valid == 0 ? -1 : -(<u64>load<u8>(valid + i));
    const field = <u64>(<i64>get<T>(values, i) - base) & present;
    put<u64>(words, i * stride, (get<u64>(words, i * stride) & kept) | (field << shift));
  }
}

/** Puts each value, less `base`, into its row's word at `shift`. A null puts 0. */
export function packField(
  width: u32,
  values: usize,
  valid: usize,
  n: usize,
  base: i64,
  shift: u32,
  stride: usize,
  words: usize,
): void {
  if (width == 1) pack<i8>(values, valid, n, base, shift, stride, words);
  else if (width == 2) pack<i16>(values, valid, n, base, shift, stride, words);
  else if (width == 4) pack<i32>(values, valid, n, base, shift, stride, words);
  else pack<i64>(values, valid, n, base, shift, stride, words);
}

export function unpackField(words: usize, stride: usize, n: usize, base: i64, shift: u32, mask: u64, out: usize): void {
  for (let i: usize = 0; i < n; i++) put<i64>(out, i, <i64>((get<u64>(words, i * stride) >> shift) & mask) + base);
}

/** Clears `eligible` for the valid 64-bit values that are more than `span` above `base`, or below it. */
export function excludeOutside(values: usize, valid: usize, n: usize, base: i64, span: u64, eligible: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const inside = <u32>(<u64>(get<i64>(values, i) - base) <= span) | <u32>!isValid(valid, i);
    store<u8>(eligible + i, load<u8>(eligible + i) & inside);
  }
}

function packSmall<T>(values: usize, valid: usize, n: usize, base: i32, shift: u32, keys: usize): void {
  const bases = i32x4.splat(base);
  for (let i: usize = 0; i < n; i += 4) {
    let field = i32x4.sub(inline.always(loadQuad<T>(values + i * sizeof<T>())), bases);
    if (valid != 0) field = v128.and(field, i32x4.neg(inline.always(loadQuad<i8>(valid + i))));
    if (shift != 0) field = v128.or(v128.load(keys + i * 4), i32x4.shl(field, shift));
    v128.store(keys + i * 4, field);
  }
}

/** Like `packField`, for keys that fit in 32 bits. */
export function packSmallField(
  width: u32,
  values: usize,
  valid: usize,
  n: usize,
  base: i64,
  shift: u32,
  keys: usize,
): void {
  if (width == 1) packSmall<i8>(values, valid, n, <i32>base, shift, keys);
  else if (width == 2) packSmall<i16>(values, valid, n, <i32>base, shift, keys);
  else if (width == 4) packSmall<i32>(values, valid, n, <i32>base, shift, keys);
  else packSmall<i64>(values, valid, n, <i32>base, shift, keys);
}

/** Looks up four keys, and gives whether all are known. */
function lookUpFour(keys: usize, slots: usize, ids: usize): bool {
  let found = v128.load32_zero(slots + (load<u32>(keys) << 2));
  found = v128.load32_lane(slots + (load<u32>(keys, 4) << 2), found, 1);
  found = v128.load32_lane(slots + (load<u32>(keys, 8) << 2), found, 2);
  found = v128.load32_lane(slots + (load<u32>(keys, 12) << 2), found, 3);
  v128.store(ids, found);
  return i32x4.bitmask(found) == 0;
}

/** For 32-bit keys so small that each has a slot of its own, holding its id or -1. */
export function lookUpDirect(
  keys: usize,
  eligible: usize,
  n: usize,
  slots: usize,
  stored: usize,
  size: u32,
  fresh: usize,
  ids: usize,
): u32 {
  for (let i: usize = 0; i < n; i++) {
    if (eligible == 0) {
      while (i + 4 < n && (inline.always(lookUpFour(keys + i * 4, slots, ids + i * 4)) || fresh == 0)) i += 4;
    }
    let id = -1;
    if (isValid(eligible, i)) {
      const key = get<u32>(keys, i);
      id = get<i32>(slots, key);
      if (fresh != 0 && id < 0) {
        id = size++;
        put<i32>(slots, key, id);
        put<u64>(stored, id, key);
        store<u32>(fresh, <u32>i);
        fresh += 4;
      }
    }
    put<i32>(ids, i, id);
  }
  return size;
}

function sameKey(a: usize, b: usize, stride: usize): bool {
  let difference = load<u64>(a) ^ load<u64>(b);
  for (let w: usize = 1; w < stride; w++) difference |= get<u64>(a, w) ^ get<u64>(b, w);
  return difference == 0;
}

/** For any keys, in an open-addressed table whose slots are like those of a string pool. */
export function lookUpHashed(
  words: usize,
  stride: usize,
  eligible: usize,
  n: usize,
  slots: usize,
  mask: u32,
  stored: usize,
  size: u32,
  fresh: usize,
  ids: usize,
): u32 {
  const keyBytes = stride << 3;
  for (let i: usize = 0; i < n; i++) {
    let state: u64 = 0;
    for (let w: usize = 0; w < stride; w++) state = inline.always(absorb(state, get<u64>(words, i * stride + w)));
    put<u32>(ids, i, inline.always(digest(state)));
  }
  for (let i: usize = 0; i < n; i++) {
    if (mask > CACHED_SLOTS && i % BLOCK_ROWS == 0) {
      warmEntries(ids + i * 4, min(BLOCK_ROWS, n - i), slots, mask, stored, keyBytes);
    }
    let id = -1;
    if (isValid(eligible, i)) {
      const key = words + i * keyBytes;
      const hash = get<u32>(ids, i);
      let at = hash & mask;
      while (true) {
        const slot = get<u64>(slots, at);
        id = <i32>(slot >> 32) - 1;
        if (id < 0 || (<u32>slot == hash && inline.always(sameKey(stored + <usize>id * keyBytes, key, stride)))) break;
        at = (at + 1) & mask;
      }
      if (id < 0 && fresh != 0) {
        id = size++;
        for (let w: usize = 0; w < stride; w++) put<u64>(stored + <usize>id * keyBytes, w, get<u64>(key, w));
        put<u64>(slots, at, ((<u64>size) << 32) | hash);
        store<u32>(fresh, <u32>i);
        fresh += 4;
      }
    }
    put<i32>(ids, i, id);
  }
  return size;
}
