/** Writes JSON. Integers and decimals keep all their digits. */

import { flag, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { type Dtype, fieldsOf, isKind, kindOf, type NamedDtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { formatTimestamp } from '../../../planner/types/temporal-text.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isFloat, isInteger, unitOf, zoneOf } from '../../../planner/types/traits.js';
import type { Chunk } from '../../column/column.js';
import { getterOf } from '../../column/read.js';
import type { ResultStream } from '../../column/result.js';
import { checkWritable } from '../writable.js';

/** How to write JSON. */
export interface JsonWriteOptions {
  /**
   * An array of records, a record on each line, or an object with an array for each column, for which the result is
   * held in memory. By default lines if the path ends in `.ndjson` or `.jsonl`, and otherwise records.
   */
  readonly layout?: 'records' | 'lines' | 'columns';
  /** Whether to write `NaN` and `Infinity`, as Python does. JSON has neither, so by default they become null. */
  readonly allowNan?: boolean;
}

const OPTIONS = { layout: oneOf('records', 'lines', 'columns'), allowNan: flag(false) };

/** The text of a value. */
type Speller = (value: Scalar) => string;

const PIECE_CHARACTERS = 1 << 16;

/** The table as UTF-8 text, a piece at a time. The options are checked at once. */
export function encodeJson(stream: ResultStream, options: JsonWriteOptions = {}): AsyncIterable<Uint8Array> {
  const { layout, allowNan } = resolveOptions(OPTIONS, options, 'The JSON writer');
  checkWritable(stream.columns, 'JSON');
  return layout === 'columns' ? encodeColumns(stream, allowNan) : encodeRecords(stream, layout === 'lines', allowNan);
}

async function* encodeRecords(stream: ResultStream, lines: boolean, allowNan: boolean): AsyncIterable<Uint8Array> {
  const { columns, chunks } = stream;
  const spellRow = objectSpeller(columns, allowNan);
  let rows = 0;
  for await (const chunk of chunks) {
    const getters = columns.map(({ dtype }, i) => getterOf(chunk.columns[i], dtype));
    yield* inPieces(chunk.length, (row) => {
      const object = spellRow(getters.map((get) => get(row)));
      return lines ? `${object}\n` : `${rows + row === 0 ? '[' : ','}\n${object}`;
    });
    rows += chunk.length;
  }
  if (!lines) yield encoder.encode(rows === 0 ? '[]\n' : '\n]\n');
}

async function* encodeColumns({ columns, chunks }: ResultStream, allowNan: boolean): AsyncIterable<Uint8Array> {
  const held: Chunk[] = [];
  for await (const chunk of chunks) held.push(chunk);
  yield encoder.encode('{');
  for (const [i, { name, dtype }] of columns.entries()) {
    const spell = spellerFor(dtype, allowNan);
    let rows = 0;
    yield encoder.encode(`${i === 0 ? '' : ','}\n${JSON.stringify(name)}:[`);
    for (const chunk of held) {
      const get = getterOf(chunk.columns[i], dtype);
      yield* inPieces(chunk.length, (row) => (rows + row === 0 ? '' : ',') + spell(get(row)));
      rows += chunk.length;
    }
    yield encoder.encode(']');
  }
  yield encoder.encode('\n}\n');
}

const encoder = new TextEncoder();

function* inPieces(rows: number, textAt: (row: number) => string): Generator<Uint8Array> {
  for (let row = 0; row < rows; ) {
    let text = '';
    while (row < rows && text.length < PIECE_CHARACTERS) text += textAt(row++);
    yield encoder.encode(text);
  }
}

function objectSpeller(fields: readonly NamedDtype[], allowNan: boolean): Speller {
  const keys = fields.map(({ name }, i) => `${i === 0 ? '' : ','}${JSON.stringify(name)}:`);
  const spellers = fields.map(({ dtype }) => spellerFor(dtype, allowNan));
  return (values) => {
    let text = '{';
    for (let i = 0; i < keys.length; i++) text += keys[i] + spellers[i]((values as Scalar[])[i]);
    return `${text}}`;
  };
}

/** Writes the values of a dtype as JSON. */
export function spellerFor(dtype: Dtype, allowNan = false): Speller {
  const spell = valueSpeller(dtype, allowNan);
  return (value) => (value === null ? 'null' : spell(value));
}

function valueSpeller(dtype: Dtype, allowNan: boolean): Speller {
  if (dtype === 'bool' || isInteger(dtype)) return String;
  if (dtype === 'string') return (value) => JSON.stringify(value);
  if (isKind(dtype, 'decimal')) return (value) => formatScalar(value, dtype);
  if (isFloat(dtype))
    return (value) => (Number.isFinite(value) ? formatScalar(value, dtype) : String(allowNan ? value : null));
  if (isKind(dtype, 'struct')) return objectSpeller(fieldsOf(dtype), allowNan);
  if (isKind(dtype, 'list')) {
    const spellItem = spellerFor(dtype.item, allowNan);
    return (items) => `[${(items as Scalar[]).map(spellItem)}]`;
  }
  if (isKind(dtype, 'map')) {
    const spellValue = spellerFor(dtype.value, allowNan);
    const spellPair = ([key, value]: Scalar[]): string => `${spellAsString(key, dtype.key)}:${spellValue(value)}`;
    return (pairs) => `{${(pairs as Scalar[][]).map(spellPair)}}`;
  }
  return (value) => spellAsString(value, dtype);
}

function spellAsString(value: Scalar, dtype: Dtype): string {
  const isTimestamp = value !== null && kindOf(dtype) === 'timestamp';
  return JSON.stringify(
    isTimestamp ? formatTimestamp(value as Int, unitOf(dtype), zoneOf(dtype), 'T') : formatScalar(value, dtype),
  );
}
