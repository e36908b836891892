/** Writes JSON with an object for each row. Integers and decimals keep all their digits. */
import { type Dtype, fieldsOf, isKind, kindOf, type NamedDtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { formatTimestamp } from '../../../planner/types/temporal-text.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isFloat, isInteger, unitOf, zoneOf } from '../../../planner/types/traits.js';
import { getterOf } from '../../column/read.js';
import type { ResultStream } from '../../column/result.js';
import { checkWritable } from '../writable.js';

/** How to write JSON. */
export interface JsonWriteOptions {
  /** Whether each row is a document on a line of its own, as in NDJSON. By default the rows are in one array. */
  readonly lines?: boolean;
}

/** The text of a value. */
type Speller = (value: Scalar) => string;

const PIECE_CHARACTERS = 1 << 16;

/** The table as UTF-8 text, a piece at a time. */
export async function* encodeJson(
  { columns, chunks }: ResultStream,
  { lines = false }: JsonWriteOptions = {},
): AsyncIterable<Uint8Array> {
  checkWritable(columns, 'JSON');
  const encoder = new TextEncoder();
  const spellRow = objectSpeller(columns);
  let isFirst = true;
  for await (const chunk of chunks) {
    const getters = columns.map(({ dtype }, i) => getterOf(chunk.columns[i], dtype));
    let text = '';
    for (let row = 0; row < chunk.length; row++) {
      const object = spellRow(getters.map((get) => get(row)));
      text += lines ? `${object}\n` : `${isFirst ? '[' : ','}\n${object}`;
      isFirst = false;
      if (text.length < PIECE_CHARACTERS && row < chunk.length - 1) continue;
      yield encoder.encode(text);
      text = '';
    }
  }
  if (!lines) yield encoder.encode(isFirst ? '[]\n' : '\n]\n');
}

function objectSpeller(fields: readonly NamedDtype[]): Speller {
  const keys = fields.map(({ name }, i) => `${i === 0 ? '' : ','}${JSON.stringify(name)}:`);
  const spellers = fields.map(({ dtype }) => spellerFor(dtype));
  return (values) => {
    let text = '{';
    for (let i = 0; i < keys.length; i++) text += keys[i] + spellers[i]((values as Scalar[])[i]);
    return `${text}}`;
  };
}

/** Writes the values of a dtype as JSON. */
export function spellerFor(dtype: Dtype): Speller {
  const spell = valueSpeller(dtype);
  return (value) => (value === null ? 'null' : spell(value));
}

function valueSpeller(dtype: Dtype): Speller {
  if (dtype === 'bool' || isInteger(dtype)) return String;
  if (dtype === 'string') return (value) => JSON.stringify(value);
  if (isKind(dtype, 'decimal')) return (value) => formatScalar(value, dtype);
  // JSON has no NaN and no infinities.
  if (isFloat(dtype)) return (value) => (Number.isFinite(value) ? formatScalar(value, dtype) : 'null');
  if (isKind(dtype, 'struct')) return objectSpeller(fieldsOf(dtype));
  if (isKind(dtype, 'list')) {
    const spellItem = spellerFor(dtype.item);
    return (items) => `[${(items as Scalar[]).map(spellItem)}]`;
  }
  if (isKind(dtype, 'map')) {
    const spellValue = spellerFor(dtype.value);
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
