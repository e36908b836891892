/** JSON trees as values of a dtype. */
import { ComputeError } from '../../../planner/errors.js';
import { type Dtype, fieldsOf, formatDtype, isKind } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { parserFor, showScalar } from '../../../planner/types/text.js';
import { isInteger, isNumeric } from '../../../planner/types/traits.js';
import { type Json, JsonNumber, textOf, writeJson } from './json-tree.js';

export const LENIENCE = 'Pass { strict: false } to get null.';

/** Missing fields are null, and extra ones are dropped. Unless `strict`, so is any part that does not fit. */
export function decoderOf(dtype: Dtype, strict: boolean): (json: Json) => Scalar {
  const decode = partialDecoder(dtype, strict);
  return (json) => {
    const value = json === null ? null : decode(json);
    if (value !== undefined || !strict) return value ?? null;
    throw new ComputeError(
      `The JSON ${showScalar(writeJson(json), 'string')} is not a value of ${formatDtype(dtype)}. ${LENIENCE}`,
    );
  };
}

function partialDecoder(dtype: Dtype, strict: boolean): (json: Json) => Scalar | undefined {
  if (isKind(dtype, 'list')) {
    const item = decoderOf(dtype.item, strict);
    return (json) => (Array.isArray(json) ? json.map(item) : undefined);
  }
  if (isKind(dtype, 'struct')) {
    const fields = fieldsOf(dtype).map((field) => ({ ...field, decode: decoderOf(field.dtype, strict) }));
    return (json) => {
      if (json instanceof Map) return fields.map(({ name, decode }) => decode(json.get(name) ?? null));
      // As in DuckDB, what is not an object merely lacks all the fields.
      return strict ? undefined : fields.map(() => null);
    };
  }
  if (isKind(dtype, 'map')) {
    const [key, value] = [decoderOf(dtype.key, strict), decoderOf(dtype.value, strict)];
    return (json) => {
      const entries =
        json instanceof Map ? Array.from(json, ([name, member]) => [key(name), value(member)]) : undefined;
      return entries?.every(([decoded]) => decoded !== null) ? entries : undefined;
    };
  }
  if (dtype === 'string') return textOf;
  const parse = parserFor(dtype);
  return (json) => {
    if (typeof json === 'boolean') return parse?.(isNumeric(dtype) ? String(Number(json)) : String(json));
    if (!(json instanceof JsonNumber)) return typeof json === 'string' ? parse?.(json) : undefined;
    const losesFraction = strict && isInteger(dtype) && !json.isInteger && !Number.isInteger(Number(json.text));
    return losesFraction ? undefined : parse?.(json.text);
  };
}
