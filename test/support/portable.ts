import { type Dtype, fieldsOf, isKind, itemOf, kindOf } from '../../planner/types/dtype.js';
import { type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import { isTemporal, SECONDS_PER_DAY, UNIT_DIGITS, unitOf } from '../../planner/types/traits.js';

const DAYS_OF_250_YEARS = 91_311n;

/**
 * A generated value that means the same in DuckDB, which keeps microseconds and writes far years in its own way: what
 * is temporal is cut to whole microseconds, within 250 years of 1970. Text loses NUL, which some of DuckDB's functions
 * take for its end, and the byte order mark, which DuckDB's client drops.
 */
export function portable(value: Scalar, dtype: Dtype): Scalar {
  if (value === null) return null;
  const parts = value as Scalar[];
  if (isKind(dtype, 'list') || isKind(dtype, 'map')) return parts.map((item) => portable(item, itemOf(dtype)));
  if (isKind(dtype, 'struct')) return fieldsOf(dtype).map((field, i) => portable(parts[i], field.dtype));
  if (dtype === 'string') return (value as string).replaceAll('\0', '\x01').replaceAll('\ufeff', '\u200b');
  if (!isTemporal(dtype)) return value;
  if (kindOf(dtype) === 'date') return toInt(BigInt(value as Int) % DAYS_OF_250_YEARS);
  const unit = unitOf(dtype);
  const count = BigInt(value as Int) % (DAYS_OF_250_YEARS * BigInt(SECONDS_PER_DAY) * 10n ** BigInt(UNIT_DIGITS[unit]));
  return toInt(unit === 'ns' ? count - (count % 1000n) : count);
}
