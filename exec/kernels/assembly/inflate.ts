// Snappy and LZ4, which both alternate literal bytes with repeats of earlier output. Neither trusts its input.
import { copyShort } from './access';

/** For each distance below 16, the lanes that repeat that many bytes. */
const REPEATS = memory.data(16 * 16, 16);
/** For each distance below 16, its largest multiple that fits in 16. */
const STEPS = memory.data(16);
for (let distance: usize = 1; distance < 16; distance++) {
  for (let lane: usize = 0; lane < 16; lane++) store<u8>(REPEATS + distance * 16 + lane, lane % distance);
  store<u8>(STEPS + distance, 16 - (16 % distance));
}

/** Writes `length` bytes that each equal the one `distance` before, and up to 15 too many. */
function repeat(out: usize, distance: usize, length: usize): void {
  if (distance >= 16) {
    v128.store(out, v128.load(out - distance));
    for (let i: usize = 16; i < length; i += 16) v128.store(out + i, v128.load(out + i - distance));
    return;
  }
  const pattern = i8x16.swizzle(v128.load(out - distance), v128.load(REPEATS + distance * 16));
  const step = <usize>load<u8>(STEPS + distance);
  for (let i: usize = 0; i < length; i += step) v128.store(out + i, pattern);
}

function copyLiteral(out: usize, from: usize, length: usize): void {
  if (length <= 16) v128.store(out, v128.load(from));
  else if (length <= 256) inline.always(copyShort(out, from, length));
  else memory.copy(out, from, length);
}

/** Whether the `n` bytes at `from` were sound Snappy for exactly `size` bytes, which are written at `to`. */
export function inflateSnappy(from: usize, n: usize, to: usize, size: usize): bool {
  const end = from + n;
  const outEnd = to + size;
  let claimed: usize = 0;
  for (let shift: usize = 0; shift < 35; shift += 7) {
    const byte = <usize>load<u8>(from++);
    claimed |= (byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  if (claimed != size) return false;

  let out = to;
  while (from < end) {
    const tag = <usize>load<u8>(from);
    const word = <usize>load<u32>(from, 1);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind == 0) {
      from++;
      if (length > 60) {
        const lengthBytes = length - 60;
        length = (word & (<usize>u32.MAX_VALUE >> (32 - lengthBytes * 8))) + 1;
        from += lengthBytes;
        if (from > end) return false;
      }
      if (length > end - from || length > outEnd - out) return false;
      inline.always(copyLiteral(out, from, length));
      from += length;
    } else {
      // The kinds of repeat come in no order that a branch could learn.
      const near = kind == 1;
      const far = select<usize>(word & 0xffff, word, kind == 2);
      const distance = select<usize>(((tag >> 5) << 8) | (word & 0xff), far, near);
      length = select<usize>(((tag >> 2) & 7) + 4, length, near);
      from += 1 + kind + <usize>(kind == 3);
      if (distance - 1 >= out - to || length > outEnd - out) return false;
      inline.always(repeat(out, distance, length));
    }
    out += length;
  }
  return from == end && out == outEnd;
}

/**
 * Adds an LZ4 block to the `filled` bytes at `to`, where there is room for `size` in all. Gives how many are then
 * filled, or -1 if the block is unsound.
 */
export function inflateLz4(from: usize, n: usize, to: usize, filled: usize, size: usize): f64 {
  const end = from + n;
  const outEnd = to + size;
  let out = to + filled;
  while (from < end) {
    const token = <usize>load<u8>(from++);
    let length = token >> 4;
    for (let more = length == 15; more && from < end; from++) {
      length += load<u8>(from);
      more = load<u8>(from) == 255;
    }
    if (length > end - from || length > outEnd - out) return -1;
    inline.always(copyLiteral(out, from, length));
    from += length;
    out += length;
    if (from == end) return <f64>(out - to);

    const distance = <usize>load<u16>(from);
    from += 2;
    length = (token & 15) + 4;
    for (let more = length == 19; more && from < end; from++) {
      length += load<u8>(from);
      more = load<u8>(from) == 255;
    }
    if (distance - 1 >= out - to || length > outEnd - out) return -1;
    inline.always(repeat(out, distance, length));
    out += length;
  }
  return -1;
}
