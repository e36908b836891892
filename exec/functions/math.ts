import { ComputeError } from '../../planner/errors.js';
import type { math } from '../../planner/functions/math.js';
import type { Call } from '../../planner/functions/row.js';
import { formatFloat } from '../../planner/types/number-text.js';
import { type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import { boundsOf, isFloat } from '../../planner/types/traits.js';
import { combineFloats, combineInts, Operation, plainlyFits } from '../column/arithmetic.js';
import type { Column, FloatColumn } from '../column/column.js';
import { boolColumn } from '../column/mask.js';
import { scratch } from '../kernels/scratch.js';
import { overflow } from './exact.js';
import { type FloatLoop, floatsOf, looping, loopOf } from './floats.js';
import { type Impl, type Impls, perRow, type RowFunction, type Shortcut } from './impl.js';

type Unary = (value: number) => number;

/** The numbers that a strict function takes, which always include NaN. */
interface Domain {
  readonly excludes: (value: number) => boolean;
  /** Completes "It takes ...". */
  readonly takes: string;
}

const NOT_NEGATIVE: Domain = { excludes: (value) => value < 0, takes: 'no negative number' };
const POSITIVE: Domain = { excludes: (value) => value <= 0, takes: 'only positive numbers' };
const BASES: Domain = { excludes: (value) => value <= 0 || value === 1, takes: 'a positive base other than 1' };
const UNIT: Domain = { excludes: (value) => Math.abs(value) > 1, takes: 'only numbers from -1 to 1' };
const FINITE: Domain = { excludes: isInfinite, takes: 'no infinity' };
const FINITE_BUT_ZERO: Domain = {
  excludes: (value) => value === 0 || isInfinite(value),
  takes: 'neither zero nor an infinity',
};

function isInfinite(value: number): boolean {
  return Math.abs(value) === Number.POSITIVE_INFINITY;
}

function checked(name: string, { excludes, takes }: Domain, value: number): number {
  if (!excludes(value)) return value;
  throw new ComputeError(
    `${name} cannot take ${formatFloat(value, 'float64')}. It takes ${takes}: leave such rows out with a filter or CASE.`,
  );
}

function total(compute: Unary): Impl {
  return perRow(
    () => compute,
    (call) => looping(call, loopOf(compute)),
  );
}

function partial(name: string, compute: Unary, domain: Domain, loop = loopOf(compute)): Impl {
  return perRow(
    ({ options }) => (options.strict ? (value: number) => compute(checked(name, domain, value)) : compute),
    partialShortcut(domain, loop),
  );
}

function partialShortcut({ excludes }: Domain, loop: FloatLoop): Shortcut {
  return (call) => {
    if (call.inputs.length > 1) return undefined;
    const run = looping(call, loop)!;
    if (call.options.strict === false) return run;
    return (args, { valid }) => {
      const [values, result] = [floatsOf(args[0]), run(args)];
      const results = floatsOf(result);
      // No value outside a domain has a finite result.
      for (let i = 0; i < values.length; i++) {
        if (!Number.isFinite(results[i]) && valid?.[i] !== 0 && excludes(values[i])) return undefined;
      }
      return result;
    };
  };
}

function squareRoots(values: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(values[i]);
}

/** A quotient of natural logarithms would miss whole results: it makes that of 1000 to base 10 less than 3. */
function logarithm(value: number, base: number): number {
  if (base === 10) return Math.log10(value);
  return base === 2 ? Math.log2(value) : Math.log(value) / Math.log(base);
}

function strictLogarithm(value: number, base: number): number {
  return logarithm(checked('A logarithm', POSITIVE, value), checked('A logarithm', BASES, base));
}

/** JavaScript departs from IEEE 754 in making these powers of 1 and -1 NaN. */
function floatPower(base: number, exponent: number): number {
  return base === 1 || (base === -1 && isInfinite(exponent)) ? 1 : base ** exponent;
}

function exactPower({ dtype }: Call): RowFunction {
  const { min, max } = boundsOf(dtype);
  return (base: Int, exponent: Int) => {
    if (exponent < 0) {
      throw new ComputeError(`pow cannot raise the integer ${base} to ${exponent}. Cast it to 'float64' first.`);
    }
    if (base >= -1 && base <= 1) return exponent === 0 || (base === -1 && BigInt(exponent) % 2n === 0n) ? 1 : base;
    const result = exponent <= 64 ? BigInt(base) ** BigInt(exponent) : undefined;
    if (result === undefined || result < min || result > max) throw overflow(`pow(${base}, ${exponent})`, dtype);
    return toInt(result);
  };
}

const squaring: Shortcut = ({ inputs, dtype }) => {
  if (inputs[1].value !== 2) return undefined;
  if (isFloat(dtype)) return ([base]) => combineFloats(Operation.multiply, base as FloatColumn, base as FloatColumn);
  return ([base]) => {
    const squares = base.kind === 'int' ? combineInts(Operation.multiply, base, base) : undefined;
    return squares && plainlyFits(squares, dtype) ? squares : undefined;
  };
};

const power = perRow((call) => (isFloat(call.dtype) ? floatPower : exactPower(call)), squaring);

function test(holds: (value: number) => boolean): Impl {
  const overColumn = ([column]: readonly Column[]): Column => {
    const [values, out] = [floatsOf(column), scratch(Uint8Array, column.length)];
    for (let i = 0; i < out.length; i++) out[i] = holds(values[i]) ? 1 : 0;
    return boolColumn(out);
  };
  return perRow(
    () => holds,
    () => overColumn,
  );
}

const signOf = (value: Int): number => Number(value > 0) - Number(value < 0);

export const mathImpls: Impls<typeof math> = {
  pow: power,
  floatPow: power,
  sqrt: partial('sqrt', Math.sqrt, NOT_NEGATIVE, squareRoots),
  cbrt: total(Math.cbrt),
  exp: total(Math.exp),
  log: perRow(
    ({ options }) =>
      (value: number, base: number = Math.E) =>
        (options.strict ? strictLogarithm : logarithm)(value, base),
    partialShortcut(POSITIVE, loopOf(Math.log)),
  ),
  logOf: perRow(
    ({ inputs }) =>
      (first: number, second: number) =>
        inputs.length === 1 ? strictLogarithm(first, 10) : strictLogarithm(second, first),
    partialShortcut(POSITIVE, loopOf(Math.log10)),
  ),
  log2: partial('log2', Math.log2, POSITIVE),
  log10: partial('log10', Math.log10, POSITIVE),
  log1p: total(Math.log1p),
  sin: partial('sin', Math.sin, FINITE),
  cos: partial('cos', Math.cos, FINITE),
  tan: partial('tan', Math.tan, FINITE),
  cot: partial('cot', (angle) => 1 / Math.tan(angle), FINITE_BUT_ZERO),
  arcsin: partial('asin', Math.asin, UNIT),
  arccos: partial('acos', Math.acos, UNIT),
  arctan: total(Math.atan),
  arctan2: Math.atan2,
  sinh: total(Math.sinh),
  cosh: total(Math.cosh),
  tanh: total(Math.tanh),
  arcsinh: total(Math.asinh),
  arccosh: total(Math.acosh),
  arctanh: partial('atanh', Math.atanh, UNIT),
  degrees: total((angle) => angle * (180 / Math.PI)),
  radians: total((angle) => angle * (Math.PI / 180)),
  pi: () => Math.PI,
  sign: perRow(
    ({ dtype }) => (isFloat(dtype) ? Math.sign : signOf),
    (call) => looping(call, loopOf(Math.sign)),
  ),
  integerSign: signOf,
  isNan: test(Number.isNaN),
  isNotNan: test((value) => !Number.isNaN(value)),
  isFinite: test(Number.isFinite),
  isInfinite: test(isInfinite),
  fillNan: (value: Scalar, fallback: Scalar) => (Number.isNaN(value) ? fallback : value),
};
