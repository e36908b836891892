/** Any scalar to and from text, as a cast does it. */
import { type Dtype, isKind, kindOf } from './dtype.js';
import { formatDecimal, formatFloat, parseDecimal, parseFloat64 } from './number-text.js';
import { type Boxed, floorDivide, type Int, type Scalar } from './scalar.js';
import {
  formatDate,
  formatDuration,
  formatTime,
  formatTimestamp,
  parseDate,
  parseDuration,
  parseTime,
  parseTimestamp,
} from './temporal-text.js';
import { boundsOf, isExact, isFloat, SECONDS_PER_DAY, scaleOf, unitOf, zoneOf } from './traits.js';

/** Reads text as a value, or gives `undefined` if it is not one. */
export type Parser = (text: string) => Scalar | undefined;

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

/** The parser for a dtype, or `undefined` if text cannot stand for it. Spaces around a number or a date are ignored. */
export function parserFor(dtype: Dtype): Parser | undefined {
  if (dtype === 'string') return (text) => text;
  if (dtype === 'binary') return (text) => new TextEncoder().encode(text);
  if (dtype === 'bool') return (text) => BOOLEANS.get(text.trim().toLowerCase());
  if (dtype === 'float64') return (text) => parseFloat64(text.trim());
  if (dtype === 'float32') return parseFloat32;
  if (isKind(dtype, 'category')) {
    const codes = new Map(dtype.categories.map((name, code) => [name, code]));
    return (text) => codes.get(text);
  }
  const parse = intParserFor(dtype);
  if (!parse) return undefined;
  const { min, max } = boundsOf(dtype);
  return (text) => {
    const value = parse(text.trim());
    return value !== undefined && value >= min && value <= max ? value : undefined;
  };
}

function parseFloat32(text: string): number | undefined {
  const value = parseFloat64(text.trim());
  if (value === undefined) return undefined;
  const rounded = Math.fround(value);
  return Number.isFinite(value) && !Number.isFinite(rounded) ? undefined : rounded;
}

function intParserFor(dtype: Dtype): ((text: string) => Int | undefined) | undefined {
  if (isExact(dtype)) return (text) => parseDecimal(text, scaleOf(dtype));
  switch (kindOf(dtype)) {
    case 'date':
      return (text) => parseDate(text) ?? dayOfTimestamp(text);
    case 'time':
      return (text) => parseTime(text);
    case 'timestamp':
      return (text) => parseTimestamp(text, unitOf(dtype), zoneOf(dtype));
    case 'duration':
      return (text) => parseDuration(text, unitOf(dtype));
    default:
      return undefined;
  }
}

function dayOfTimestamp(text: string): Int | undefined {
  const seconds = parseTimestamp(text, 's', null);
  return seconds === undefined ? undefined : floorDivide(seconds, SECONDS_PER_DAY)[0];
}

/** A value as text. Nothing is lost: `parserFor` reads any flat value but binary back. */
export function formatScalar(value: Scalar, dtype: Dtype): string {
  if (value === null) return 'NULL';
  if (isFloat(dtype)) return formatFloat(value as number, dtype);
  if (isKind(dtype, 'decimal')) return formatDecimal(value as Int, dtype.scale);
  if (isKind(dtype, 'category')) return dtype.categories[value as number];
  if (isKind(dtype, 'list')) return `[${(value as Scalar[]).map((item) => formatScalar(item, dtype.item)).join(', ')}]`;
  if (isKind(dtype, 'struct')) {
    const fields = dtype.names.map(
      (name, i) => `'${name}': ${formatScalar((value as Scalar[])[i], dtype.fields[name])}`,
    );
    return `{${fields.join(', ')}}`;
  }
  if (isKind(dtype, 'map')) {
    const pair = ([key, item]: Scalar[]): string =>
      `${formatScalar(key, dtype.key)}=${formatScalar(item, dtype.value)}`;
    return `{${(value as Scalar[][]).map(pair).join(', ')}}`;
  }
  switch (kindOf(dtype)) {
    case 'date':
      return formatDate(value as number);
    case 'time':
      return formatTime(value as number);
    case 'timestamp':
      return formatTimestamp(value as Int, unitOf(dtype), zoneOf(dtype), ' ');
    case 'duration':
      return formatDuration(value as Int, unitOf(dtype));
    case 'binary':
      return Array.from(value as Uint8Array, formatByte).join('');
    case 'object':
      return String((value as Boxed).boxed);
    default:
      return String(value);
  }
}

const LONGEST_SHOWN = 60;

/** A value for an error message: text is quoted, and anything long is cut. */
export function showScalar(value: Scalar, dtype: Dtype): string {
  const text = formatScalar(value, dtype);
  const short = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  return value !== null && (dtype === 'string' || isKind(dtype, 'category')) ? `'${short}'` : short;
}

function formatByte(byte: number): string {
  const char = String.fromCharCode(byte);
  const plain = byte >= 0x20 && byte < 0x7f && !`\\'"`.includes(char);
  return plain ? char : `\\x${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}
