// Summaries of moving frames, in constant time for each row however wide they are. A frame is split in two: the summary
// of every tail of its front part is stored, and that of its back part grows. When the front runs out, the back becomes
// it. Nothing is ever subtracted, so a NaN or a huge value leaves no trace once it is out of the frame.
//
// A summary's type says what it is: f64 a sum, v128 a mean and the sum of squared deviations from it, and i32 the first
// row with the greatest 64-bit key, taken after `flip`.
import { get, put } from './access';

function ofNothing<T>(): T {
  if (isVector<T>()) return <T>f64x2.splat(0);
  else return isFloat<T>() ? <T>0 : <T>-1;
}

function ofRow<T>(values: usize, row: i32): T {
  // An infinity or a NaN has no deviation.
  if (isVector<T>()) return <T>f64x2(get<f64>(values, row), get<f64>(values, row) * 0);
  else return isFloat<T>() ? <T>get<f64>(values, row) : <T>row;
}

function joinMoments(a: v128, aRows: i32, b: v128, bRows: i32): v128 {
  if (aRows == 0 || bRows == 0) return aRows == 0 ? b : a;
  const share = <f64>bRows / <f64>(aRows + bRows);
  const gap = f64x2.extract_lane(b, 0) - f64x2.extract_lane(a, 0);
  return f64x2.add(a, f64x2(gap * share, f64x2.extract_lane(b, 1) + gap * gap * <f64>aRows * share));
}

function joinLeaders(a: i32, b: i32, keys: usize, flip: i64): i32 {
  if ((a | b) < 0) return max(a, b);
  return select<i32>(b, a, (get<i64>(keys, b) ^ flip) > (get<i64>(keys, a) ^ flip));
}

/** The rows of `a` come before those of `b`. */
function join<T>(a: T, aRows: i32, b: T, bRows: i32, values: usize, flip: i64): T {
  if (isVector<T>()) return <T>inline.always(joinMoments(<v128>a, aRows, <v128>b, bRows));
  else if (isFloat<T>()) return <T>(<f64>a + <f64>b);
  else return <T>inline.always(joinLeaders(<i32>a, <i32>b, values, flip));
}

function slide<T>(values: usize, flip: i64, starts: usize, ends: usize, n: usize, tails: usize, out: usize): void {
  let low = 0;
  let middle = 0;
  let high = 0;
  let back = ofNothing<T>();
  for (let frame: usize = 0; frame < n; frame++) {
    const start = get<i32>(starts, frame);
    const end = get<i32>(ends, frame);
    if (start >= high || start < low || end < high) {
      back = ofNothing<T>();
      low = middle = high = start;
    } else if (start > middle) {
      let tail = ofNothing<T>();
      for (let row = high - 1; row >= start; row--) {
        tail = inline.always(join<T>(ofRow<T>(values, row), 1, tail, high - 1 - row, values, flip));
        store<T>(tails + <usize>row * sizeof<T>(), tail);
      }
      back = ofNothing<T>();
      low = start;
      middle = high;
    }
    for (; high < end; high++)
      back = inline.always(join<T>(back, high - middle, ofRow<T>(values, high), 1, values, flip));

    let whole = back;
    if (start < middle)
      whole = inline.always(join<T>(get<T>(tails, start), middle - start, back, high - middle, values, flip));
    if (isVector<T>()) {
      put<f64>(out, frame, f64x2.extract_lane(<v128>whole, 0));
      put<f64>(out, n + frame, f64x2.extract_lane(<v128>whole, 1));
    } else put<T>(out, frame, whole);
  }
}

/** `tails` is room for a summary for each value. */
export function slideSums(values: usize, starts: usize, ends: usize, n: usize, tails: usize, out: usize): void {
  slide<f64>(values, 0, starts, ends, n, tails, out);
}

/** Gives the `n` means, and after them the `n` sums of squares. */
export function slideMoments(values: usize, starts: usize, ends: usize, n: usize, tails: usize, out: usize): void {
  slide<v128>(values, 0, starts, ends, n, tails, out);
}

/** Gives -1 for an empty frame. */
export function slideLeaders(
  keys: usize,
  flip: i64,
  starts: usize,
  ends: usize,
  n: usize,
  tails: usize,
  out: usize,
): void {
  slide<i32>(keys, flip, starts, ends, n, tails, out);
}
