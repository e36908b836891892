import { type Dtype, fieldsOf, isKind, itemOf, kindOf, sameDtype } from './dtype.js';
import { parserFor } from './text.js';
import {
  boundsOf,
  isExact,
  isFloat,
  isInteger,
  isMoment,
  isNumeric,
  isTemporal,
  scaleOf,
  UNIT_DIGITS,
  unitOf,
  within,
  zoneOf,
} from './traits.js';

/** A cast works for every value, may fail for some, or makes no sense. */
export type Castability = 'always' | 'sometimes' | 'never';

export function castability(from: Dtype, to: Dtype): Castability {
  if (from === 'null' || sameDtype(from, to)) return 'always';
  if (to === 'null' || to === 'object' || from === 'object') return 'never';
  if (to === 'string') return from === 'binary' ? 'sometimes' : 'always';
  if (from === 'string' || isKind(from, 'category')) {
    if (to === 'binary') return 'always';
    return parserFor(to) ? 'sometimes' : 'never';
  }
  if (isQuantity(from) && isQuantity(to)) return numericCastability(from, to);
  // As in Polars, an integer stands for a count of days or units.
  if ((isInteger(from) && isTemporal(to)) || (isTemporal(from) && isInteger(to))) {
    return within(boundsOf(from), boundsOf(to)) ? 'always' : 'sometimes';
  }
  return isTemporal(from) ? temporalCastability(from, to) : nestedCastability(from, to);
}

function isQuantity(dtype: Dtype): boolean {
  return dtype === 'bool' || isNumeric(dtype);
}

function numericCastability(from: Dtype, to: Dtype): Castability {
  if (to === 'bool' || to === 'float64') return 'always';
  if (isFloat(from)) return 'sometimes';
  if (!isExact(to)) return 'always';
  const { min, max } = boundsOf(from);
  const factor = 10n ** BigInt(Math.max(0, scaleOf(to) - scaleOf(from)));
  return within({ min: min * factor, max: max * factor }, boundsOf(to)) ? 'always' : 'sometimes';
}

function temporalCastability(from: Dtype, to: Dtype): Castability {
  if (kindOf(from) === 'timestamp' && to === 'time') return 'always';
  if (kindOf(from) !== kindOf(to)) return isMoment(from) && isMoment(to) ? 'sometimes' : 'never';
  const coarser = UNIT_DIGITS[unitOf(to)] <= UNIT_DIGITS[unitOf(from)];
  return coarser && (zoneOf(from) === null) === (zoneOf(to) === null) ? 'always' : 'sometimes';
}

function nestedCastability(from: Dtype, to: Dtype): Castability {
  if ((isKind(from, 'list') && isKind(to, 'list')) || (isKind(from, 'map') && isKind(to, 'map'))) {
    return castability(itemOf(from), itemOf(to));
  }
  if (!isKind(from, 'struct') || !isKind(to, 'struct')) return 'never';
  const fields = fieldsOf(from).map(({ name, dtype }) =>
    to.names.includes(name) ? castability(dtype, to.fields[name]) : 'never',
  );
  if (fields.includes('never')) return 'never';
  return fields.includes('sometimes') ? 'sometimes' : 'always';
}
