/** Single labels, and dtypes, as JSON. Reading throws on anything that writing would not give. */
import { FormatError } from '../../planner/errors.js';
import {
  category,
  checkDtype,
  type Dtype,
  decimal,
  duration,
  fieldsOf,
  list,
  map,
  structOf,
  timestamp,
} from '../../planner/types/dtype.js';
import { isBytes, isDate, showValue } from '../values/kinds.js';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** What JSON lacks is an object whose one key says what it is. */
export function labelToJson(label: unknown): Json {
  if (label === null || label === undefined) return null;
  if (typeof label === 'string' || typeof label === 'boolean') return label;
  if (typeof label === 'number') return Number.isFinite(label) ? label : { float: String(label) };
  if (typeof label === 'bigint') return { bigint: String(label) };
  if (isDate(label) && !Number.isNaN(label.getTime())) return { date: label.toISOString() };
  if (isBytes(label)) return { bytes: [...label] };
  if (Array.isArray(label)) return label.map(labelToJson);
  throw new FormatError(
    `A file cannot hold the label ${showValue(label)}. Relabel it with a string, a number, a boolean, a date or an array.`,
  );
}

export function labelFromJson(json: Json): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(labelFromJson);
  const { float, bigint, date, bytes } = json as Record<string, Json | undefined>;
  if (float === 'NaN' || float === 'Infinity' || float === '-Infinity') return Number(float);
  if (typeof bigint === 'string' && /^-?\d+$/.test(bigint)) return BigInt(bigint);
  if (typeof date === 'string' && new Date(date).toJSON() === date) return new Date(date);
  if (Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 0xff))) return Uint8Array.from(bytes);
  throw new FormatError(`${JSON.stringify(json)} is not a label.`);
}

/** A dtype is plain data, so it is written as it is. Making it again checks its parameters. */
export function dtypeFromJson(json: Dtype): Dtype {
  if (typeof json === 'string') return checkDtype(json);
  switch (json.kind) {
    case 'decimal':
      return decimal(json.precision, json.scale);
    case 'timestamp':
      return timestamp(json.unit, json.zone);
    case 'duration':
      return duration(json.unit);
    case 'category':
      return category(json.categories);
    case 'list':
      return list(dtypeFromJson(json.item));
    case 'map':
      return map(dtypeFromJson(json.key), dtypeFromJson(json.value));
    case 'struct':
      return structOf(fieldsOf(json).map(({ name, dtype }) => ({ name, dtype: dtypeFromJson(dtype) })));
    default:
      throw new FormatError(`${JSON.stringify(json)} is not a dtype.`);
  }
}
