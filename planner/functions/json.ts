/** Reading JSON text. Text that is not JSON is an error, which `jsonValid` can guard against. */
import { SchemaError } from '../errors.js';
import { type Dtype, isKind, list } from '../types/dtype.js';
import { showScalar } from '../types/text.js';
import { isComparable, isInteger } from '../types/traits.js';
import { dtypeOption } from './conversion.js';
import { badPath, isWildcard, parsePath } from './json-path.js';
import { flag } from './options.js';
import type { Operand, Options, ScalarRow, ScalarTable, Signature } from './row.js';
import { ofText } from './string.js';

/** A path is text or an index. A constant one with a wildcard gives a list of results, if the function `spreads`. */
function pathRule(result: Dtype, spreads = true): NonNullable<ScalarRow['resolve']> {
  return ([, path]) => {
    if (!path || isInteger(path.dtype)) return { returns: result };
    if (path.dtype !== 'string' && path.dtype !== 'null' && !isKind(path.dtype, 'category')) return undefined;
    const steps = typeof path.value === 'string' ? parsePath(path.value) : [];
    if (!steps) throw new SchemaError(badPath(showScalar(path.value!, 'string')));
    return { args: ['string', 'string'], returns: spreads && steps.some(isWildcard) ? list(result) : result };
  };
}

function decodeRule(_: readonly Operand[], options: Options): Signature {
  const dtype = options.dtype as Dtype;
  if (!isComparable(dtype)) throw new SchemaError("jsonDecode cannot make objects. Use map(JSON.parse, 'object').");
  return { returns: dtype };
}

const reading = { ...ofText, nulls: 'extra', canFail: true } as const;
const atPath = { ...reading, method: false, params: ['any'] as [path: 'any'], resolve: pathRule('string') } as const;
const atAnyPath = { ...atPath, params: ['any?'] as [path: 'any?'] } as const;

export const jsonReaders = {
  /** The JSON as a value of `dtype`. Text that is not JSON or does not fit is an error, or null if `strict` is false. */
  jsonDecode: {
    ...reading,
    sql: ['json_decode'],
    method: false,
    options: { dtype: dtypeOption, strict: flag(true) },
    positional: ['dtype'],
    returns: 'computed',
    resolve: decodeRule,
  },
  /** The first value at a path such as `$.a[0]`, as text. It is null if there is none, or if the text is not JSON. */
  jsonPathMatch: {
    ...reading,
    sql: ['json_path_match'],
    params: ['string'] as [path: 'string'],
    resolve: pathRule('string', false),
  },
  /** Whether the text is JSON. As in DuckDB, it may have trailing commas, `NaN` and `Infinity`. */
  jsonValid: { ...reading, sql: ['json_valid'], returns: 'bool', nulls: 'propagate' },
  /** The JSON at a path. */
  jsonExtract: { ...atPath, sql: ['json_extract', 'json_extract_path'], operator: '->' },
  /** The value at a path as text: a string loses its quotes, and JSON's null is null. */
  jsonExtractString: { ...atPath, sql: ['json_extract_string', 'json_extract_path_text'], operator: '->>' },
  /** Whether there is a value at a path. */
  jsonExists: { ...atPath, sql: ['json_exists'], returns: 'bool', resolve: pathRule('bool') },
  /** The kind of the value, or of the one at a path: `OBJECT`, `ARRAY`, `VARCHAR`, `DOUBLE` and so on. */
  jsonType: { ...atAnyPath, sql: ['json_type'] },
  /** The keys of the object, or of the one at a path. */
  jsonKeys: { ...atAnyPath, sql: ['json_keys'], returns: list('string'), resolve: pathRule(list('string')) },
  /** The length of the array, or of the one at a path. Anything else has none. */
  jsonArrayLength: { ...atAnyPath, sql: ['json_array_length'], returns: 'int64', resolve: pathRule('int64') },
  /** The JSON without white space. */
  jsonMinify: { ...reading, sql: ['json'], method: false, nulls: 'propagate' },
} as const satisfies ScalarTable;

export const jsonWriters = {
  /** The value as JSON text, as files have it. Unlike in DuckDB, NaN and infinities are null, and timestamps ISO text. */
  jsonEncode: { ...ofText, sql: ['to_json'], input: 'ordered' },
} as const satisfies ScalarTable;
