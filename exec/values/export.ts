/** One scalar to the JavaScript value that its dtype gives. */
import { ComputeError } from '../../planner/errors.js';
import { type Dtype, isKind, kindOf, type MapDtype, type StructDtype } from '../../planner/types/dtype.js';
import { decimalToFloat, formatDecimal } from '../../planner/types/number-text.js';
import { type Boxed, floorDivide, type Int, type Scalar } from '../../planner/types/scalar.js';
import { formatDate, formatDuration, formatTime, formatTimestamp } from '../../planner/types/temporal-text.js';
import { formatScalar } from '../../planner/types/text.js';
import { SECONDS_PER_DAY, UNIT_DIGITS, unitOf, zoneOf } from '../../planner/types/traits.js';
import { Misfit } from './misfit.js';

/** How values are handed out, for the dtypes that JavaScript's usual types cannot hold exactly. */
export interface ValueOptions {
  /** `'bigint'` gives int64 values as bigints. By default they are numbers, and one past 2^53 is an error. */
  readonly int64?: 'number' | 'bigint';
  /** `'string'` gives decimals as exact text. By default each is the nearest number. */
  readonly decimal?: 'number' | 'string';
  /** `'iso'` gives dates, timestamps and durations as exact ISO 8601 text, not as `Date`s and milliseconds. */
  readonly temporal?: 'date' | 'iso';
}

/** Converts a scalar that is not null, or throws a `Misfit`. */
export type Exporter<S = Scalar> = (scalar: S) => unknown;

/** Gives `undefined` for a dtype whose scalars are handed out as they are. */
export function exporterFor(dtype: Dtype, options: ValueOptions): Exporter | undefined {
  if (isKind(dtype, 'list')) {
    const item = nullableExporter(dtype.item, options);
    return (items) => (items as Scalar[]).map(item);
  }
  if (isKind(dtype, 'struct')) return structExporter(dtype, options);
  if (isKind(dtype, 'map')) return mapExporter(dtype, options);
  if (dtype === 'object') return (scalar) => (scalar as Boxed).boxed;
  return intExporter(dtype, options) as Exporter | undefined;
}

function nullableExporter(dtype: Dtype, options: ValueOptions): Exporter {
  const convert = exporterFor(dtype, options);
  return convert ? (scalar) => (scalar === null ? null : convert(scalar)) : (scalar) => scalar;
}

/** For the dtypes whose scalars are integers. */
function intExporter(dtype: Dtype, options: ValueOptions): Exporter<Int> | undefined {
  if (isKind(dtype, 'category')) return (code) => dtype.categories[code as number];
  if (isKind(dtype, 'decimal')) {
    const convert = options.decimal === 'string' ? formatDecimal : decimalToFloat;
    return (digits) => convert(digits, dtype.scale);
  }
  const iso = options.temporal === 'iso';
  const unit = unitOf(dtype);
  switch (kindOf(dtype)) {
    case 'int64':
      return options.int64 === 'bigint' ? BigInt : toSafeNumber;
    case 'bigint':
    case 'uint64':
      return BigInt;
    case 'time':
      return (time) => formatTime(time as number);
    case 'date':
      return iso ? (days) => formatDate(days as number) : dateExporter(dtype, 1, SECONDS_PER_DAY * 1000);
    case 'timestamp':
      if (iso) return (count) => formatTimestamp(count, unit, zoneOf(dtype), 'T');
      return unit === 's' ? dateExporter(dtype, 1, 1000) : dateExporter(dtype, 10 ** (UNIT_DIGITS[unit] - 3), 1);
    case 'duration':
      if (iso) return (count) => formatDuration(count, unit);
      return unit === 's' ? (count) => Number(count) * 1000 : (count) => decimalToFloat(count, UNIT_DIGITS[unit] - 3);
    default:
      return undefined;
  }
}

function toSafeNumber(value: Int): number {
  if (typeof value === 'number') return value;
  throw new Misfit(
    ComputeError,
    `the int64 ${value} is past 2^53, where a number would round it. Use cast('bigint'), or pass { int64: 'bigint' }.`,
  );
}

const LAST_MILLISECOND_OF_DATE = 8.64e15;

/** A count is divided by `divisor`, rounded down and multiplied by `factor` to give milliseconds. */
function dateExporter(dtype: Dtype, divisor: number, factor: number): Exporter<Int> {
  return (count) => {
    // The quotient of a safe integer is never rounded up to the next whole number.
    const steps = typeof count === 'number' ? Math.floor(count / divisor) : Number(floorDivide(count, divisor)[0]);
    if (Math.abs(steps * factor) <= LAST_MILLISECOND_OF_DATE) return new Date(steps * factor);
    throw new Misfit(
      ComputeError,
      `${formatScalar(count, dtype)} is beyond the range of a Date. Pass { temporal: 'iso' } to get it as text.`,
    );
  };
}

function structExporter({ names, fields }: StructDtype, options: ValueOptions): Exporter {
  const exporters = names.map((name) => nullableExporter(fields[name], options));
  const blank = blankRecord(names);
  return (values) => {
    const record = { ...blank };
    for (let i = 0; i < names.length; i++) record[names[i]] = exporters[i]((values as Scalar[])[i]);
    return record;
  };
}

/**
 * An object to spread into each record. Its fields are its own, so that assigning to `__proto__` sets a field. V8 keeps
 * those of a parsed object inside it, which makes the copies twice as fast as those of a built one.
 */
export function blankRecord(names: readonly string[]): Record<string, unknown> {
  return JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`).join(',')}}`);
}

function mapExporter(dtype: MapDtype, options: ValueOptions): Exporter {
  const [key, value] = [nullableExporter(dtype.key, options), nullableExporter(dtype.value, options)];
  return (pairs) => new Map((pairs as Scalar[][]).map((pair) => [key(pair[0]), value(pair[1])]));
}
