/** What kind of thing a dtype is, and which values it can hold. */
import { type Dtype, INTEGER_DTYPES, type IntegerDtype, isKind, kindOf, type TimeUnit } from './dtype.js';

export interface Bounds {
  readonly min: bigint;
  readonly max: bigint;
}

const signed = (bits: bigint): Bounds => ({ min: -(1n << (bits - 1n)), max: (1n << (bits - 1n)) - 1n });
const unsigned = (bits: bigint): Bounds => ({ min: 0n, max: (1n << bits) - 1n });

const INTEGER_BOUNDS: Readonly<Record<IntegerDtype, Bounds>> = {
  int8: signed(8n),
  int16: signed(16n),
  int32: signed(32n),
  int64: signed(64n),
  bigint: signed(64n),
  uint8: unsigned(8n),
  uint16: unsigned(16n),
  uint32: unsigned(32n),
  uint64: unsigned(64n),
};

export const INT64: Bounds = INTEGER_BOUNDS.int64;
export const SECONDS_PER_DAY = 86_400;

/** Digits after the point when a count of the unit is written in seconds. */
export const UNIT_DIGITS: Readonly<Record<TimeUnit, number>> = { s: 0, ms: 3, us: 6, ns: 9 };

export function isInteger(dtype: Dtype): dtype is IntegerDtype {
  return (INTEGER_DTYPES as readonly Dtype[]).includes(dtype);
}

export function isFloat(dtype: Dtype): dtype is 'float32' | 'float64' {
  return dtype === 'float64' || dtype === 'float32';
}

/** An integer or a decimal. */
export function isExact(dtype: Dtype): boolean {
  return isInteger(dtype) || isKind(dtype, 'decimal');
}

export function isNumeric(dtype: Dtype): boolean {
  return isExact(dtype) || isFloat(dtype);
}

/** A date or a timestamp. */
export function isMoment(dtype: Dtype): boolean {
  return dtype === 'date' || kindOf(dtype) === 'timestamp';
}

export function isDuration(dtype: Dtype): boolean {
  return kindOf(dtype) === 'duration';
}

export function isTemporal(dtype: Dtype): boolean {
  return isMoment(dtype) || dtype === 'time' || isDuration(dtype);
}

export function isNested(dtype: Dtype): boolean {
  return isKind(dtype, 'list') || isKind(dtype, 'struct') || isKind(dtype, 'map');
}

/** Whether `test` holds for the dtype or for any dtype inside it. */
export function containsDtype(dtype: Dtype, test: (dtype: Dtype) => boolean): boolean {
  if (test(dtype)) return true;
  if (isKind(dtype, 'list')) return containsDtype(dtype.item, test);
  if (isKind(dtype, 'map')) return containsDtype(dtype.key, test) || containsDtype(dtype.value, test);
  return isKind(dtype, 'struct') && Object.values(dtype.fields).some((field) => containsDtype(field, test));
}

/** Whether two values can be equal and yet differ, as -0 and 0 do. */
export function containsFloat(dtype: Dtype): boolean {
  return containsDtype(dtype, isFloat);
}

/** Whether values can be compared, and so sorted, grouped and joined on. */
export function isComparable(dtype: Dtype): boolean {
  return !containsDtype(dtype, (part) => part === 'object');
}

/** Digits after the point: 0 for anything but a decimal. */
export function scaleOf(dtype: Dtype): number {
  return isKind(dtype, 'decimal') ? dtype.scale : 0;
}

/** The unit that a time, timestamp or duration counts in. */
export function unitOf(dtype: Dtype): TimeUnit {
  if (typeof dtype !== 'string' && 'unit' in dtype) return dtype.unit;
  return dtype === 'time' ? 'ns' : 'us';
}

export function zoneOf(dtype: Dtype): string | null {
  return typeof dtype !== 'string' && dtype.kind === 'timestamp' ? dtype.zone : null;
}

/** The range of the integers that stand for a dtype's values: unscaled digits, days, units or category codes. */
export function boundsOf(dtype: Dtype): Bounds {
  if (isInteger(dtype)) return INTEGER_BOUNDS[dtype];
  if (isKind(dtype, 'decimal')) {
    const max = 10n ** BigInt(dtype.precision) - 1n;
    return { min: -max, max };
  }
  if (isKind(dtype, 'category')) return { min: 0n, max: BigInt(dtype.categories.length - 1) };
  if (dtype === 'bool' || dtype === 'null') return { min: 0n, max: 1n };
  if (dtype === 'time') return { min: 0n, max: BigInt(SECONDS_PER_DAY * 1e9) };
  return dtype === 'date' ? INTEGER_BOUNDS.int32 : INT64;
}

export function within(inner: Bounds, outer: Bounds): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}
