/** SQL's names for dtypes. */
import { type Dtype, fieldsOf, type SimpleDtype, timestamp } from '../../types/dtype.js';
import { quoteName, spellString } from './words.js';

/**
 * DuckDB's names of the types without parameters, the usual name first. They win over Lazuli's own in two cases:
 * `INT8` counts bytes, and `BIGINT` is `int64`. In quotes, `"int8"` and `"bigint"` are the dtypes.
 */
export const TYPE_NAMES: readonly (readonly [dtype: Dtype, name: string, ...synonyms: string[]])[] = [
  ['bool', 'BOOLEAN', 'BOOL', 'LOGICAL'],
  ['int8', 'TINYINT', 'INT1'],
  ['int16', 'SMALLINT', 'INT2', 'INT16', 'SHORT'],
  ['int32', 'INTEGER', 'INT', 'INT4', 'INT32', 'SIGNED'],
  ['int64', 'BIGINT', 'INT8', 'INT64', 'LONG'],
  ['uint8', 'UTINYINT', 'UINT8'],
  ['uint16', 'USMALLINT', 'UINT16'],
  ['uint32', 'UINTEGER', 'UINT32'],
  ['uint64', 'UBIGINT', 'UINT64'],
  ['float32', 'FLOAT', 'REAL', 'FLOAT4', 'FLOAT32'],
  ['float64', 'DOUBLE', 'DOUBLE PRECISION', 'FLOAT8', 'FLOAT64'],
  ['string', 'VARCHAR', 'TEXT', 'STRING', 'CHAR', 'CHARACTER', 'CHARACTER VARYING', 'NVARCHAR', 'BPCHAR'],
  ['binary', 'BLOB', 'BINARY', 'VARBINARY', 'BYTEA'],
  ['date', 'DATE'],
  ['time', 'TIME', 'TIME WITHOUT TIME ZONE', 'TIME_NS'],
  ['timestamp', 'TIMESTAMP', 'TIMESTAMP WITHOUT TIME ZONE', 'DATETIME', 'TIMESTAMP_US'],
  [timestamp('s'), 'TIMESTAMP_S'],
  [timestamp('ms'), 'TIMESTAMP_MS'],
  [timestamp('ns'), 'TIMESTAMP_NS'],
  [timestamp('us', 'UTC'), 'TIMESTAMPTZ', 'TIMESTAMP WITH TIME ZONE'],
  ['duration', 'INTERVAL', 'DURATION'],
];

/** The dtype as a type in a cast. */
export function spellType(dtype: Dtype): string {
  if (typeof dtype === 'string') return spellSimpleType(dtype);
  switch (dtype.kind) {
    case 'decimal':
      return `DECIMAL(${dtype.precision}, ${dtype.scale})`;
    case 'timestamp':
      if (dtype.zone === null) return `TIMESTAMP_${dtype.unit.toUpperCase()}`;
      if (dtype.zone === 'UTC' && dtype.unit === 'us') return 'TIMESTAMPTZ';
      return `TIMESTAMP(${dtype.unit}, ${spellString(dtype.zone)})`;
    case 'duration':
      return `DURATION(${dtype.unit})`;
    case 'list':
      return `${spellType(dtype.item)}[]`;
    case 'map':
      return `MAP(${spellType(dtype.key)}, ${spellType(dtype.value)})`;
    case 'category':
      return `ENUM(${dtype.categories.map(spellString).join(', ')})`;
    case 'struct':
      return `STRUCT(${fieldsOf(dtype)
        .map((field) => `${quoteName(field.name)} ${spellType(field.dtype)}`)
        .join(', ')})`;
  }
}

function spellSimpleType(dtype: SimpleDtype): string {
  return TYPE_NAMES.find(([named]) => named === dtype)?.[1] ?? `"${dtype}"`;
}
