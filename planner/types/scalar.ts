/**
 * An exact integer: a `number` while it is safe, a `bigint` beyond. Each value has one form, so `===` compares them,
 * and ordinary data never allocates a bigint.
 */
export type Int = number | bigint;

/**
 * One value as the engine sees it. What it means follows from its dtype:
 *
 *   bool                   boolean
 *   integers               Int
 *   decimal                Int, the digits without the point
 *   floats                 number
 *   date                   Int, days since 1970
 *   time                   Int, nanoseconds since midnight
 *   timestamp, duration    Int, a count of the dtype's unit
 *   category               Int, the position among the categories
 *   string, binary         string, Uint8Array
 *   list, struct           an array of the items, or of the fields in order
 *   map                    an array of [key, value] pairs
 *   object                 a Boxed
 */
export type Scalar = null | boolean | number | bigint | string | Uint8Array | Boxed | readonly Scalar[];

/** A JavaScript value that the engine carries without looking at it. */
export interface Boxed {
  readonly boxed: unknown;
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function toInt(value: bigint): Int {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function addInts(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return toInt(BigInt(a) + BigInt(b));
}

export function multiplyInts(a: Int, b: Int): Int {
  // Adding zero turns -0 into 0.
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return toInt(BigInt(a) * BigInt(b));
}

/** The quotient rounded down, and the remainder, which is never negative. `divisor` must be positive. */
export function floorDivide(value: Int, divisor: number): [quotient: Int, remainder: number] {
  if (typeof value === 'number') {
    const rest = value % divisor;
    const quotient = (value - rest) / divisor;
    return rest < 0 ? [quotient - 1, rest + divisor] : [quotient + 0, rest + 0];
  }
  const big = BigInt(divisor);
  const remainder = ((value % big) + big) % big;
  return [toInt((value - remainder) / big), Number(remainder)];
}

/** The quotient, with halves rounded away from zero. `divisor` must be positive. */
export function divideRounded(value: bigint, divisor: bigint): bigint {
  const half = divisor / 2n;
  return (value < 0n ? value - half : value + half) / divisor;
}

export function powerOfTen(exponent: number): Int {
  return toInt(10n ** BigInt(exponent));
}

/** Orders strings by code point, as their UTF-8 bytes are ordered. `<` would order them by UTF-16 unit. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** The order of two values of one dtype. NaN equals itself and follows all numbers; null follows everything. */
export function compareScalars(a: Scalar, b: Scalar): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'string') return compareStrings(a, b as string);
  if (typeof a === 'object') return compareSequences(a as ArrayLike<Scalar>, b as ArrayLike<Scalar>);
  if (a < (b as typeof a)) return -1;
  if (a > (b as typeof a)) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function compareSequences(a: ArrayLike<Scalar>, b: ArrayLike<Scalar>): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const order = compareScalars(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
