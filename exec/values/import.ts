/** One JavaScript value to a scalar of a known dtype. */
import { SchemaError } from '../../planner/errors.js';
import {
  type DecimalDtype,
  type Dtype,
  formatDtype,
  isKind,
  kindOf,
  type ListDtype,
  type MapDtype,
  type StructDtype,
} from '../../planner/types/dtype.js';
import { parseDecimal } from '../../planner/types/number-text.js';
import { type Int, multiplyInts, type Scalar, toInt } from '../../planner/types/scalar.js';
import { parseDate } from '../../planner/types/temporal-text.js';
import { parserFor } from '../../planner/types/text.js';
import { boundsOf, isInteger, SECONDS_PER_DAY, UNIT_DIGITS, unitOf } from '../../planner/types/traits.js';
import { isBytes, isDate, isList, isMap, isPlainObject, showValue } from './kinds.js';
import { Misfit } from './misfit.js';

/** Converts a value, or throws a `Misfit`. */
export type Importer = (value: unknown) => Scalar;

interface Rule {
  /** Completes "The dtype takes ...". */
  readonly takes: string;
  /** Gives `undefined` for a value that does not fit. It never sees null. */
  readonly convert: (value: unknown) => Scalar | undefined;
}

export function importerFor(dtype: Dtype): Importer {
  const { takes, convert } = ruleFor(dtype);
  return (value) => {
    if (value === null || value === undefined) return null;
    const scalar = convert(value);
    if (scalar !== undefined) return scalar;
    throw new Misfit(
      SchemaError,
      `${showValue(value)} does not fit ${formatDtype(dtype)}, which takes ${takes}. Convert it, or declare another dtype.`,
    );
  };
}

function ruleFor(dtype: Dtype): Rule {
  if (isInteger(dtype)) return integerRule(dtype);
  if (isKind(dtype, 'decimal')) return decimalRule(dtype);
  if (isKind(dtype, 'list')) return listRule(dtype);
  if (isKind(dtype, 'struct')) return structRule(dtype);
  if (isKind(dtype, 'map')) return mapRule(dtype);
  switch (kindOf(dtype)) {
    case 'bool':
      return { takes: 'true and false', convert: (value) => (typeof value === 'boolean' ? value : undefined) };
    case 'float64':
      return { takes: 'numbers', convert: toFloat64 };
    case 'float32':
      return { takes: 'numbers up to 3.4e38 in size', convert: toFloat32 };
    case 'string':
      return { takes: 'strings', convert: (value) => (typeof value === 'string' ? value : undefined) };
    case 'binary':
      return { takes: 'Uint8Arrays', convert: (value) => (isBytes(value) ? value : undefined) };
    case 'category':
      return textRule(dtype, 'only those strings');
    case 'time':
      return textRule(dtype, "text such as '13:45:00'");
    case 'date':
      return { takes: "Dates at midnight UTC and text such as '2024-03-01'", convert: toDays };
    case 'timestamp':
      return timestampRule(dtype);
    case 'duration':
      return durationRule(dtype);
    case 'object':
      return { takes: 'anything', convert: (boxed) => ({ boxed }) };
    default:
      return { takes: 'only null', convert: () => undefined };
  }
}

/** Passes on the integers that stand for a value of the dtype. */
function boundsCheck(dtype: Dtype): (value: Int | undefined) => Int | undefined {
  const { min, max } = boundsOf(dtype);
  // Comparing a number with a bigint is slow, and a rounded bound is past every safe integer.
  const [least, most] = [Number(min), Number(max)];
  return (value) => {
    if (typeof value === 'number') return value >= least && value <= most ? value : undefined;
    return value !== undefined && value >= min && value <= max ? value : undefined;
  };
}

function integerRule(dtype: Dtype): Rule {
  const { min, max } = boundsOf(dtype);
  const bounded = boundsCheck(dtype);
  return { takes: `whole numbers from ${min} to ${max}`, convert: (value) => bounded(toWhole(value)) };
}

function toWhole(value: unknown): Int | undefined {
  if (typeof value === 'bigint') return toInt(value);
  // Adding zero turns -0 into 0.
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  return Number.isInteger(value) ? BigInt(value as number) : undefined;
}

function decimalRule(dtype: DecimalDtype): Rule {
  const bounded = boundsCheck(dtype);
  const isNumeral = (value: unknown): boolean => ['number', 'bigint', 'string'].includes(typeof value);
  return {
    takes: `numbers, bigints and text with up to ${dtype.precision - dtype.scale} digits before the point`,
    convert: (value) => (isNumeral(value) ? bounded(parseDecimal(String(value), dtype.scale)) : undefined),
  };
}

function toFloat64(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'bigint') return undefined;
  const float = Number(value);
  return Number.isFinite(float) && BigInt(float) === value ? float : undefined;
}

function toFloat32(value: unknown): number | undefined {
  const float = toFloat64(value);
  if (float === undefined) return undefined;
  const rounded = Math.fround(float);
  return Number.isFinite(float) && !Number.isFinite(rounded) ? undefined : rounded;
}

function textRule(dtype: Dtype, takes: string): Rule {
  const parse = parserFor(dtype)!;
  return { takes, convert: (value) => (typeof value === 'string' ? parse(value) : undefined) };
}

/** Milliseconds as a count of longer steps, if it is a whole one. */
function inSteps(milliseconds: number, step: number): number | undefined {
  return milliseconds % step === 0 ? milliseconds / step : undefined;
}

const dateBounds = boundsCheck('date');

function toDays(value: unknown): Int | undefined {
  if (isDate(value)) return inSteps(value.getTime(), SECONDS_PER_DAY * 1000);
  return typeof value === 'string' ? dateBounds(parseDate(value)) : undefined;
}

/** Turns a whole number of milliseconds into the dtype's unit. */
function fromMilliseconds(dtype: Dtype): (milliseconds: number) => Int | undefined {
  if (unitOf(dtype) === 's') return (milliseconds) => inSteps(milliseconds, 1000);
  const perMillisecond = 10 ** (UNIT_DIGITS[unitOf(dtype)] - 3);
  const bounded = boundsCheck(dtype);
  return (milliseconds) => bounded(multiplyInts(milliseconds, perMillisecond));
}

function timestampRule(dtype: Dtype): Rule {
  const text = textRule(dtype, 'Dates that its unit and range can hold, and ISO text');
  const inUnits = fromMilliseconds(dtype);
  return {
    takes: text.takes,
    convert(value) {
      if (!isDate(value)) return text.convert(value);
      const milliseconds = value.getTime();
      return Number.isNaN(milliseconds) ? undefined : inUnits(milliseconds);
    },
  };
}

function durationRule(dtype: Dtype): Rule {
  const text = textRule(dtype, "milliseconds that its unit and range can hold, and ISO text such as 'PT1H30M'");
  const inUnits = fromMilliseconds(dtype);
  const bounded = boundsCheck(dtype);
  return {
    takes: text.takes,
    convert(value) {
      if (typeof value !== 'number') return text.convert(value);
      if (Number.isSafeInteger(value)) return inUnits(value + 0);
      return bounded(parseDecimal(String(value), UNIT_DIGITS[unitOf(dtype)] - 3));
    },
  };
}

function listRule({ item }: ListDtype): Rule {
  const importItem = importerFor(item);
  return { takes: 'arrays', convert: (value) => (isList(value) ? Array.from(value, importItem) : undefined) };
}

function structRule({ names, fields }: StructDtype): Rule {
  const importers = names.map((name) => importerFor(fields[name]));
  return {
    takes: 'plain objects with no other fields',
    convert(value) {
      if (!isPlainObject(value) || !Object.keys(value).every((name) => Object.hasOwn(fields, name))) return undefined;
      return names.map((name, i) => (Object.hasOwn(value, name) ? importers[i](value[name]) : null));
    },
  };
}

function mapRule(dtype: MapDtype): Rule {
  const [importKey, importValue] = [importerFor(dtype.key), importerFor(dtype.value)];
  return {
    takes: 'Maps and plain objects with no null key',
    convert(value) {
      const entries = isMap(value) ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
      const pairs = entries?.map(([key, item]) => [importKey(key), importValue(item)]);
      return pairs?.every(([key]) => key !== null) ? pairs : undefined;
    },
  };
}
