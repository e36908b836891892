import type { Call } from '../../../planner/functions/row.js';
import { readInterval, readPeriod, readUnit } from '../../../planner/functions/time/arguments.js';
import type { calendar, sqlCalendar } from '../../../planner/functions/time/calendar.js';
import { addMonths, daysFromCivil, lastOfMonth, monthCount, startOfMonth } from '../../../planner/types/calendar.js';
import { clockOf, tickOf } from '../../../planner/types/clock.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { addInterval, type Interval, scaleInterval } from '../../../planner/types/interval.js';
import { addInts, floorDivide, type Int, multiplyInts, toInt } from '../../../planner/types/scalar.js';
import { type IntColumn, intColumn } from '../../column/column.js';
import { type Impl, type Impls, perRow } from '../impl.js';
import { checked, remembering } from './arguments.js';
import { boundariesBetween, unitsBetween } from './differences.js';
import { type Grid, gridFrom1970, gridOf, gridOfUnit, type Origin, startOfPeriod, startsOfPeriods } from './grid.js';
import { DayTable, type Ints, minus, onInts, plus, times, WallClock } from './wall.js';

type OnColumn = (column: IntColumn) => Ints;

/** Cuts a batch to the grid, after moving it by `lead` ticks. */
function cutting(grid: Grid, dtype: Dtype, lead: Int = 0): OnColumn | undefined {
  const startsOf = startsOfPeriods(grid, dtype);
  return startsOf && ((column) => startsOf(plus(column, lead), column.valid));
}

function gridOfOptions({ options }: Call): Grid {
  return gridFrom1970(readPeriod(options.every as string), options.every as string);
}

const truncate = perRow(
  (call) => {
    const [grid, clock] = [gridOfOptions(call), clockOf(call.dtype)];
    return checked(call, (value: Int) => startOfPeriod(grid, clock, value));
  },
  onInts(0, (call, dtype) => cutting(gridOfOptions(call), dtype)),
);

const halfOf = (length: bigint, dtype: Dtype): Int => toInt(length / 2n / BigInt(tickOf(dtype)));

const round = perRow(
  (call) => {
    const [grid, clock] = [gridOfOptions(call), clockOf(call.dtype)];
    if ('length' in grid) {
      const half = halfOf(grid.length, call.dtype);
      return checked(call, (value: Int) => startOfPeriod(grid, clock, addInts(value, half)));
    }
    const { months } = readPeriod(call.options.every as string);
    return checked(call, (value: Int) => {
      const day = grid.firstDay(clock.read(value).day);
      const [start, end] = [clock.valueAt(day, 0, 'earlier'), clock.valueAt(addMonths(day, months), 0, 'earlier')];
      return addInts(value, -start) < addInts(end, -value) ? start : end;
    });
  },
  onInts(0, (call, dtype) => {
    const grid = gridOfOptions(call);
    return 'length' in grid ? cutting(grid, dtype, halfOf(grid.length, dtype)) : undefined;
  }),
);

const dateTrunc = perRow(
  (call) => {
    const [gridNamed, clock] = [remembering((unit: string) => gridOfUnit(readUnit(unit))), clockOf(call.dtype)];
    return checked(call, (unit: string, value: Int) => startOfPeriod(gridNamed(unit), clock, value));
  },
  onInts(1, (call, dtype) => cutting(gridOfUnit(readUnit(call.inputs[0].value as string)), dtype)),
);

const BUCKET_ORIGIN: Origin = { day: daysFromCivil(2000, 1, 3), time: 0 };

function bucketGrid({ dtype }: Call, period: Interval, origin: Int | undefined): Grid {
  return gridOf(period, origin === undefined ? BUCKET_ORIGIN : clockOf(dtype).read(origin));
}

const timeBucket = perRow(
  (call) => {
    const periodOf = remembering((width: string | Int) => readPeriod(width, call.inputs[0].dtype));
    const clock = clockOf(call.dtype);
    return checked(call, (width: string | Int, value: Int, ...[origin]: Int[]) =>
      startOfPeriod(bucketGrid(call, periodOf(width), origin), clock, value),
    );
  },
  onInts(1, (call, dtype) => {
    const [width, , origin] = call.inputs;
    const period = readPeriod(width.value as string | Int, width.dtype);
    return cutting(bucketGrid(call, period, origin?.value as Int | undefined), dtype);
  }),
);

/** Moves a batch to other days, at the same time of day. */
function movingDays(dtype: Dtype, newDay: (day: number) => number): OnColumn {
  const [clock, table] = [new WallClock(dtype), new DayTable(newDay)];
  return (column) => {
    const readings = clock.read(column, column.valid);
    const days = clock.daysOf(readings);
    const moves = days && minus(table.lookUp(days), intColumn(days));
    return clock.valuesAt({ ...readings, ticks: plus(readings.ticks, times(moves, clock.perDay)) }, 'same');
  };
}

function toDay(newDay: (day: number) => number): Impl {
  return perRow(
    (call) => {
      const clock = clockOf(call.dtype);
      return checked(call, (value: Int) => {
        const { day, time, offset } = clock.read(value);
        return clock.valueAt(newDay(day), time, offset);
      });
    },
    onInts(0, (_, dtype) => movingDays(dtype, newDay)),
  );
}

/** A count past 2^53 stays exact in the fixed part, and puts months or days out of every range anyway. */
function repeated(interval: Interval, count: Int): Interval {
  if (count === 1) return interval;
  return { ...scaleInterval(interval, Number(count)), nanoseconds: multiplyInts(interval.nanoseconds, count) };
}

const offsetBy = perRow(
  (call) => {
    const [intervalOf, clock] = [remembering((text: string) => readInterval(text)), clockOf(call.dtype)];
    return checked(call, (value: Int, text: string, ...[count = 1]: Int[]) =>
      addInterval(clock, value, repeated(intervalOf(text), count)),
    );
  },
  onInts(0, ({ inputs: [, text, count] }, dtype) => {
    const { months, days, nanoseconds } = repeated(readInterval(text.value as string), (count?.value as Int) ?? 1);
    const [ticks] = floorDivide(nanoseconds, tickOf(dtype));
    if (months === 0 && days === 0) return (column) => plus(column, ticks);
    const move = movingDays(dtype, (day) => addMonths(day, months) + days);
    return (column) => plus(move(column), ticks);
  }),
);

export const calendarImpls: Impls<typeof calendar> = {
  truncate,
  round,
  offsetBy,
  monthStart: toDay((day) => startOfMonth(monthCount(day))),
  monthEnd: toDay(lastOfMonth),
};

export const sqlCalendarImpls: Impls<typeof sqlCalendar> = {
  dateTrunc,
  timeBucket,
  dateDiff: boundariesBetween,
  dateSub: unitsBetween,
};
