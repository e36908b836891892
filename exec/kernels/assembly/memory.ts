// JavaScript fills and moves shared memory an element at a time. These do it at full speed.

export function copyBytes(to: usize, from: usize, length: usize): void {
  memory.copy(to, from, length);
}

export function fillBytes(to: usize, value: u8, length: usize): void {
  memory.fill(to, value, length);
}

/** Repeats the element of `width` bytes at `value`. */
export function repeatValue(width: u32, value: usize, n: usize, out: usize): void {
  let lanes = v128.load(value);
  if (width == 1) lanes = v128.load8_splat(value);
  else if (width == 2) lanes = v128.load16_splat(value);
  else if (width == 4) lanes = v128.load32_splat(value);
  else if (width == 8) lanes = v128.load64_splat(value);
  for (let i: usize = 0; i < n * width; i += 16) v128.store(out + i, lanes);
}

export function sequence32(start: i32, n: usize, out: usize): void {
  let lanes = i32x4.add(i32x4.splat(start), i32x4(0, 1, 2, 3));
  for (let i: usize = 0; i < n * 4; i += 16) {
    v128.store(out + i, lanes);
    lanes = i32x4.add(lanes, i32x4.splat(4));
  }
}

export function sequence64(start: i64, n: usize, out: usize): void {
  let lanes = i64x2.add(i64x2.splat(start), i64x2(0, 1));
  for (let i: usize = 0; i < n * 8; i += 16) {
    v128.store(out + i, lanes);
    lanes = i64x2.add(lanes, i64x2.splat(2));
  }
}
