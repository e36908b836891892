import type { Int } from '../types/scalar.js';
import { isFloat, isInteger } from '../types/traits.js';
import { widenedInteger } from './arithmetic.js';
import { commonDtype } from './coercion.js';
import { flag } from './options.js';
import type { Call, Operand, ScalarRow, ScalarTable, Signature } from './row.js';

function powerRule([base, exponent]: readonly Operand[]): Signature {
  const isWhole = isInteger(base.dtype) && isInteger(exponent.dtype) && ((exponent.value as Int | undefined) ?? 0) >= 0;
  return isWhole ? { returns: widenedInteger([base]) } : { args: ['float64', 'float64'], returns: 'float64' };
}

function fillNanRule(operands: readonly Operand[]): Signature | undefined {
  const { dtype } = operands[0];
  const returns = isFloat(dtype) ? commonDtype(operands) : dtype;
  return returns && { args: [returns, isFloat(dtype) ? returns : operands[1].dtype], returns };
}

const total = { input: 'float', params: [], returns: 'float64', nulls: 'propagate', canFail: false } as const;
const test = { ...total, returns: 'bool' } as const;

const strictness = {
  ...total,
  options: { strict: flag(false) },
  canFail: ({ options }: Call) => options.strict === true,
} as const;

/** Outside its domain a function gives NaN or an infinity, as in Polars. Its name in DuckDB makes that an error. */
function partial(name: string): typeof strictness & Pick<ScalarRow, 'sql' | 'presets'> {
  return { ...strictness, sql: [`${name}_or_nan`], presets: { [name]: { strict: true } } };
}

export const math = {
  /** The value to a power. Integers give an exact integer, unless the exponent is a negative constant. */
  pow: {
    sql: ['exact_pow'],
    input: 'number',
    params: ['number'] as [exponent: 'number'],
    returns: 'widened',
    resolve: powerRule,
    nulls: 'propagate',
    canFail: ({ dtype }) => !isFloat(dtype),
  },
  /** The value to a power, always as a float. It is also written `**`. */
  floatPow: { ...total, sql: ['pow', 'power'], operator: '^', method: false, params: ['float'] as [exponent: 'float'] },
  /** The square root. That of a negative number is NaN, or an error if `strict`. */
  sqrt: partial('sqrt'),
  /** The cube root. */
  cbrt: { ...total, sql: ['cbrt'] },
  /** e to the power of the value. */
  exp: { ...total, sql: ['exp'] },
  /** The logarithm to a base, which is e by default. If `strict`, a number that is not positive is an error. */
  log: { ...partial('ln'), params: ['float?'] as [base: 'float?'] },
  /** `log(x)` is the logarithm to base 10, and `log(base, x)` to any. A number that is not positive is an error. */
  logOf: { ...total, sql: ['log'], method: false, params: ['float?'] as [value: 'float?'], canFail: true },
  /** The logarithm to base 2. If `strict`, a number that is not positive is an error. */
  log2: partial('log2'),
  /** The logarithm to base 10. If `strict`, a number that is not positive is an error. */
  log10: partial('log10'),
  /** The natural logarithm of one more than the value, which stays accurate near zero. */
  log1p: { ...total, sql: ['log1p'] },
  /** The sine of an angle in radians. If `strict`, an infinity is an error. */
  sin: partial('sin'),
  /** The cosine of an angle in radians. If `strict`, an infinity is an error. */
  cos: partial('cos'),
  /** The tangent of an angle in radians. If `strict`, an infinity is an error. */
  tan: partial('tan'),
  /** The cotangent of an angle in radians. If `strict`, zero or an infinity is an error. */
  cot: partial('cot'),
  /** The angle with this sine. Outside -1 to 1 it is NaN, or an error if `strict`. */
  arcsin: partial('asin'),
  /** The angle with this cosine. Outside -1 to 1 it is NaN, or an error if `strict`. */
  arccos: partial('acos'),
  /** The angle with this tangent. */
  arctan: { ...total, sql: ['atan'] },
  /** The angle of the point whose y is the value, from -π to π. */
  arctan2: { ...total, sql: ['atan2'], params: ['float'] as [x: 'float'] },
  /** The hyperbolic sine. */
  sinh: { ...total, sql: ['sinh'] },
  /** The hyperbolic cosine. */
  cosh: { ...total, sql: ['cosh'] },
  /** The hyperbolic tangent. */
  tanh: { ...total, sql: ['tanh'] },
  /** The inverse of `sinh`. */
  arcsinh: { ...total, sql: ['asinh'] },
  /** The inverse of `cosh`. Below 1 it is NaN. */
  arccosh: { ...total, sql: ['acosh'] },
  /** The inverse of `tanh`. Outside -1 to 1 it is NaN, or an error if `strict`. */
  arctanh: partial('atanh'),
  /** An angle in radians, in degrees. */
  degrees: { ...total, sql: ['degrees'] },
  /** An angle in degrees, in radians. */
  radians: { ...total, sql: ['radians'] },
  /** The number π. */
  pi: { ...total, sql: ['pi'], method: false, input: 'none' },
  /** -1, 0 or 1. That of a float is a float, and that of NaN is NaN. */
  sign: {
    ...total,
    sql: ['signum'],
    input: 'number',
    resolve: ([{ dtype }]) => ({ returns: isFloat(dtype) ? dtype : 'int8' }),
  },
  /** -1, 0 or 1, always as an integer. That of NaN is 0. */
  integerSign: { ...total, sql: ['sign'], method: false, returns: 'int8' },
  /** Whether the value is NaN. For null it is null. */
  isNan: { ...test, sql: ['isnan'] },
  /** Whether the value is not NaN. For null it is null. */
  isNotNan: { ...test, sql: ['is_not_nan'] },
  /** Whether the value is neither an infinity nor NaN. */
  isFinite: { ...test, sql: ['isfinite'] },
  /** Whether the value is an infinity. */
  isInfinite: { ...test, sql: ['isinf'] },
  /** The value or, where it is NaN, the other, which may be null. */
  fillNan: {
    sql: ['fill_nan'],
    input: 'number',
    params: ['number'] as [fallback: 'number'],
    returns: 'same',
    resolve: fillNanRule,
    nulls: 'custom',
    canFail: false,
  },
} as const satisfies ScalarTable;
