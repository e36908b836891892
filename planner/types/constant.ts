/** Conversions of constants that need no executor, since their result is beyond doubt. */
import { type Dtype, fieldsOf, isKind, itemOf, kindOf, type StructDtype, sameDtype } from './dtype.js';
import type { Scalar } from './scalar.js';
import { formatScalar, parserFor } from './text.js';
import { isExact, isFloat, isNumeric, scaleOf, UNIT_DIGITS, unitOf, zoneOf } from './traits.js';

/** The value in dtype `to`, or `undefined` if it does not fit or only a real cast could say how to round it. */
export function convertConstant(value: Scalar, from: Dtype, to: Dtype): Scalar | undefined {
  if (value === null || sameDtype(from, to)) return value;
  if ((isKind(from, 'list') && isKind(to, 'list')) || (isKind(from, 'map') && isKind(to, 'map'))) {
    const [itemFrom, itemTo] = [itemOf(from), itemOf(to)];
    return allDefined((value as Scalar[]).map((item) => convertConstant(item, itemFrom, itemTo)));
  }
  if (isKind(from, 'struct') && isKind(to, 'struct')) return convertStruct(value as Scalar[], from, to);
  if (from === 'float32' && to === 'float64') return value;
  return survivesAsText(from, to) ? parserFor(to)?.(formatScalar(value, from)) : undefined;
}

function survivesAsText(from: Dtype, to: Dtype): boolean {
  if (from === 'string' || isKind(from, 'category')) return true;
  if (isFloat(to)) return isNumeric(from);
  if (isExact(to)) return isExact(from) && scaleOf(from) <= scaleOf(to);
  if (from === 'date') return kindOf(to) === 'timestamp';
  const counted = kindOf(from) === kindOf(to) && (kindOf(to) === 'timestamp' || kindOf(to) === 'duration');
  const keepsZone = zoneOf(from) === null || zoneOf(to) !== null;
  return counted && keepsZone && UNIT_DIGITS[unitOf(from)] <= UNIT_DIGITS[unitOf(to)];
}

function convertStruct(values: readonly Scalar[], from: StructDtype, to: StructDtype): Scalar | undefined {
  if (!from.names.every((name) => Object.hasOwn(to.fields, name))) return undefined;
  const given = new Map(from.names.map((name, i) => [name, values[i]]));
  return allDefined(
    fieldsOf(to).map(({ name, dtype }) => convertConstant(given.get(name) ?? null, from.fields[name], dtype)),
  );
}

function allDefined(values: (Scalar | undefined)[]): Scalar[] | undefined {
  return values.includes(undefined) ? undefined : (values as Scalar[]);
}
