/** A JavaScript label as something to compare a level's scalars with. */
import { LazuliError } from '../../planner/errors.js';
import { type Dtype, isKind } from '../../planner/types/dtype.js';
import { decimalToFloat, parseDecimal } from '../../planner/types/number-text.js';
import { multiplyInts, powerOfTen, type Scalar, toInt } from '../../planner/types/scalar.js';
import { isFloat, isInteger, isMoment, SECONDS_PER_DAY, UNIT_DIGITS, unitOf } from '../../planner/types/traits.js';
import { importerFor } from '../values/import.js';
import { isDate } from '../values/kinds.js';
import { Misfit } from '../values/misfit.js';
import { mixedKey } from './mixed.js';

/**
 * Gives `undefined` for a label of another kind: 1, true and '1' are different labels. One that falls between two values
 * of the dtype, as 2.5 does among integers, gives a fraction, which sorts there and equals nothing.
 */
export type Prober = (label: unknown) => Scalar | undefined;

export function proberFor(dtype: Dtype): Prober {
  const probe = presentProber(dtype);
  return (label) => (label === null || label === undefined ? null : probe(label));
}

function presentProber(dtype: Dtype): Prober {
  if (dtype === 'object') return mixedKey;
  if (dtype === 'string') return (label) => (typeof label === 'string' ? label : undefined);
  if (isInteger(dtype))
    return (label) => (typeof label === 'number' ? label : typeof label === 'bigint' ? toInt(label) : undefined);
  if (isFloat(dtype)) {
    const round = dtype === 'float32' ? Math.fround : Number;
    return (label) => (typeof label === 'number' || typeof label === 'bigint' ? round(Number(label)) : undefined);
  }
  if (isKind(dtype, 'decimal')) return (label) => decimalProbe(label, dtype.scale);
  const imported = importProber(dtype);
  return isMoment(dtype)
    ? (label) => (isDate(label) ? momentProbe(label.getTime(), dtype) : imported(label))
    : imported;
}

function decimalProbe(label: unknown, scale: number): Scalar | undefined {
  if (typeof label === 'bigint') return multiplyInts(label, powerOfTen(scale));
  if (typeof label !== 'number') return undefined;
  const digits = parseDecimal(String(label), scale);
  return digits !== undefined && decimalToFloat(digits, scale) === label ? digits : label * 10 ** scale;
}

function momentProbe(milliseconds: number, dtype: Dtype): Scalar | undefined {
  if (Number.isNaN(milliseconds)) return undefined;
  if (dtype === 'date') return milliseconds / (SECONDS_PER_DAY * 1000);
  return unitOf(dtype) === 's'
    ? milliseconds / 1000
    : multiplyInts(milliseconds, 10 ** (UNIT_DIGITS[unitOf(dtype)] - 3));
}

function importProber(dtype: Dtype): Prober {
  const convert = importerFor(dtype);
  return (label) => {
    try {
      return convert(label);
    } catch (error) {
      if (error instanceof Misfit || error instanceof LazuliError) return undefined;
      throw error;
    }
  };
}
