import { ComputeError } from '../../../planner/errors.js';
import type { building, sqlBuilding } from '../../../planner/functions/time/building.js';
import { daysIfValid } from '../../../planner/types/calendar.js';
import { clockOf, NANOS_PER_DAY, NANOS_PER_SECOND } from '../../../planner/types/clock.js';
import { timestamp } from '../../../planner/types/dtype.js';
import type { Int } from '../../../planner/types/scalar.js';
import { casterFor } from '../cast-value.js';
import { type Impls, perRow } from '../impl.js';
import { checked, outOfRange, remembering } from './arguments.js';
import { fromCountOf, HOUR, MICROSECOND, MILLISECOND, MINUTE, nearestInt } from './counts.js';

function dayOf(year: Int, month: Int, day: Int): number {
  const days = daysIfValid(Number(year), Number(month), Number(day));
  if (days !== undefined) return days;
  throw new ComputeError(`The calendar has no day ${day} in month ${month} of the year ${year}.`);
}

/** As in DuckDB, there may be 60 seconds, and the day may end at 24:00. */
function timeOf(hour: Int, minute: Int, second: number): number {
  const time = Number(hour) * HOUR + Number(minute) * MINUTE + Math.round(second * 1e6) * MICROSECOND;
  if (hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second <= 60 && time <= NANOS_PER_DAY) return time;
  throw new ComputeError(`No clock shows hour ${hour}, minute ${minute} and second ${second}.`);
}

type ClockArguments = [year: Int, month: Int, day: Int, hour: Int, minute: Int, second: number, ...zone: string[]];

const makeTimestamp = perRow((call) => {
  const clockIn = remembering((zone: string | undefined) => clockOf(timestamp('us', zone)));
  return checked(call, (...[year, month, day, hour, minute, second, zone]: ClockArguments) =>
    clockIn(zone).valueAt(dayOf(year, month, day), timeOf(hour, minute, second)),
  );
});

export const buildingImpls: Impls<typeof building> = {
  combine: perRow((call) => {
    const [from, to] = [clockOf(call.inputs[0].dtype), clockOf(call.dtype)];
    return checked(call, (value: Int, time: number) => {
      const { day, offset } = from.read(value);
      return to.valueAt(day, time, offset);
    });
  }),
  castTimeUnit: perRow((call) => {
    const cast = casterFor(call.inputs[0].dtype, call.dtype, { strict: true, round: false });
    return (value: never) => {
      const result = cast(value);
      if (result === undefined) throw outOfRange(call, [value]);
      return result;
    };
  }),
};

export const sqlBuildingImpls: Impls<typeof sqlBuilding> = {
  makeDate: perRow((call) => checked(call, dayOf)),
  makeTime: timeOf,
  makeTimestamp,
  makeInstant: makeTimestamp,
  fromEpochDays: fromCountOf(NANOS_PER_DAY),
  fromEpochSeconds: perRow((call) =>
    checked(call, (seconds: number) => nearestInt(seconds * (NANOS_PER_SECOND / MICROSECOND))),
  ),
  fromEpochMilliseconds: fromCountOf(MILLISECOND),
  fromEpochMicroseconds: fromCountOf(MICROSECOND),
  fromEpochNanoseconds: fromCountOf(1),
};
