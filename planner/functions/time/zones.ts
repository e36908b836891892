import { timestamp } from '../../types/dtype.js';
import { unitOf, zoneOf } from '../../types/traits.js';
import { zoneNamed } from '../../types/zone.js';
import type { Operand, Option, Options, ScalarTable, Signature } from '../row.js';
import { clockChangeOptions, ifConstant, zoneOption } from './arguments.js';
import { asTimestamp } from './calendar.js';

const zoneOrNone: Option<string | null> = {
  expects: `${zoneOption.expects}, or null for none`,
  accepts: (value) => value === null || zoneOption.accepts(value),
  samples: [null, ...zoneOption.samples],
};

function rezoningRule([{ dtype }]: readonly Operand[], { zone }: Options): Signature {
  return { args: [asTimestamp(dtype)], returns: timestamp(unitOf(dtype), zone as string | null) };
}

function atZoneRule([zone, { dtype }]: readonly Operand[]): Signature {
  ifConstant(zone, zoneNamed);
  return { args: ['string', asTimestamp(dtype)], returns: timestamp(unitOf(dtype), zoneOf(dtype) ? null : 'UTC') };
}

const ofMoment = { input: 'moment', params: [], nulls: 'propagate', canFail: false } as const;
const rezoning = { ...ofMoment, positional: ['zone'], returns: 'timestamp', resolve: rezoningRule } as const;

export const zones = {
  /** The same instants, shown in another zone. A value without a zone is taken to be in UTC. */
  convertTimeZone: { ...rezoning, sql: ['convert_time_zone'], options: { zone: zoneOption } },
  /** The same readings of the clock, in another zone or in none. The options settle those that it repeats or skips. */
  replaceTimeZone: {
    ...rezoning,
    sql: ['replace_time_zone'],
    options: { zone: zoneOrNone, ...clockChangeOptions },
    nulls: 'extra',
    canFail: true,
  },
  /** How far the value's clock is ahead of UTC, daylight saving included. */
  utcOffset: { ...ofMoment, sql: ['utc_offset'], returns: 'duration' },
} as const satisfies ScalarTable;

const offsetPart = { ...ofMoment, method: false, returns: 'int64' } as const;

export const sqlZones = {
  /**
   * `AT TIME ZONE`. Of an instant, what the clock in zone `x` reads. Of a reading, the instant when that clock shows
   * it: the later if it does so twice, and moved forward if it never does.
   */
  atTimeZone: {
    ...ofMoment,
    sql: ['timezone'],
    method: false,
    input: 'string',
    params: ['moment'] as [value: 'moment'],
    returns: 'timestamp',
    resolve: atZoneRule,
    canFail: true,
  },
  /** The seconds by which the value's clock is ahead of UTC. */
  offsetSeconds: { ...offsetPart, sql: ['timezone'] },
  /** The whole hours of that offset. */
  offsetHour: { ...offsetPart, sql: ['timezone_hour'] },
  /** The minutes of that offset that are left after the hours. */
  offsetMinute: { ...offsetPart, sql: ['timezone_minute'] },
} as const satisfies ScalarTable;
