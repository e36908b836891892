/** The kernel that parses each dtype. */
import { kindOf } from '../../../planner/types/dtype.js';
import {
  type Bounds,
  boundsOf,
  INT64,
  isExact,
  isFloat,
  scaleOf,
  UNIT_DIGITS,
  unitOf,
  within,
  zoneOf,
} from '../../../planner/types/traits.js';
import { pointerTo } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import type { ColumnType, Spelling } from './spelling.js';

/** Writes a 64-bit value for each span to `out`, and the rows that it cannot read to `left`. Gives the number of those. */
export type ParseKernel = (spans: number, valid: number, length: number, out: number, left: number) => number;

const SAFE_INTEGERS: Bounds = { min: BigInt(Number.MIN_SAFE_INTEGER), max: BigInt(Number.MAX_SAFE_INTEGER) };
const MOST_FLOAT32 = 3.4e38;

export function parseKernelFor({ dtype, guessed }: ColumnType, spelling: Spelling): ParseKernel | undefined {
  const kernels = wasm();
  const point = (spelling.decimalComma ? ',' : '.').charCodeAt(0);
  if (dtype === 'bool') return kernels.parseBooleans;
  if (isFloat(dtype)) {
    const most = dtype === 'float32' ? MOST_FLOAT32 : Number.MAX_VALUE;
    return (spans, valid, n, out, left) =>
      kernels.parseFloats(spans, valid, n, point, most, pointerTo(powersOfTen()), out, left);
  }
  if (isExact(dtype) && within(boundsOf(dtype), INT64)) {
    const { min, max } = guessed && dtype === 'int64' ? SAFE_INTEGERS : boundsOf(dtype);
    return (spans, valid, n, out, left) =>
      kernels.parseExact(spans, valid, n, scaleOf(dtype), point, min, max, out, left);
  }
  // Under a pattern such as %Y-%d-%m, text that looks like ISO is not.
  if (spelling.dateFormat !== null) return undefined;
  if (dtype === 'date') return kernels.parseDates;
  if (dtype === 'time') return kernels.parseTimes;
  if (kindOf(dtype) !== 'timestamp') return undefined;
  const zoned = Number(zoneOf(dtype) !== null);
  return (spans, valid, n, out, left) =>
    kernels.parseTimestamps(spans, valid, n, UNIT_DIGITS[unitOf(dtype)], zoned, out, left);
}

/** As in the kernel. */
const MOST_EXPONENT = 280;
let powers: BigInt64Array | undefined;

/** The first 64 bits of each power of ten. */
function powersOfTen(): BigInt64Array {
  powers ??= BigInt64Array.from({ length: MOST_EXPONENT * 2 + 1 }, (_, i) => {
    const power = 10n ** BigInt(Math.abs(i - MOST_EXPONENT));
    const bits = BigInt(power.toString(2).length);
    return i < MOST_EXPONENT ? (1n << (bits + 63n)) / power : (power << 64n) >> bits;
  });
  return powers;
}
