import {
  type DecimalDtype,
  type Dtype,
  decimal,
  duration,
  fieldsOf,
  type IntegerDtype,
  isKind,
  kindOf,
  list,
  MAX_PRECISION,
  map,
  type NamedDtype,
  type StructDtype,
  sameDtype,
  structOf,
  type TimeUnit,
  timestamp,
} from './dtype.js';
import { boundsOf, isFloat, isInteger, isMoment, isNumeric, UNIT_DIGITS, unitOf, within, zoneOf } from './traits.js';

const INTEGERS_BY_SIZE: readonly IntegerDtype[] = [
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
];

/** The narrowest dtype that holds the values of both, or `undefined` if they are different kinds of thing. */
export function supertype(a: Dtype, b: Dtype): Dtype | undefined {
  if (b === 'null' || sameDtype(a, b)) return a;
  if (a === 'null') return b;
  if (isNumeric(a) && isNumeric(b)) return numericSupertype(a, b);
  if (isText(a) && isText(b)) return 'string';
  if (isMoment(a) && isMoment(b)) {
    if (a === 'date' || b === 'date') return a === 'date' ? b : a;
    return timestamp(finerUnit(a, b), zoneOf(a) ?? zoneOf(b));
  }
  if (kindOf(a) === 'duration' && kindOf(b) === 'duration') return duration(finerUnit(a, b));
  if (isKind(a, 'list') && isKind(b, 'list')) {
    const item = supertype(a.item, b.item);
    return item && list(item);
  }
  if (isKind(a, 'map') && isKind(b, 'map')) {
    const key = supertype(a.key, b.key);
    const value = supertype(a.value, b.value);
    return key && value && map(key, value);
  }
  return isKind(a, 'struct') && isKind(b, 'struct') ? structSupertype(a, b) : undefined;
}

/** The decimal that holds every value of an integer or decimal dtype. */
export function asDecimal(dtype: Dtype): DecimalDtype {
  return isKind(dtype, 'decimal') ? dtype : decimal(String(boundsOf(dtype).max).length, 0);
}

export function finerUnit(a: Dtype, b: Dtype): TimeUnit {
  return UNIT_DIGITS[unitOf(a)] >= UNIT_DIGITS[unitOf(b)] ? unitOf(a) : unitOf(b);
}

function isText(dtype: Dtype): boolean {
  return dtype === 'string' || isKind(dtype, 'category');
}

function numericSupertype(a: Dtype, b: Dtype): Dtype {
  if (isFloat(a) || isFloat(b)) return fitsFloat32(a) && fitsFloat32(b) ? 'float32' : 'float64';
  if (isInteger(a) && isInteger(b)) {
    const holdsBoth = (dtype: Dtype): boolean =>
      within(boundsOf(a), boundsOf(dtype)) && within(boundsOf(b), boundsOf(dtype));
    const integer = INTEGERS_BY_SIZE.find(holdsBoth);
    if (integer) return a === 'bigint' || b === 'bigint' ? 'bigint' : integer;
  }
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return decimal(Math.min(MAX_PRECISION, Math.max(x.precision - x.scale, y.precision - y.scale) + scale), scale);
}

function fitsFloat32(dtype: Dtype): boolean {
  return dtype === 'float32' || (isInteger(dtype) && boundsOf(dtype).max < 1n << 24n);
}

/** Fields are matched by name, and one that a side lacks is null there. */
function structSupertype(a: StructDtype, b: StructDtype): Dtype | undefined {
  const dtypes = new Map(fieldsOf(a).map(({ name, dtype }) => [name, dtype]));
  for (const { name, dtype } of fieldsOf(b)) {
    const united = supertype(dtypes.get(name) ?? 'null', dtype);
    if (!united) return undefined;
    dtypes.set(name, united);
  }
  return structOf([...dtypes].map(([name, dtype]): NamedDtype => ({ name, dtype })));
}
