// An operand's `step` is all ones for a column, and 0 for a constant, which is repeated to fill 16 bytes.

function compareLanes<T, Less>(a: v128, b: v128): v128 {
  // `Less` is a switch that is settled at compile time: a signed type for `<`, and an unsigned one for `=`.
  if (!isFloat<T>()) return isSigned<Less>() ? v128.lt<T>(a, b) : v128.eq<T>(a, b);
  const bIsNan = f64x2.ne(b, b);
  if (isSigned<Less>()) return v128.or(f64x2.lt(a, b), v128.and(f64x2.eq(a, a), bIsNan));
  return v128.or(f64x2.eq(a, b), v128.and(f64x2.ne(a, a), bIsNan));
}

function compareAt<T, Less>(a: usize, aStep: usize, b: usize, bStep: usize, at: usize): v128 {
  return inline.always(compareLanes<T, Less>(v128.load(a + (at & aStep)), v128.load(b + (at & bStep))));
}

/** Four results, as 32-bit lanes. */
function compareQuad<T, Less>(a: usize, aStep: usize, b: usize, bStep: usize, at: usize): v128 {
  const low = inline.always(compareAt<T, Less>(a, aStep, b, bStep, at));
  if (sizeof<T>() == 4) return low;
  return v128.shuffle<i32>(low, inline.always(compareAt<T, Less>(a, aStep, b, bStep, at + 16)), 0, 2, 4, 6);
}

/** Eight results, as 16-bit lanes. */
function compareOctet<T, Less>(a: usize, aStep: usize, b: usize, bStep: usize, at: usize): v128 {
  if (sizeof<T>() == 2) return inline.always(compareAt<T, Less>(a, aStep, b, bStep, at));
  const low = inline.always(compareQuad<T, Less>(a, aStep, b, bStep, at));
  return i16x8.narrow_i32x4_s(low, inline.always(compareQuad<T, Less>(a, aStep, b, bStep, at + 4 * sizeof<T>())));
}

function compareAll<T, Less>(a: usize, aStep: usize, b: usize, bStep: usize, n: usize, negate: u32, out: usize): void {
  const flip = i8x16.splat(<i8>negate);
  for (let i: usize = 0; i < n; i += 16) {
    const at = i * sizeof<T>();
    let results: v128;
    if (sizeof<T>() == 1) results = inline.always(compareAt<T, Less>(a, aStep, b, bStep, at));
    else {
      const low = inline.always(compareOctet<T, Less>(a, aStep, b, bStep, at));
      const high = inline.always(compareOctet<T, Less>(a, aStep, b, bStep, at + 8 * sizeof<T>()));
      results = i8x16.narrow_i16x8_s(low, high);
    }
    v128.store(out + i, v128.xor(v128.and(results, i8x16.splat(1)), flip));
  }
}

function compare<T>(
  less: u32,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  n: usize,
  negate: u32,
  out: usize,
): void {
  if (less) compareAll<T, i8>(a, aStep, b, bStep, n, negate, out);
  else compareAll<T, u8>(a, aStep, b, bStep, n, negate, out);
}

/** A mask of `a < b` or `a = b`, or of its opposite. Width 0 is for float64, where NaN is the greatest value. */
export function compareNumbers(
  width: u32,
  less: u32,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  n: usize,
  negate: u32,
  out: usize,
): void {
  if (width == 0) compare<f64>(less, a, aStep, b, bStep, n, negate, out);
  else if (width == 1) compare<i8>(less, a, aStep, b, bStep, n, negate, out);
  else if (width == 2) compare<i16>(less, a, aStep, b, bStep, n, negate, out);
  else if (width == 4) compare<i32>(less, a, aStep, b, bStep, n, negate, out);
  else compare<i64>(less, a, aStep, b, bStep, n, negate, out);
}
