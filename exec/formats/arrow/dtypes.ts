/** The dtypes of Arrow's types. */
import {
  type Dtype,
  decimal,
  duration,
  fieldsOf,
  INTEGER_DTYPES,
  isKind,
  list,
  MAX_PRECISION,
  map,
  structOf,
  TIME_UNITS,
  timestamp,
} from '../../../planner/types/dtype.js';
import { distinctNames } from '../../../planner/types/names.js';
import { markedDtype } from './marks.js';
import { type ArrowField, type ArrowType, childrenOf, IntervalUnit, TypeId, valueTypeOf } from './types.js';

/** The dtype that holds a field, or `undefined` if none does. The int64 fields in `large` have values past 2^53. */
export function dtypeOf(field: ArrowField, large: ReadonlySet<ArrowField> = new Set()): Dtype | undefined {
  const type = valueTypeOf(field.type);
  if (large.has(field)) return 'bigint';
  const children = childrenOf(type).map((child) => dtypeOf(child, large));
  if (children.includes(undefined)) return undefined;
  const stored = storedDtype(type, children as Dtype[]);
  // Arrow has timestamps in seconds, so only Parquet needs their mark.
  return stored && (type.typeId === TypeId.timestamp ? stored : markedDtype(stored, field));
}

export function integerDtype(bits: number, signed: boolean): Dtype | undefined {
  return INTEGER_DTYPES.find((name) => name === `${signed ? '' : 'u'}int${bits}`);
}

export function decimalDtype(precision: number, scale: number): Dtype | undefined {
  const fits = precision >= 1 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision;
  return fits ? decimal(precision, scale) : undefined;
}

function storedDtype(type: ArrowType, children: readonly Dtype[]): Dtype | undefined {
  const unit = TIME_UNITS[type.unit ?? 0];
  switch (type.typeId) {
    case TypeId.null:
      return 'null';
    case TypeId.bool:
      return 'bool';
    case TypeId.int:
      return integerDtype(type.bitWidth!, type.isSigned!);
    case TypeId.float:
      return (['float32', 'float32', 'float64'] as const)[type.precision!];
    case TypeId.decimal:
      return decimalDtype(type.precision!, type.scale!);
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
      return 'string';
    case TypeId.binary:
    case TypeId.largeBinary:
    case TypeId.binaryView:
    case TypeId.fixedSizeBinary:
      return 'binary';
    case TypeId.date:
      return 'date';
    case TypeId.time:
      return unit && 'time';
    case TypeId.timestamp:
      return unit && timestamp(unit, type.timezone || null);
    case TypeId.duration:
      return unit && duration(unit);
    case TypeId.interval:
      return type.unit === IntervalUnit.dayTime ? duration('ms') : undefined;
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.fixedSizeList:
    case TypeId.listView:
    case TypeId.largeListView:
      return children.length === 1 ? list(children[0]) : undefined;
    case TypeId.runEndEncoded:
      return children.length === 2 && childrenOf(type)[0].type.typeId === TypeId.int ? children[1] : undefined;
    case TypeId.map: {
      const entry = children.length === 1 && isKind(children[0], 'struct') ? fieldsOf(children[0]) : [];
      return entry.length === 2 ? map(entry[0].dtype, entry[1].dtype) : undefined;
    }
    case TypeId.struct: {
      const names = distinctNames(childrenOf(type).map(({ name }) => name));
      return structOf(names.map((name, i) => ({ name, dtype: children[i] })));
    }
    default:
      return undefined;
  }
}
