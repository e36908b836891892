/** Values in a form that Lazuli and DuckDB share, whatever width, scale or unit each gives a result. */
import * as duck from '@duckdb/node-api';
import type { Result } from '../../exec/column/result.js';
import { type Dtype, fieldsOf, isKind, kindOf, type TimeUnit } from '../../planner/types/dtype.js';
import { formatDecimal } from '../../planner/types/number-text.js';
import { floorDivide, type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import { formatDuration, formatTime, formatTimestamp } from '../../planner/types/temporal-text.js';
import { boundsOf, isInteger, SECONDS_PER_DAY, UNIT_DIGITS, unitOf, zoneOf } from '../../planner/types/traits.js';
import { rowsOf } from '../../src/testing/rows.js';

/** A decimal that is not a whole number, with no trailing zeros. */
export class Fraction {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/**
 * Floats are numbers, and whole exact numbers bigints. Dates and timestamps are ISO text of the time in UTC, and times
 * and durations ISO text too. Lists are arrays, structs arrays of their fields, and maps arrays of pairs.
 */
export type Exact = null | boolean | number | bigint | Fraction | string | Uint8Array | readonly Exact[];

export function exactRowsOf(table: Result): Exact[][] {
  return rowsOf(table).map((row) => row.map((value, i) => exactValue(value, table.columns[i].dtype)));
}

export function exactValue(value: Scalar, dtype: Dtype): Exact {
  if (value === null) return null;
  const parts = value as Scalar[];
  if (isInteger(dtype)) return BigInt(value as Int);
  if (isKind(dtype, 'decimal')) return exactDecimal(BigInt(value as Int), dtype.scale);
  if (isKind(dtype, 'category')) return dtype.categories[value as number];
  if (isKind(dtype, 'list')) return parts.map((item) => exactValue(item, dtype.item));
  if (isKind(dtype, 'struct')) return fieldsOf(dtype).map((field, i) => exactValue(parts[i], field.dtype));
  if (isKind(dtype, 'map')) {
    return (parts as Scalar[][]).map(([key, item]) => [exactValue(key, dtype.key), exactValue(item, dtype.value)]);
  }
  switch (kindOf(dtype)) {
    case 'date':
      return moment((value as number) * SECONDS_PER_DAY, 's');
    case 'timestamp':
      return moment(value as Int, unitOf(dtype));
    case 'time':
      return formatTime(value as number);
    case 'duration':
      return span(value as Int, unitOf(dtype));
    default:
      return value as Exact;
  }
}

export function fromDuckDb(value: duck.DuckDBValue): Exact {
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof duck.DuckDBDecimalValue) return exactDecimal(value.value, value.scale);
  if (value instanceof duck.DuckDBBlobValue || value instanceof duck.DuckDBGeometryValue)
    return Uint8Array.from(value.bytes);
  if (value instanceof duck.DuckDBListValue || value instanceof duck.DuckDBArrayValue)
    return value.items.map(fromDuckDb);
  if (value instanceof duck.DuckDBStructValue) return Object.values(value.entries).map(fromDuckDb);
  if (value instanceof duck.DuckDBMapValue) return value.entries.map((e) => [fromDuckDb(e.key), fromDuckDb(e.value)]);
  if (value instanceof duck.DuckDBDateValue) return moment(value.days * SECONDS_PER_DAY, 's');
  if (value instanceof duck.DuckDBTimestampSecondsValue) return moment(value.seconds, 's');
  if (value instanceof duck.DuckDBTimestampMillisecondsValue) return moment(value.millis, 'ms');
  if (value instanceof duck.DuckDBTimestampNanosecondsValue) return moment(value.nanos, 'ns');
  if (value instanceof duck.DuckDBTimestampValue || value instanceof duck.DuckDBTimestampTZValue) {
    return moment(value.micros, 'us');
  }
  if (value instanceof duck.DuckDBTimeValue) return formatTime(Number(value.micros) * 1000);
  if (value instanceof duck.DuckDBIntervalValue) {
    return span(BigInt((value.months * 30 + value.days) * SECONDS_PER_DAY) * 1_000_000n + value.micros, 'us');
  }
  return String(value);
}

export function toDuckDb(value: Scalar, dtype: Dtype): duck.DuckDBValue {
  if (value === null) return null;
  const parts = value as Scalar[];
  if (isInteger(dtype)) return boundsOf(dtype).max < 2 ** 32 ? (value as number) : BigInt(value as Int);
  if (isKind(dtype, 'decimal')) return duck.decimalValue(BigInt(value as Int), dtype.precision, dtype.scale);
  if (isKind(dtype, 'category')) return dtype.categories[value as number];
  if (isKind(dtype, 'list')) return duck.listValue(parts.map((item) => toDuckDb(item, dtype.item)));
  if (isKind(dtype, 'struct')) {
    return duck.structValue(Object.fromEntries(fieldsOf(dtype).map((f, i) => [f.name, toDuckDb(parts[i], f.dtype)])));
  }
  if (isKind(dtype, 'map')) {
    const entry = ([key, item]: Scalar[]) => ({ key: toDuckDb(key, dtype.key), value: toDuckDb(item, dtype.value) });
    return duck.mapValue((parts as Scalar[][]).map(entry));
  }
  switch (kindOf(dtype)) {
    case 'binary':
      return duck.blobValue(value as Uint8Array);
    case 'date':
      return duck.dateValue(value as number);
    case 'time':
      return duck.timeValue(microseconds(value as Int, 'ns'));
    case 'duration':
      return duck.intervalValue(0, 0, microseconds(value as Int, unitOf(dtype)));
    case 'timestamp':
      if (zoneOf(dtype) !== null) return duck.timestampTZValue(microseconds(value as Int, unitOf(dtype)));
      return TIMESTAMPS[unitOf(dtype)](BigInt(value as Int));
    default:
      return value as duck.DuckDBValue;
  }
}

const TIMESTAMPS = {
  s: duck.timestampSecondsValue,
  ms: duck.timestampMillisValue,
  us: duck.timestampValue,
  ns: duck.timestampNanosValue,
};

/** Whether two values are equal, where a float may be off by the fraction `tolerance` of itself. Near zero a little more is allowed. */
export function sameValue(a: Exact, b: Exact, tolerance: number): boolean {
  if (a === b) return true;
  if (isNumber(a) && isNumber(b) && (typeof a === 'number' || typeof b === 'number')) {
    const [x, y] = [Number(a), Number(b)];
    // DuckDB's narrow integers come as numbers.
    if (typeof a !== typeof b && Number.isInteger(x) && Number.isInteger(y) && Math.abs(x) < 2 ** 32) return x === y;
    if (!Number.isFinite(x) || !Number.isFinite(y)) return Object.is(x, y);
    return Math.abs(x - y) <= tolerance * Math.max(Math.abs(x), Math.abs(y), 1e-3);
  }
  if (a instanceof Fraction && b instanceof Fraction) return a.text === b.text;
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => sameValue(item, b[i], tolerance));
  }
  return false;
}

function isNumber(value: Exact): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Fraction;
}

function exactDecimal(digits: bigint, scale: number): bigint | Fraction {
  const one = 10n ** BigInt(scale);
  return digits % one === 0n ? digits / one : new Fraction(formatDecimal(toInt(digits), scale).replace(/0+$/, ''));
}

function nanoseconds(count: Int, unit: TimeUnit): Int {
  return toInt(BigInt(count) * 10n ** BigInt(9 - UNIT_DIGITS[unit]));
}

function microseconds(count: Int, unit: TimeUnit): bigint {
  return BigInt(floorDivide(nanoseconds(count, unit), 1000)[0]);
}

function moment(count: Int, unit: TimeUnit): string {
  return formatTimestamp(nanoseconds(count, unit), 'ns', null, 'T');
}

function span(count: Int, unit: TimeUnit): string {
  return formatDuration(nanoseconds(count, unit), 'ns');
}
