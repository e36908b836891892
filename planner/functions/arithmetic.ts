import { type DecimalDtype, type Dtype, decimal, duration, isKind, MAX_PRECISION, timestamp } from '../types/dtype.js';
import type { Int } from '../types/scalar.js';
import { asDecimal, finerUnit, supertype } from '../types/supertype.js';
import { boundsOf, isDuration, isFloat, isInteger, isMoment, isNumeric, zoneOf } from '../types/traits.js';
import { commonDtype, dtypeBeside } from './coercion.js';
import type { Call, Operand, ScalarTable, Signature } from './row.js';

type DecimalRule = (a: DecimalDtype, b: DecimalDtype) => Signature | undefined;

const capped = (precision: number, scale: number): DecimalDtype => decimal(Math.min(MAX_PRECISION, precision), scale);

/** Both at one scale, with `spare` more digits than either has. */
const atOneScale =
  (spare: number): DecimalRule =>
  (a, b) => {
    const { precision, scale } = supertype(a, b) as DecimalDtype;
    const rescaled = (dtype: DecimalDtype): Dtype => capped(dtype.precision - dtype.scale + scale, scale);
    return { args: [rescaled(a), rescaled(b)], returns: capped(precision + spare, scale) };
  };

const scalesAdd: DecimalRule = (a, b) =>
  a.scale + b.scale > MAX_PRECISION ? undefined : { returns: capped(a.precision + b.precision, a.scale + b.scale) };

/** The type rule of an operator on two numbers: floats win over decimals, and decimals over integers. */
function numeric(operands: readonly Operand[], decimalRule: DecimalRule): Signature | undefined {
  const common = commonDtype(operands);
  if (common === 'null') return { args: ['int64', 'int64'], returns: 'int64' };
  if (common === undefined || !isNumeric(common)) return undefined;
  if (isFloat(common)) return { args: [common, common], returns: common };

  const args = operands.map(({ dtype }) => (isNumeric(dtype) ? dtype : common));
  if (args.every(isInteger)) return { args, returns: widenedInteger(operands) };
  const [a, b] = operands.map(({ value }, i) => asDecimal(dtypeBeside({ dtype: args[i], value }, common)));
  const signature = decimalRule(a, b);
  return signature && { args, ...signature };
}

/** The 64-bit dtype that arithmetic on these integers gives. */
export function widenedInteger(operands: readonly Operand[]): Dtype {
  const has = (dtype: Dtype): boolean => operands.some((operand) => operand.dtype === dtype);
  const unsigned = ({ dtype, value }: Operand): boolean => ((value as Int | undefined) ?? boundsOf(dtype).min) >= 0;
  if (has('uint64')) return operands.every(unsigned) ? 'uint64' : 'bigint';
  return has('bigint') ? 'bigint' : 'int64';
}

/** A moment or a duration, moved by a duration or, for a date, by days. */
function moved(start: Dtype, step: Dtype): Signature | undefined {
  if (start === 'date' && (isInteger(step) || step === 'null')) return { returns: 'date' };
  if (!(isMoment(start) || isDuration(start)) || !(isDuration(step) || step === 'null')) return undefined;
  const unit = finerUnit(start, step);
  const returns = isMoment(start) ? timestamp(unit, zoneOf(start)) : duration(unit);
  return { args: [returns, duration(unit)], returns };
}

function sumRule([a, b]: readonly Operand[]): Signature | undefined {
  const swapped = moved(b.dtype, a.dtype);
  return (
    moved(a.dtype, b.dtype) ??
    (swapped && { args: swapped.args?.toReversed(), returns: swapped.returns }) ??
    numeric([a, b], atOneScale(1))
  );
}

function differenceRule([a, b]: readonly Operand[]): Signature | undefined {
  const common = commonDtype([a, b]);
  if (common && (isMoment(common) || common === 'time') && b.dtype !== 'null') {
    const moment = common === 'date' ? 'timestamp' : common;
    return { args: [moment, moment], returns: duration(finerUnit(moment, moment)) };
  }
  return moved(a.dtype, b.dtype) ?? numeric([a, b], atOneScale(1));
}

function productRule([a, b]: readonly Operand[]): Signature | undefined {
  if (isDuration(a.dtype) && isInteger(b.dtype)) return { returns: a.dtype };
  if (isInteger(a.dtype) && isDuration(b.dtype)) return { returns: b.dtype };
  return numeric([a, b], scalesAdd);
}

function quotientRule(operands: readonly Operand[]): Signature {
  const float = commonDtype(operands) === 'float32' ? 'float32' : 'float64';
  return { args: [float, float], returns: float };
}

/** Decimals are divided at one scale, which leaves a whole number. */
function flooredQuotientRule(operands: readonly Operand[]): Signature | undefined {
  const signature = numeric(operands, atOneScale(0));
  return signature && isKind(signature.returns, 'decimal')
    ? { ...signature, returns: capped(MAX_PRECISION, 0) }
    : signature;
}

function signRule([{ dtype }]: readonly Operand[]): Signature | undefined {
  if (dtype === 'null' || isInteger(dtype))
    return { returns: dtype === 'bigint' || dtype === 'uint64' ? 'bigint' : 'int64' };
  return isNumeric(dtype) || isDuration(dtype) ? { returns: dtype } : undefined;
}

/** Floats never overflow, and nor does a decimal that was given all the digits it could need. */
function mayOverflow({ dtype }: Call): boolean {
  return isKind(dtype, 'decimal') ? dtype.precision === MAX_PRECISION : !isFloat(dtype);
}

const binary = {
  input: 'any',
  params: ['any'] as [other: 'any'],
  returns: 'widened',
  nulls: 'propagate',
  canFail: mayOverflow,
} as const;

const remainder = {
  ...binary,
  input: 'number',
  params: ['number'] as [divisor: 'number'],
  resolve: (operands: readonly Operand[]) => numeric(operands, atOneScale(0)),
  nulls: 'extra',
  canFail: ({ inputs }: Call) => inputs.some(({ dtype }) => dtype === 'uint64'),
} as const;

export const arithmetic = {
  /** The sum. A date moves by days, and a date or timestamp by a duration. */
  add: { ...binary, sql: ['add'], operator: '+', resolve: sumRule },
  /** The difference. That of two dates, timestamps or times is a duration. */
  sub: { ...binary, sql: ['subtract'], operator: '-', resolve: differenceRule },
  /** The product. */
  mul: { ...binary, sql: ['multiply'], operator: '*', resolve: productRule },
  /** The quotient, always as a float. Dividing by zero gives an infinity or NaN. */
  div: {
    sql: ['true_divide'],
    operator: '/',
    input: 'number',
    params: ['number'] as [divisor: 'number'],
    returns: 'float64',
    resolve: quotientRule,
    nulls: 'propagate',
    canFail: false,
  },
  /** The quotient, rounded down. For exact numbers, a divisor of zero gives null. */
  floorDiv: { ...remainder, sql: ['floor_divide'], resolve: flooredQuotientRule, canFail: mayOverflow },
  /** The quotient, rounded toward zero for integers and a float for other numbers. A divisor of zero gives null. */
  truncDiv: {
    ...remainder,
    sql: ['divide'],
    operator: '//',
    method: false,
    resolve: (operands) =>
      operands.every(({ dtype }) => isInteger(dtype)) ? { returns: widenedInteger(operands) } : quotientRule(operands),
    canFail: mayOverflow,
  },
  /** The remainder with the sign of the divisor. For exact numbers, a divisor of zero gives null. */
  mod: { ...remainder, sql: ['floor_mod'] },
  /** The remainder with the sign of the dividend, like `%`. For exact numbers, a divisor of zero gives null. */
  rem: { ...remainder, sql: ['mod'], operator: '%' },
  /** The value with its sign changed. */
  neg: { ...binary, params: [], sql: ['negate'], operator: '-', resolve: signRule },
  /** The value without its sign. */
  abs: {
    ...binary,
    params: [],
    sql: ['abs'],
    resolve: (operands) => (operands[0].dtype === 'uint64' ? { returns: 'uint64' } : signRule(operands)),
  },
} as const satisfies ScalarTable;
