/** Random values, which lean toward those that programs get wrong. */
import { layoutOf } from '../../../exec/column/column.js';
import { exporterFor } from '../../../exec/values/export.js';
import { type Dtype, fieldsOf, isKind, kindOf } from '../../../planner/types/dtype.js';
import { compareScalars, type Int, type Scalar, toInt } from '../../../planner/types/scalar.js';
import {
  type Bounds,
  boundsOf,
  isFloat,
  isTemporal,
  SECONDS_PER_DAY,
  scaleOf,
  UNIT_DIGITS,
  unitOf,
} from '../../../planner/types/traits.js';
import { Verbatim } from '../code.js';
import type { Random } from '../random.js';

/** The shares of values that are null, and that are extreme or otherwise awkward. */
export interface Mix {
  readonly nulls: number;
  readonly extremes: number;
}

export function randomValue(random: Random, dtype: Dtype, mix: Mix): Scalar {
  return random.chance(mix.nulls) ? null : presentValue(random, dtype, mix);
}

/** A value that is not null, if the dtype has one. Its parts may be. */
export function presentValue(random: Random, dtype: Dtype, mix: Mix): Scalar {
  if (dtype === 'null') return null;
  if (dtype === 'bool') return random.chance(0.5);
  if (dtype === 'object') return { boxed: random.pick(OBJECTS) };
  if (isKind(dtype, 'list')) return random.several(0, 3, () => randomValue(random, dtype.item, mix));
  if (isKind(dtype, 'struct')) return fieldsOf(dtype).map((field) => randomValue(random, field.dtype, mix));
  if (isKind(dtype, 'map')) {
    const keys = random.several(0, 3, () => presentValue(random, dtype.key, mix));
    const distinct = keys.filter((key, i) => key !== null && keys.findIndex((k) => compareScalars(k, key) === 0) === i);
    return distinct.map((key) => [key, randomValue(random, dtype.value, mix)]);
  }
  if (isKind(dtype, 'category')) return dtype.categories.length > 0 ? random.int(0, dtype.categories.length - 1) : null;

  const extreme = random.chance(mix.extremes);
  if (isFloat(dtype)) return randomFloat(random, dtype, extreme);
  if (layoutOf(dtype) === 'exact') return extreme ? extremeInt(random, dtype) : ordinaryInt(random, dtype);
  if (dtype === 'string') return randomString(random, extreme);
  return extreme
    ? Uint8Array.from(random.several(0, 18, () => random.pick(BYTES)))
    : new TextEncoder().encode(randomString(random, false));
}

/** The value as a user would write it, in a form that loses nothing. */
export function valueCode(value: Scalar, dtype: Dtype): Verbatim {
  const isSafe = (part: Scalar): boolean => (Array.isArray(part) ? part.every(isSafe) : typeof part !== 'bigint');
  const int64 = isSafe(value) ? 'number' : 'bigint';
  const convert = exporterFor(dtype, { int64, decimal: 'string', temporal: 'iso' });
  return new Verbatim(value === null || !convert ? value : convert(value));
}

const OBJECTS = [0, 1, '1', true, [1, 'a'], { a: 1 }];
const BYTES = [0, 0, 1, 0x61, 0x7f, 0x80, 0xc3, 0xff];

const ODD_FLOATS = [
  ...[Number.NaN, Number.NaN, -0, -0, 0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY],
  ...[0.1, 1 / 3, 1e-7, 1e21, 2 ** 24 + 1, 2 ** 31, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64],
  ...[2 ** -149, (2 - 2 ** -23) * 2 ** 127, Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE],
];

function randomFloat(random: Random, dtype: 'float32' | 'float64', extreme: boolean): number {
  if (!extreme) return random.chance(0.5) ? random.int(-3, 6) : random.int(-400, 400) / 4;
  const anySize = (): number => (Number(random.bits(53)) - 2 ** 52) * 2 ** random.int(-90, 20);
  const value = random.chance(0.75) ? random.pick(ODD_FLOATS) : anySize();
  return dtype === 'float32' ? Math.fround(value) : value;
}

const WORDS = ['', 'a', 'b', 'ab', 'A', 'abc', 'a b', 'low', '0', '1', '7', '-3', '2.5', 'true', '2024-02-29'];
const ODD_STRINGS = [
  ...['', ' ', ' a ', '007', '1e3', 'NaN', 'null', 'NA', '__proto__', '9223372036854775808', '2021-08-05 13:45:00'],
  ...['%', 'a%', '%b', '_', '\\', '"', "'", ',', '\n', '\r\n', '\t', '\0', 'a\0', '\ufeff'],
  // UTF-16 and code points put the last two in opposite orders.
  ...['é', 'e\u0301', 'ß', 'İ', 'Σς', '名前', '\uffff', '😀'],
];
/** Strings that are longer than a machine word or a vector, and differ only at the end. */
const LONG_PREFIX = 'abcdefghijklmnopqrstuvwxyz0123456789';

function randomString(random: Random, extreme: boolean): string {
  if (!extreme)
    return random.chance(0.7) ? random.pick(WORDS) : random.several(1, 4, () => random.pick([...'abcXY'])).join('');
  const odd = random.several(1, random.chance(0.7) ? 1 : 3, () => random.pick(ODD_STRINGS)).join('');
  return random.chance(0.3) ? LONG_PREFIX.slice(0, random.pick([3, 6, 7, 8, 15, 16, 31, 36])) + odd : odd;
}

/** Seconds since 1970: leap days, the ends of years, and changes of the clocks in New York. */
const MOMENTS = [0, 951_782_400, 1_709_164_800, 1_704_067_199, 1_710_054_000, 1_730_613_600, -2_208_988_800];

function ordinaryInt(random: Random, dtype: Dtype): Int {
  const small = BigInt(random.chance(0.7) ? random.int(-2, 6) : random.int(-120, 120));
  if (!isTemporal(dtype)) {
    const value = random.chance(0.5) ? small * 10n ** BigInt(scaleOf(dtype)) : small;
    return clamped(value < rangeOf(dtype).min ? -value : value, dtype);
  }
  const start = dtype === 'time' ? SECONDS_PER_DAY / 2 : kindOf(dtype) === 'duration' ? 0 : random.pick(MOMENTS);
  if (dtype === 'date') return Math.floor(start / SECONDS_PER_DAY) + Number(small);
  const seconds = BigInt(start) + small * BigInt(random.pick([1, 60, 3600]));
  return clamped(seconds * perSecond(dtype) + (random.chance(0.2) ? small : 0n), dtype);
}

/** The widths at which storage, kernels or JavaScript's numbers change. */
const EDGE_BITS = [7n, 8n, 15n, 16n, 31n, 32n, 53n, 62n, 63n, 64n];

function extremeInt(random: Random, dtype: Dtype): Int {
  const { min, max } = rangeOf(dtype);
  if (random.chance(0.3)) return toInt(random.pick([min, min + 1n, max - 1n, max]));
  const size = random.chance(0.5)
    ? (1n << random.pick(EDGE_BITS)) + BigInt(random.int(-1, 1))
    : random.bits(random.int(1, max.toString(2).length));
  return clamped(min < 0n && random.chance(0.5) ? -size : size, dtype);
}

const DAYS_OF_A_DATE = 100_000_000n;

/** The values that a frame can hand out with no options: int64s that are safe, and moments that a `Date` can hold. */
function rangeOf(dtype: Dtype): Bounds {
  const bounds = boundsOf(dtype);
  const upTo = (max: bigint): Bounds => (max < bounds.max ? { min: -max, max } : bounds);
  switch (kindOf(dtype)) {
    case 'int64':
      return upTo(BigInt(Number.MAX_SAFE_INTEGER));
    case 'date':
      return upTo(DAYS_OF_A_DATE);
    case 'timestamp':
      // A day is spared for the offset of a zone.
      return upTo((DAYS_OF_A_DATE - 1n) * BigInt(SECONDS_PER_DAY) * perSecond(dtype));
    case 'time':
      return { min: 0n, max: bounds.max - 1n };
    default:
      return bounds;
  }
}

function perSecond(dtype: Dtype): bigint {
  return 10n ** BigInt(UNIT_DIGITS[unitOf(dtype)]);
}

function clamped(value: bigint, dtype: Dtype): Int {
  const { min, max } = rangeOf(dtype);
  return toInt(value < min ? min : value > max ? max : value);
}
