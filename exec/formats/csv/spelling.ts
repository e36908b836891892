/**
 * Which text is a value of which dtype. This is the authority: the kernels read a part of what it does, faster.
 *
 * A dtype that the user gave reads what a cast would. A guessed one reads only what it holds with nothing lost.
 */
import { type Dtype, kindOf, timestamp } from '../../../planner/types/dtype.js';
import { parseFloat64 } from '../../../planner/types/number-text.js';
import { type Parser, parserFor } from '../../../planner/types/text.js';
import { isInteger, isMoment, isNumeric, UNIT_DIGITS, unitOf, zoneOf } from '../../../planner/types/traits.js';
import { isoRewriter } from './date-format.js';
import { type DateStyle, styleRewriter } from './date-styles.js';
import { numeralRewriter, type Thousands } from './numerals.js';

/** How values are spelt. */
export interface Spelling {
  readonly nullValues: readonly string[] | null;
  readonly dateFormat: string | null;
  readonly decimalComma: boolean;
  readonly thousands?: Thousands;
  /** A way to write dates that was found in the values, where there is no `dateFormat`. */
  readonly dateStyle?: DateStyle;
}

/** A column's dtype. A guess of `'null'` says that no value has been seen, and the column is read as strings. */
export interface ColumnType {
  readonly dtype: Dtype;
  readonly guessed: boolean;
}

const NUMBERS: readonly Dtype[] = ['int64', 'bigint', 'float64'];
export const MOMENTS: readonly Dtype[] = [
  'date',
  'time',
  'timestamp',
  timestamp('ns'),
  timestamp('us', 'UTC'),
  timestamp('ns', 'UTC'),
];

/** The first dtype, in a fixed order, that holds all the values. More values can only move it later in that order. */
export function narrowestDtype(values: readonly string[], spelling: Spelling): Dtype {
  // A pattern such as %Y%m%d must get its turn before the integers do.
  const candidates = spelling.dateFormat === null ? [...NUMBERS, ...MOMENTS] : [...MOMENTS, ...NUMBERS];
  const holdsAll = (dtype: Dtype): boolean => {
    const parse = fieldParser({ dtype, guessed: true }, spelling);
    return values.every((value) => parse(value) !== undefined);
  };
  return ['bool' as const, ...candidates].find(holdsAll) ?? 'string';
}

export function fieldParser({ dtype, guessed }: ColumnType, spelling: Spelling): Parser {
  if (dtype === 'binary') return parseBinary;
  const parse = parserFor(dtype);
  if (!parse) return () => undefined;
  const standardize = standardizer(dtype, spelling);
  const isAllowed = guessed ? losslessTest(dtype) : isInteger(dtype) ? isWhole : () => true;
  return (field) => {
    const text = standardize(field);
    return isAllowed(text) ? parse(text) : undefined;
  };
}

/** Rewrites text as a cast would expect it. */
function standardizer(dtype: Dtype, spelling: Spelling): (text: string) => string {
  const { dateFormat, dateStyle, decimalComma, thousands = '' } = spelling;
  if (isNumeric(dtype)) return numeralRewriter(decimalComma, thousands);
  if (dateStyle && isMoment(dtype)) return styleRewriter(dateStyle);
  if (dateFormat !== null && (isMoment(dtype) || dtype === 'time')) return isoRewriter(dateFormat);
  return (text) => text;
}

const BOOLEAN = /^(?:true|false)$/i;
const INTEGER = /^[+-]?\d+$/;
/** A zero in front marks a code, and a plus before many digits a telephone number. */
const NOT_A_NUMBER = /^[+-]?0\d|^\+\d{7,}$|\s/;
const DATE = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d(?::\d\d(?:\.\d{1,9}0*)?)?$/;
const TIMESTAMP = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.(\d+))?)? ?(Z|UTC|[+-][\d:]+)?)?$/;
const LONGEST_INTEGER = 20;

function losslessTest(dtype: Dtype): (text: string) => boolean {
  switch (kindOf(dtype)) {
    case 'bool':
      return (text) => BOOLEAN.test(text);
    case 'int64':
      return (text) => isPlainInteger(text) && Number.isSafeInteger(Number(text));
    case 'bigint':
      return isPlainInteger;
    case 'float64':
      return fitsFloat;
    case 'date':
      return (text) => DATE.test(text);
    case 'time':
      return (text) => TIME.test(text);
    default:
      return (text) => fitsTimestamp(text, dtype);
  }
}

function isPlainInteger(text: string): boolean {
  return text.length <= LONGEST_INTEGER && INTEGER.test(text) && !NOT_A_NUMBER.test(text) && text !== '-0';
}

/** An integer must be held exactly, and no number may overflow or vanish. */
function fitsFloat(text: string): boolean {
  const value = NOT_A_NUMBER.test(text) ? undefined : parseFloat64(text);
  if (value === undefined) return false;
  if (!Number.isFinite(value)) return !/\d/.test(text);
  if (value === 0) return !/^[^e]*[1-9]/i.test(text);
  return !INTEGER.test(text) || BigInt(value) === BigInt(text);
}

/** It must have an offset just if the dtype has a zone, and no digits finer than the unit. */
function fitsTimestamp(text: string, dtype: Dtype): boolean {
  const match = TIMESTAMP.exec(text);
  if (!match) return false;
  const [, fraction = '', offset] = match;
  return (
    (offset === undefined) === (zoneOf(dtype) === null) && !/[1-9]/.test(fraction.slice(UNIT_DIGITS[unitOf(dtype)]))
  );
}

/** A cast would round 7.5, which in a file is more likely a sign of the wrong dtype. */
function isWhole(text: string): boolean {
  return Number.isInteger(Number(text));
}

/** Binary values are written with `\xFF` for a byte that is not plain. */
function parseBinary(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const pieces = text.split(/\\x([\da-fA-F]{2})/);
  return Uint8Array.from(
    pieces.flatMap((piece, i) => (i % 2 ? Number.parseInt(piece, 16) : [...encoder.encode(piece)])),
  );
}
