import { type Dtype, duration } from '../../types/dtype.js';
import { finerUnit } from '../../types/supertype.js';
import { isDuration, isInteger, isNumeric } from '../../types/traits.js';
import { flag } from '../options.js';
import type { Operand, Options, ScalarTable, Signature } from '../row.js';

function totalRule([{ dtype }]: readonly Operand[], { fractional }: Options): Signature | undefined {
  return isDuration(dtype) ? { returns: fractional ? 'float64' : 'int64' } : undefined;
}

const total = {
  input: 'temporal',
  params: [],
  options: { fractional: flag(false) },
  returns: 'int64',
  resolve: totalRule,
  nulls: 'propagate',
  canFail: true,
} as const;

export const durations = {
  /** The length of a duration in days of 24 hours, rounded toward zero unless `fractional`. */
  totalDays: { ...total, sql: ['total_days'] },
  /** Like `totalDays`, in hours. */
  totalHours: { ...total, sql: ['total_hours'] },
  /** Like `totalDays`, in minutes. */
  totalMinutes: { ...total, sql: ['total_minutes'] },
  /** Like `totalDays`, in seconds. */
  totalSeconds: { ...total, sql: ['total_seconds'] },
  /** Like `totalDays`, in milliseconds. */
  totalMilliseconds: { ...total, sql: ['total_milliseconds'] },
  /** Like `totalDays`, in microseconds. */
  totalMicroseconds: { ...total, sql: ['total_microseconds'] },
  /** Like `totalDays`, in nanoseconds. */
  totalNanoseconds: { ...total, sql: ['total_nanoseconds'] },
} as const satisfies ScalarTable;

function scalingRule([{ dtype }, by]: readonly Operand[]): Signature | undefined {
  return isDuration(dtype) ? { args: [dtype, isInteger(by.dtype) ? by.dtype : 'float64'], returns: dtype } : undefined;
}

function ratioRule([a, b]: readonly Operand[]): Signature | undefined {
  const common = duration(finerUnit(a.dtype, b.dtype));
  return isDuration(a.dtype) && isDuration(b.dtype) ? { args: [common, common], returns: 'float64' } : undefined;
}

function clockRule([time, step]: readonly Operand[]): Signature | undefined {
  return time.dtype === 'time' && isDuration(step.dtype) ? { returns: 'time' } : undefined;
}

const operator = { method: false, input: 'temporal', returns: 'same', nulls: 'propagate', canFail: false } as const;
const scaling = { ...operator, params: ['number'] as [by: 'number'], resolve: scalingRule, canFail: true } as const;
const clockMove = { ...operator, params: ['temporal'] as [step: 'temporal'], resolve: clockRule } as const;

export const durationOperators = {
  /** `*` for a duration and a fraction. It rounds to the nearest unit, where Polars rounds down. */
  scaleDuration: { ...scaling, sql: ['scale_duration'] },
  /** `/` for a duration and a number. It rounds to the nearest unit, and gives null for a divisor of zero. */
  divideDuration: { ...scaling, sql: ['divide_duration'], nulls: 'extra' },
  /** `/` for two durations. */
  durationRatio: {
    ...operator,
    sql: ['duration_ratio'],
    params: ['temporal'] as [divisor: 'temporal'],
    returns: 'float64',
    resolve: ratioRule,
  },
  /** `+` for a time and a duration, which goes round the clock. */
  timeAfter: { ...clockMove, sql: ['time_after'] },
  /** `-` for a time and a duration, which goes round the clock. */
  timeBefore: { ...clockMove, sql: ['time_before'] },
} as const satisfies ScalarTable;

export interface Overload {
  readonly fn: keyof typeof durationOperators | 'dt.combine';
  /** Whether it takes the operands the other way round. */
  readonly swapped: boolean;
}

/** The function that an arithmetic operator stands for on these dtypes, if that is not its own row. */
export function temporalOverload(fn: string, a: Dtype, b: Dtype): Overload | undefined {
  const straight = overloadInOrder(fn, a, b);
  if (straight) return { fn: straight, swapped: false };
  const swapped = fn === 'add' || fn === 'mul' ? overloadInOrder(fn, b, a) : undefined;
  return swapped && { fn: swapped, swapped: true };
}

function overloadInOrder(fn: string, a: Dtype, b: Dtype): Overload['fn'] | undefined {
  if (fn === 'add' && a === 'date' && b === 'time') return 'dt.combine';
  if (a === 'time' && isDuration(b)) return fn === 'add' ? 'timeAfter' : fn === 'sub' ? 'timeBefore' : undefined;
  if (!isDuration(a)) return undefined;
  if (fn === 'mul') return (isNumeric(b) && !isInteger(b)) || b === 'null' ? 'scaleDuration' : undefined;
  if (fn === 'div') return isDuration(b) ? 'durationRatio' : 'divideDuration';
  return undefined;
}
