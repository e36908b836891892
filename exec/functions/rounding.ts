import type { rounding } from '../../planner/functions/rounding.js';
import type { Call } from '../../planner/functions/row.js';
import { MAX_PRECISION } from '../../planner/types/dtype.js';
import { type Int, toInt } from '../../planner/types/scalar.js';
import { showScalar } from '../../planner/types/text.js';
import { boundsOf, isFloat, isInteger, scaleOf } from '../../planner/types/traits.js';
import { roundHalfEven } from './cast-value.js';
import { overflow } from './exact.js';
import { type FloatLoop, looping } from './floats.js';
import { type Impl, type Impls, perRow, type RowFunction } from './impl.js';

/** One way to choose between the two whole numbers around a value. */
interface Mode {
  readonly float: (value: number) => number;
  /** `float` of each value times `factor`, over `factor`. */
  readonly loop: (values: Float64Array, out: Float64Array, factor: number) => void;
  /** Whether a quotient that was cut toward zero moves away from it, given what was left of the dividend. */
  readonly movesAway: (quotient: bigint, rest: bigint, divisor: bigint) => boolean;
}

const size = (value: bigint): bigint => (value < 0n ? -value : value);

/** Adding the float just below a half, unlike a half itself, never carries a value that is short of one. */
const ALMOST_HALF = 0.49999999999999994;

function roundHalfAway(value: number): number {
  return Math.trunc(value + Math.sign(value) * ALMOST_HALF);
}

const MODES = {
  halfToEven: {
    float: roundHalfEven,
    loop(values, out, factor) {
      for (let i = 0; i < out.length; i++) out[i] = roundHalfEven(values[i] * factor) / factor;
    },
    movesAway: (quotient, rest, divisor) => size(rest) * 2n + (quotient & 1n) > divisor,
  },
  halfAwayFromZero: {
    float: roundHalfAway,
    loop(values, out, factor) {
      for (let i = 0; i < out.length; i++) out[i] = roundHalfAway(values[i] * factor) / factor;
    },
    movesAway: (_, rest, divisor) => size(rest) * 2n >= divisor,
  },
  toZero: {
    float: Math.trunc,
    loop(values, out, factor) {
      for (let i = 0; i < out.length; i++) out[i] = Math.trunc(values[i] * factor) / factor;
    },
    movesAway: () => false,
  },
  down: {
    float: Math.floor,
    loop(values, out) {
      for (let i = 0; i < out.length; i++) out[i] = Math.floor(values[i]);
    },
    movesAway: (_, rest) => rest < 0n,
  },
  up: {
    float: Math.ceil,
    loop(values, out) {
      for (let i = 0; i < out.length; i++) out[i] = Math.ceil(values[i]);
    },
    movesAway: (_, rest) => rest > 0n,
  },
} satisfies Record<string, Mode>;

// `10 ** n` is not always the nearest float.
const POWERS_OF_TEN = Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));

function roundFloat({ float }: Mode, value: number, digits: number): number {
  const factor = POWERS_OF_TEN[Math.abs(digits)] ?? Number.POSITIVE_INFINITY;
  const result = digits < 0 ? float(value / factor) * factor : float(value * factor) / factor;
  if (Number.isFinite(result)) return result;
  return Number.isFinite(value) && digits < -308 ? 0 : value;
}

function roundExact({ movesAway }: Mode, { inputs: [input], dtype }: Call): RowFunction {
  const [from, to] = [scaleOf(input.dtype), scaleOf(dtype)];
  const { min, max } = boundsOf(dtype);
  return (value: Int, digits: Int = 0) => {
    if (digits >= from) return value;
    const places = Math.max(Number(digits), -MAX_PRECISION - 1);
    const divisor = 10n ** BigInt(from - places);
    const [quotient, rest] = [BigInt(value) / divisor, BigInt(value) % divisor];
    const away = movesAway(quotient, rest, divisor) ? (rest < 0n ? -1n : 1n) : 0n;
    const result = (quotient + away) * 10n ** BigInt(to - places);
    if (result < min || result > max) throw overflow(`round(${showScalar(value, input.dtype)}, ${digits})`, dtype);
    return toInt(result);
  };
}

function floatLoop(mode: Mode, digits: number): FloatLoop {
  return (values, out) => {
    mode.loop(values, out, POWERS_OF_TEN[digits]);
    if (digits === 0) return;
    // A value that overflows when it is scaled has no fraction.
    for (let i = 0; i < out.length; i++) if (!Number.isFinite(out[i])) out[i] = values[i];
  };
}

function rounder(modeOf: (call: Call) => Mode): Impl {
  return perRow(
    (call) => {
      const mode = modeOf(call);
      if (!isFloat(call.dtype)) return roundExact(mode, call);
      return (value: number, digits: Int = 0) => roundFloat(mode, value, Number(digits));
    },
    (call) => {
      const digits = call.inputs.length > 1 ? call.inputs[1].value : 0;
      if (typeof digits !== 'number' || POWERS_OF_TEN[digits] === undefined) return undefined;
      return isInteger(call.dtype) ? ([column]) => column : looping(call, floatLoop(modeOf(call), digits));
    },
  );
}

export const roundingImpls: Impls<typeof rounding> = {
  round: rounder(({ options }) => MODES[options.mode as keyof typeof MODES]),
  trunc: rounder(() => MODES.toZero),
  floor: rounder(() => MODES.down),
  ceil: rounder(() => MODES.up),
};
