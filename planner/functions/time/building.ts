/** Dates, times and timestamps from numbers. */
import { duration, type TimeUnit, timestamp } from '../../types/dtype.js';
import { isDuration, unitOf, zoneOf } from '../../types/traits.js';
import { zoneNamed } from '../../types/zone.js';
import type { Operand, Options, ScalarTable, Signature } from '../row.js';
import { ifConstant, unitOption } from './arguments.js';

function unitRule([{ dtype }]: readonly Operand[], options: Options): Signature | undefined {
  if (dtype === 'time') return undefined;
  const unit = options.unit as TimeUnit;
  return { returns: isDuration(dtype) ? duration(unit) : timestamp(unit, zoneOf(dtype)) };
}

function combinationRule([{ dtype }, time]: readonly Operand[]): Signature | undefined {
  if (time.dtype !== 'time' && time.dtype !== 'null' && typeof time.value !== 'string') return undefined;
  return { args: [dtype, 'time'], returns: timestamp(unitOf(dtype), zoneOf(dtype)) };
}

function instantRule(operands: readonly Operand[]): Signature {
  if (operands.length === 7) ifConstant(operands[6], zoneNamed);
  return { returns: timestamp('us', 'UTC') };
}

const fallible = { nulls: 'propagate', canFail: true } as const;

export const building = {
  /** The value's date at another time of day. */
  combine: {
    ...fallible,
    sql: ['combine_date_time'],
    input: 'moment',
    params: ['any'] as [time: 'any'],
    returns: 'timestamp',
    resolve: combinationRule,
  },
  /** The timestamp or duration in another unit. A timestamp is rounded down, and a duration toward zero. */
  castTimeUnit: {
    ...fallible,
    sql: ['cast_time_unit'],
    input: 'temporal',
    params: [],
    options: { unit: unitOption },
    positional: ['unit'],
    returns: 'same',
    resolve: unitRule,
  },
} as const satisfies ScalarTable;

const maker = { ...fallible, method: false, input: 'integer', params: [], returns: 'timestamp' } as const;

type ClockParams = [month: 'integer', day: 'integer', hour: 'integer', minute: 'integer', second: 'float'];
const clockParams: ClockParams = ['integer', 'integer', 'integer', 'integer', 'float'];

export const sqlBuilding = {
  /** The date of a year, month and day. */
  makeDate: {
    ...maker,
    sql: ['make_date'],
    params: ['integer', 'integer'] as [month: 'integer', day: 'integer'],
    returns: 'date',
  },
  /** The time of an hour, minute and second, to the nearest microsecond. */
  makeTime: {
    ...maker,
    sql: ['make_time'],
    params: ['integer', 'float'] as [minute: 'integer', second: 'float'],
    returns: 'time',
  },
  /** The timestamp of a year, month, day, hour, minute and second. */
  makeTimestamp: { ...maker, sql: ['make_timestamp'], params: clockParams },
  /** The instant when the clock in a zone, or else in UTC, reads so. */
  makeInstant: {
    ...maker,
    sql: ['make_timestamptz'],
    params: [...clockParams, 'string?'] as [...ClockParams, zone: 'string?'],
    resolve: instantRule,
  },
  /** The date that many days after 1970-01-01. */
  fromEpochDays: { ...maker, sql: ['make_date'], returns: 'date' },
  /** The instant that many seconds after 1970 in UTC. */
  fromEpochSeconds: { ...maker, sql: ['to_timestamp'], input: 'float', resolve: instantRule },
  /** The timestamp that many milliseconds after 1970. */
  fromEpochMilliseconds: { ...maker, sql: ['make_timestamp_ms', 'epoch_ms'] },
  /** The timestamp that many microseconds after 1970. */
  fromEpochMicroseconds: { ...maker, sql: ['make_timestamp'] },
  /** The timestamp that many nanoseconds after 1970. */
  fromEpochNanoseconds: { ...maker, sql: ['make_timestamp_ns'], resolve: () => ({ returns: timestamp('ns') }) },
} as const satisfies ScalarTable;
