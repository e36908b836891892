/** Values in a form in which those of different dtypes can be compared. */
import { isBytes, isDate, isMap, isPlainObject, tagOf } from '../../exec/values/kinds.js';
import { type Dtype, isKind, itemOf, kindOf } from '../../planner/types/dtype.js';
import { decimalToFloat } from '../../planner/types/number-text.js';
import { type Boxed, compareScalars, type Int, type Scalar } from '../../planner/types/scalar.js';
import {
  isExact,
  isFloat,
  isMoment,
  isNumeric,
  isTemporal,
  SECONDS_PER_DAY,
  scaleOf,
  UNIT_DIGITS,
  unitOf,
} from '../../planner/types/traits.js';

export interface Cell {
  readonly value: Scalar;
  readonly dtype: Dtype;
}

export interface Tolerance {
  readonly relativeTolerance: number;
  readonly absoluteTolerance: number;
  readonly checkZeroSign: boolean;
}

/** Orders any two cells. It gives 0 for those that count as equal, which floats within the tolerance do. */
export function compareCells(a: Cell, b: Cell, tolerance: Tolerance): number {
  if (a.value === null || b.value === null) return Number(a.value === null) - Number(b.value === null);
  const family = familyOf(a.dtype);
  if (family !== familyOf(b.dtype)) return compareScalars(family, familyOf(b.dtype));
  if (isFloat(a.dtype) || isFloat(b.dtype)) return compareFloats(floatOf(a), floatOf(b), tolerance);
  if (isExact(a.dtype) || isTemporal(a.dtype)) {
    const [[x, xPer], [y, yPer]] = [fractionOf(a), fractionOf(b)];
    return compareScalars(x * yPer, y * xPer);
  }
  if (Array.isArray(a.value)) return compareRows(partsOf(a), partsOf(b), tolerance);
  return compareScalars(plainValue(a), plainValue(b));
}

export function compareRows(a: readonly Cell[], b: readonly Cell[], tolerance: Tolerance): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compareCells(a[i], b[i], tolerance);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function familyOf(dtype: Dtype): string {
  if (isNumeric(dtype)) return 'number';
  if (isKind(dtype, 'struct')) return JSON.stringify(dtype.names);
  return isMoment(dtype) ? 'moment' : isKind(dtype, 'category') ? 'string' : kindOf(dtype);
}

function compareFloats(a: number, b: number, tolerance: Tolerance): number {
  if (a === 0 && b === 0 && tolerance.checkZeroSign) return compareScalars(1 / a, 1 / b);
  const allowed = tolerance.absoluteTolerance + tolerance.relativeTolerance * Math.max(Math.abs(a), Math.abs(b));
  return Number.isFinite(a) && Number.isFinite(b) && Math.abs(a - b) <= allowed ? 0 : compareScalars(a, b);
}

function floatOf({ value, dtype }: Cell): number {
  return isFloat(dtype) ? (value as number) : decimalToFloat(value as Int, scaleOf(dtype));
}

/** An exact number, or a count of seconds, as a numerator and a denominator. */
function fractionOf({ value, dtype }: Cell): [bigint, bigint] {
  const count = BigInt(value as Int);
  if (dtype === 'date') return [count * BigInt(SECONDS_PER_DAY), 1n];
  return [count, 10n ** BigInt(isTemporal(dtype) ? UNIT_DIGITS[unitOf(dtype)] : scaleOf(dtype))];
}

function partsOf({ value, dtype }: Cell): Cell[] {
  const parts = value as Scalar[];
  if (isKind(dtype, 'struct')) return parts.map((part, i) => ({ value: part, dtype: dtype.fields[dtype.names[i]] }));
  const item = isKind(dtype, 'list') || isKind(dtype, 'map') ? itemOf(dtype) : dtype;
  return parts.map((part) => ({ value: part, dtype: item }));
}

function plainValue({ value, dtype }: Cell): Scalar {
  if (isKind(dtype, 'category')) return dtype.categories[value as number];
  return dtype === 'object' ? contentsOf((value as Boxed).boxed) : value;
}

const identities = new WeakMap<WeakKey, number>();
let lastIdentity = 0;

/** Text that is the same for plain data with the same contents. Any other object equals only itself. */
export function contentsOf(value: unknown, around: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value);
  if (around.includes(value)) return `[cycle ${around.indexOf(value)}]`;
  const inner = (part: unknown): string => contentsOf(part, [...around, value]);
  if (isDate(value)) return `Date(${value.getTime()})`;
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (isBytes(value) || isMap(value) || tagOf(value) === 'Set') {
    return `${tagOf(value)}(${inner([...(value as Iterable<unknown>)])})`;
  }
  if (isPlainObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${JSON.stringify(key)}: ${inner(value[key])}`).join(', ')}}`;
  }
  const object = value as object;
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return `${object.constructor?.name ?? tagOf(object)} #${identities.get(object)}`;
}
