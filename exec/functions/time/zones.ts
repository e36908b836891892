import { ComputeError } from '../../../planner/errors.js';
import type { Options } from '../../../planner/functions/row.js';
import type { sqlZones, zones } from '../../../planner/functions/time/zones.js';
import { type Clock, clockOf, wallSeconds } from '../../../planner/types/clock.js';
import { type Dtype, timestamp } from '../../../planner/types/dtype.js';
import type { Int } from '../../../planner/types/scalar.js';
import { formatDate, formatTime } from '../../../planner/types/temporal-text.js';
import { unitOf, zoneOf } from '../../../planner/types/traits.js';
import { offsetsOfWall, zoneNamed } from '../../../planner/types/zone.js';
import { type Impls, perRow } from '../impl.js';
import { checked, remembering } from './arguments.js';
import { PARTS, partImpl } from './parts.js';
import { onInts, WallClock } from './wall.js';

/** Finds the value at which the dtype's clock reads so, under the options `ambiguous` and `nonExistent`. */
export function localizer(
  dtype: Dtype,
  { ambiguous, nonExistent }: Options,
): (day: number, time: number) => Int | null {
  const [clock, name] = [clockOf(dtype), zoneOf(dtype)];
  if (name === null) return clock.valueAt;
  const zone = zoneNamed(name);
  return (day, time) => {
    const { length } = offsetsOfWall(zone, wallSeconds(day, time));
    const choice = length === 1 ? undefined : length === 0 ? nonExistent : ambiguous;
    if (choice === 'null') return null;
    if (choice !== 'raise') return clock.valueAt(day, time, ambiguous === 'earliest' ? 'earlier' : 'later');
    const reading = `${formatDate(day)} ${formatTime(time)}`;
    throw new ComputeError(
      length === 0
        ? `The clocks in ${name} skip ${reading}. Pass { nonExistent: 'forward' } or 'null'.`
        : `The clocks in ${name} show ${reading} twice. Pass { ambiguous: 'earliest' }, 'latest' or 'null'.`,
    );
  };
}

const replaceTimeZone = perRow(
  (call) => {
    const [clock, valueAt] = [clockOf(call.inputs[0].dtype), localizer(call.dtype, call.options)];
    // A value that stays in its zone knows which of two instants it is.
    if (zoneOf(call.inputs[0].dtype) === call.options.zone) return (value: Int) => value;
    return checked(call, (value: Int) => {
      const { day, time } = clock.read(value);
      return valueAt(day, time);
    });
  },
  onInts(0, ({ options: { zone } }, dtype) => {
    const clock = new WallClock(dtype);
    return zone === null || zone === 'UTC' ? (column) => clock.read(column, column.valid).ticks : undefined;
  }),
);

const atTimeZone = perRow((call) => {
  const { dtype } = call.inputs[1];
  const clockIn = remembering((zone: string): Clock => clockOf(timestamp(unitOf(dtype), zone)));
  const [bare, isInstant] = [clockOf(timestamp(unitOf(dtype))), zoneOf(dtype) !== null];
  return checked(call, (zone: string, value: Int) => {
    const { day, time } = (isInstant ? clockIn(zone) : bare).read(value);
    return (isInstant ? bare : clockIn(zone)).valueAt(day, time);
  });
});

export const zoneImpls: Impls<typeof zones> = {
  convertTimeZone: perRow(
    () => (instant: Int) => instant,
    () => (args) => args[0],
  ),
  replaceTimeZone,
  utcOffset: perRow(({ inputs: [{ dtype }] }) => {
    const clock = clockOf(dtype);
    return (value: Int) => clock.read(value).offset * 1e6;
  }),
};

export const sqlZoneImpls: Impls<typeof sqlZones> = {
  atTimeZone,
  offsetSeconds: partImpl(PARTS.timezone),
  offsetHour: partImpl(PARTS.timezone_hour),
  offsetMinute: partImpl(PARTS.timezone_minute),
};
