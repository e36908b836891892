/**
 * From JSON values to scalars. A dtype that the user gave reads what a cast of the value's text would. A guessed one
 * reads only what inference would have guessed it for.
 */
import { type Dtype, fieldsOf, formatDtype, isKind, type StructDtype } from '../../../planner/types/dtype.js';
import { type Scalar, toInt } from '../../../planner/types/scalar.js';
import { type Parser, showScalar } from '../../../planner/types/text.js';
import { boundsOf } from '../../../planner/types/traits.js';
import { fieldParser } from '../csv/spelling.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  type Cursor,
  isBoolean,
  isNumber,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from './cursor.js';
import { Flaw } from './flaws.js';

export const NUMBER_DTYPES: readonly Dtype[] = ['int64', 'bigint', 'uint64', 'float64'];

/** How the values of a column are read, at any depth. */
export interface Reading {
  readonly name: string;
  readonly guessed: boolean;
  readonly dateFormat: string | null;
}

/** Reads the next value. */
export type Decoder = (cursor: Cursor) => Scalar;

/** Reads a value that is not null, or gives `undefined` if it does not fit. */
type Attempt = (cursor: Cursor, first: number) => Scalar | undefined;

export function textParser(dtype: Dtype, guessed: boolean, dateFormat: string | null): Parser {
  return fieldParser({ dtype, guessed }, { nullValues: null, dateFormat, decimalComma: false });
}

const LONGEST_INTEGER = 20;

/** The number just read, from `start` on, whose nearest float is `value`, if one of `NUMBER_DTYPES` holds it with nothing lost. */
export function readNumber(cursor: Cursor, start: number, value: number, dtype: Dtype): Scalar | undefined {
  const isSafe = cursor.wasWhole && Number.isSafeInteger(value);
  if (dtype === 'float64') return isSafe || isFaithful(cursor, start, value) ? value : undefined;
  if (isSafe) return Object.is(value, -0) || (value < 0 && dtype === 'uint64') ? undefined : value;
  if (!cursor.wasWhole || dtype === 'int64' || cursor.at - start > LONGEST_INTEGER) return undefined;
  const exact = BigInt(cursor.since(start));
  const { min, max } = boundsOf(dtype);
  return exact >= min && exact <= max ? toInt(exact) : undefined;
}

/** No number may overflow or vanish, and an integer must be the float's own value or the way that it prints. */
function isFaithful(cursor: Cursor, start: number, value: number): boolean {
  if (!Number.isFinite(value)) return !/\d/.test(cursor.since(start));
  if (value === 0) return !/^[^e]*[1-9]/i.test(cursor.since(start));
  return !cursor.wasWhole || String(value) === cursor.since(start) || BigInt(value) === BigInt(cursor.since(start));
}

export function decoderFor(dtype: Dtype, reading: Reading): Decoder {
  const attempt = attemptFor(dtype, reading);
  return (cursor) => {
    if (cursor.takeNull()) return null;
    const start = cursor.at;
    const value = attempt(cursor, cursor.peek());
    if (value !== undefined) return value;
    cursor.at = start;
    throw misfit(start, cursor.asText(), dtype, reading);
  };
}

function misfit(at: number, text: string, dtype: Dtype, { name, guessed }: Reading): Flaw {
  const [shown, type] = [showScalar(text, 'string'), formatDtype(dtype)];
  if (!guessed)
    return new Flaw(at, `cannot read ${shown} as ${type} in the column '${name}'. Change the option 'schema'.`);
  const problem = `found ${shown} where the column '${name}' was guessed to have ${type} from a sample.`;
  return new Flaw(at, `${problem} Give its dtype in the 'schema' option.`, 'surprise');
}

export function newKey(at: number, key: string, column: string): Flaw {
  const problem = `found the key '${key}', which was not in the sample that the columns were guessed from.`;
  return new Flaw(at, `${problem} Give the dtype of '${column}' in the 'schema' option.`, 'surprise');
}

function attemptFor(dtype: Dtype, reading: Reading): Attempt {
  if (dtype === 'string') return (cursor) => cursor.asText();
  if (isKind(dtype, 'list')) return listAttempt(decoderFor(dtype.item, reading));
  if (isKind(dtype, 'struct')) return structAttempt(dtype, reading);
  if (isKind(dtype, 'map')) return mapAttempt(dtype.key, decoderFor(dtype.value, reading), reading);
  const parse = textParser(dtype, reading.guessed, reading.dateFormat);
  if (NUMBER_DTYPES.includes(dtype)) {
    return (cursor, first) => {
      const start = cursor.at;
      const value = isNumber(first) ? readNumber(cursor, start, cursor.number(), dtype) : undefined;
      if (value !== undefined || reading.guessed) return value;
      cursor.at = start;
      return parse(cursor.asText());
    };
  }
  if (!reading.guessed) return (cursor) => parse(cursor.asText());
  if (dtype === 'bool') return (cursor, first) => (isBoolean(first) ? cursor.boolean() : undefined);
  return (cursor, first) => (first === QUOTE ? parse(cursor.string()) : undefined);
}

function listAttempt(decodeItem: Decoder): Attempt {
  return (cursor, first) => {
    if (first !== OPEN_ARRAY) return undefined;
    const items: Scalar[] = [];
    for (let more = cursor.enter(CLOSE_ARRAY); more; more = cursor.hasNext(CLOSE_ARRAY)) items.push(decodeItem(cursor));
    return items;
  };
}

function mapAttempt(keyDtype: Dtype, decodeValue: Decoder, reading: Reading): Attempt {
  const parseKey = textParser(keyDtype, false, reading.dateFormat);
  return (cursor, first) => {
    if (first !== OPEN_OBJECT) return undefined;
    const pairs = new Map<string, Scalar>();
    for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
      const start = cursor.at;
      const text = cursor.key();
      const key = parseKey(text);
      if (key === undefined) throw misfit(start, text, keyDtype, reading);
      pairs.set(text, [key, decodeValue(cursor)]);
    }
    return [...pairs.values()];
  };
}

/** A struct that the user gave may leave keys out. */
function structAttempt(dtype: StructDtype, reading: Reading): Attempt {
  const keys = new Keys(dtype.names);
  const decoders = fieldsOf(dtype).map((field) => decoderFor(field.dtype, reading));
  return (cursor, first) => {
    if (first !== OPEN_OBJECT) return undefined;
    const fields = new Array<Scalar>(decoders.length).fill(null);
    let field = -1;
    for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
      field = keys.read(cursor, field + 1);
      if (field >= 0) fields[field] = decoders[field](cursor);
      else if (reading.guessed) throw newKey(cursor.at, keys.unknown, reading.name);
      else cursor.skip();
    }
    return fields;
  };
}

/** The keys that objects are known to have. They mostly come in order, and are then matched without being read. */
export class Keys {
  /** The last key that was not among them. */
  unknown = '';
  readonly #spelt: readonly string[];
  readonly #positions: ReadonlyMap<string, number>;

  constructor(names: readonly string[]) {
    this.#spelt = names.map((name) => `${JSON.stringify(name)}:`);
    this.#positions = new Map(names.map((name, position) => [name, position]));
  }

  /** Passes the next key and its colon, and gives its position or -1. */
  read(cursor: Cursor, likely: number): number {
    cursor.peek();
    if (likely < this.#spelt.length && cursor.take(this.#spelt[likely])) return likely;
    const key = cursor.key();
    const position = this.#positions.get(key);
    if (position === undefined) this.unknown = key;
    return position ?? -1;
  }
}
