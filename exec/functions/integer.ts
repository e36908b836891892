import { ComputeError } from '../../planner/errors.js';
import type { integers } from '../../planner/functions/integer.js';
import type { Call } from '../../planner/functions/row.js';
import type { Dtype } from '../../planner/types/dtype.js';
import { type Int, toInt } from '../../planner/types/scalar.js';
import { boundsOf } from '../../planner/types/traits.js';
import { overflow } from './exact.js';
import { type Impl, type Impls, perRow } from './impl.js';

type Binary<T> = (a: T, b: T) => T;

const is32Bits = (value: Int): value is number => typeof value === 'number' && (value | 0) === value;

/** JavaScript's operators on numbers see only 32 bits, and bigints are slow. */
function inAnyWidth(narrow: Binary<number>, wide: Binary<bigint>): Binary<Int> {
  return (a, b) => (is32Bits(a) && is32Bits(b) ? narrow(a, b) : toInt(wide(BigInt(a), BigInt(b))));
}

export const andBits = inAnyWidth(
  (a, b) => a & b,
  (a, b) => a & b,
);
export const orBits = inAnyWidth(
  (a, b) => a | b,
  (a, b) => a | b,
);
export const xorBits = inAnyWidth(
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

/** The value of a dtype whose bits are all set. */
function allBits(dtype: Dtype): Int {
  const { min, max } = boundsOf(dtype);
  return min < 0n ? -1 : toInt(max);
}

function bitCount({ inputs: [{ dtype }] }: Call): (value: Int) => number {
  const { min, max } = boundsOf(dtype);
  return (value) => {
    let count = 0;
    for (let bits = BigInt(value) & (max - min); bits > 0n; bits &= bits - 1n) count++;
    return count;
  };
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}

function lcm(a: bigint, b: bigint): bigint {
  const product = a * b;
  return product === 0n ? 0n : (product < 0n ? -product : product) / gcd(a, b);
}

function shiftLeft(value: bigint, places: bigint): bigint {
  if (value < 0n || places < 0n)
    throw new ComputeError(`Cannot compute ${value} << ${places}: neither may be negative.`);
  // Any more places overflow just the same.
  return value << (places < 64n ? places : 64n);
}

/** A function whose result is never negative, but may be too large. */
function growing(compute: Binary<bigint>, show: (a: Int, b: Int) => string): Impl {
  return perRow(({ dtype }) => {
    const { max } = boundsOf(dtype);
    return (a: Int, b: Int) => {
      const result = compute(BigInt(a), BigInt(b));
      if (result > max) throw overflow(show(a, b), dtype);
      return toInt(result);
    };
  });
}

export const integerImpls: Impls<typeof integers> = {
  bitAnd: andBits,
  bitOr: orBits,
  xor: perRow(({ dtype }) => (dtype === 'bool' ? (a: boolean, b: boolean) => a !== b : xorBits)),
  bitNot: perRow(({ dtype }) => {
    const ones = allBits(dtype);
    return (value: Int) => xorBits(value, ones);
  }),
  bitCount: perRow(bitCount),
  shiftLeft: growing(shiftLeft, (value, places) => `${value} << ${places}`),
  shiftRight: (value: Int, places: Int) => (places < 0 || places > 63 ? 0 : toInt(BigInt(value) >> BigInt(places))),
  gcd: growing(gcd, (a, b) => `gcd(${a}, ${b})`),
  lcm: growing(lcm, (a, b) => `lcm(${a}, ${b})`),
};
