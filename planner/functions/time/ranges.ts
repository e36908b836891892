/** Lists of evenly spaced values. */
import { SchemaError } from '../../errors.js';
import { tickOf } from '../../types/clock.js';
import { type Dtype, formatDtype, list, timestamp } from '../../types/dtype.js';
import { type Interval, isForward, nanoseconds, scaleInterval } from '../../types/interval.js';
import { floorDivide, type Int, toInt } from '../../types/scalar.js';
import { showScalar } from '../../types/text.js';
import { isInteger, isMoment } from '../../types/traits.js';
import { widenedInteger } from '../arithmetic.js';
import { commonDtype } from '../coercion.js';
import { flag, oneOf, optional, text } from '../options.js';
import type { Operand, Options, ScalarTable, Signature } from '../row.js';
import { ifConstant, readInterval, readPeriod } from './arguments.js';
import { asInterval, asTimestamp } from './calendar.js';

export type Closed = 'left' | 'right' | 'both' | 'none';

/** The timestamps or dates that values are spaced as. Integers are like nanoseconds on a clock with no zone. */
export function axisOf(dtype: Dtype): Dtype {
  return isInteger(dtype) ? timestamp('ns') : dtype;
}

/** A step along values of the dtype: an interval, or for integers a count such as `'3i'`. */
export function readStep(text: string, dtype: Dtype): Interval {
  if (isInteger(dtype)) {
    if (/^-?\d{1,18}i$/.test(text)) return nanoseconds(toInt(BigInt(text.slice(0, -1))));
    throw new SchemaError(`A step along integers is a count such as '3i', not ${showScalar(text, 'string')}.`);
  }
  const step = readInterval(text);
  if (floorDivide(step.nanoseconds, tickOf(dtype))[1] === 0) return step;
  throw new SchemaError(`'${text}' is finer than a ${formatDtype(dtype)} can count. Cast to a finer timestamp first.`);
}

export function readForwardStep(text: string, dtype: Dtype): Interval {
  const step = readStep(text, dtype);
  if (isForward(step)) return step;
  throw new SchemaError(`A step must be above zero, but '${text}' is not.`);
}

/** The step of SQL's `range`, which may go back. */
export function readStride(value: string | Int, dtype: Dtype): Interval {
  const step = readInterval(value, dtype);
  const isZero = step.months === 0 && step.days === 0 && step.nanoseconds === 0;
  if (isZero || isForward(step) || isForward(scaleInterval(step, -1))) return step;
  throw new SchemaError(`The step '${value}' goes both forward and back. Give all its parts one sign.`);
}

function axisIn(operands: readonly Operand[]): Dtype | undefined {
  const common = commonDtype(operands);
  return common && (isMoment(common) || isInteger(common)) ? common : undefined;
}

function spacingRule(ends: readonly Operand[], { every }: Options): Signature | undefined {
  const axis = axisIn(ends);
  if (axis) readForwardStep(every as string, axis);
  return axis && { args: [axis, axis], returns: list(axis) };
}

function windowsRule(operands: readonly Operand[], { every, period, offset }: Options): Signature | undefined {
  const axis = axisIn(operands);
  if (!axis) return undefined;
  readForwardStep(every as string, axis);
  if (isMoment(axis)) readPeriod(every as string);
  if (period !== undefined) readForwardStep(period as string, axis);
  if (offset !== undefined) readStep(offset as string, axis);
  return { args: [axis, axis], returns: list(isMoment(axis) ? axis : widenedInteger([{ dtype: axis }])) };
}

function momentsRule([start, end, step]: readonly Operand[]): Signature | undefined {
  const [common, interval] = [asTimestamp(commonDtype([start, end])!), asInterval(step)];
  if (interval) ifConstant(step, readStride);
  return interval && { args: [common, common, interval], returns: list(common) };
}

function integersRule(operands: readonly Operand[]): Signature {
  const item = operands.some(({ dtype }) => dtype === 'bigint' || dtype === 'uint64') ? 'bigint' : 'int64';
  return { args: operands.map(() => item), returns: list(item) };
}

const step = text(undefined, ['1d', '36h', '2w', '1mo', '1000y', '3i', '1000000i']);
const listing = { method: false, returns: 'computed', nulls: 'propagate', canFail: true } as const;
const series = {
  ...listing,
  sql: ['range'],
  presets: { generate_series: { inclusive: true } },
  options: { inclusive: flag(false) },
} as const;

export const ranges = {
  /** The integers from `x` up to `stop`, or from 0 up to `x`. A negative step counts down. */
  integerSeries: {
    ...series,
    input: 'integer',
    params: ['integer?', 'integer?'] as [stop: 'integer?', step: 'integer?'],
    resolve: integersRule,
  },
  /** The timestamps from `x` up to `stop`. The step is added again and again, so a day that a month cuts stays cut. */
  timestampSeries: {
    ...series,
    input: 'moment',
    params: ['moment', 'any'] as [stop: 'moment', step: 'any'],
    resolve: momentsRule,
  },
  /** The dates, timestamps or integers from `x` to `end`, each a multiple of `every` after `x`. It serves `upsample`. */
  spaced: {
    ...listing,
    sql: ['evenly_spaced'],
    input: 'any',
    params: ['any'] as [end: 'any'],
    options: { every: step, closed: oneOf<Closed>('both', 'left', 'right', 'none') },
    resolve: spacingRule,
  },
  /** The starts of the windows that hold `x`, in a series whose least value is `first`. It serves `groupByDynamic`. */
  windowStarts: {
    ...listing,
    sql: ['window_starts'],
    input: 'any',
    params: ['any'] as [first: 'any'],
    options: {
      every: step,
      period: optional(step),
      offset: optional(step),
      closed: oneOf<Closed>('left', 'right', 'both', 'none'),
      startBy: oneOf('window', 'datapoint'),
    },
    resolve: windowsRule,
  },
} as const satisfies ScalarTable;
