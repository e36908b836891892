/** How far apart two dates or times are, in the units of SQL. */
import { readUnit, type UnitName } from '../../../planner/functions/time/arguments.js';
import { readPartOf } from '../../../planner/functions/time/parts.js';
import { addMonths, civilFromDays, isoYear, monthCount } from '../../../planner/types/calendar.js';
import { type Clock, clockOf, type Reading } from '../../../planner/types/clock.js';
import { type Interval, intervalUnit } from '../../../planner/types/interval.js';
import { addInts, type Int } from '../../../planner/types/scalar.js';
import { type Impl, perRow } from '../impl.js';
import { checked, remembering } from './arguments.js';
import { wholeCount } from './counts.js';
import { UNIT_OF_PART } from './grid.js';

type Counter = (start: Int, end: Int) => Int;

function counting(counterOf: (unit: UnitName, one: Interval, clock: Clock) => Counter): Impl {
  return perRow((call) => {
    const { dtype } = call.inputs[1];
    const counterNamed = remembering((name: string) => {
      const unit = readUnit(name);
      readPartOf(unit, dtype);
      return counterOf(unit, intervalUnit(unit === 'isoyear' ? 'year' : (UNIT_OF_PART[unit] ?? unit))!, clockOf(dtype));
    });
    return checked(call, (name: string, start: Int, end: Int) => counterNamed(name)(start, end));
  });
}

/** As in DuckDB, weeks are the whole sevens in the days between, and decades are cut toward the year 0. */
export const boundariesBetween: Impl = counting((unit, { months, days, nanoseconds }, clock) => {
  const change =
    (numberOf: (value: Int) => Int): Counter =>
    (start, end) =>
      addInts(numberOf(end), -numberOf(start));
  const dayOf = (value: Int): number => clock.read(value).day;
  if (unit === 'isoyear') return change((value) => isoYear(dayOf(value)));
  if (months > 12) return change((value) => Math.trunc(civilFromDays(dayOf(value)).year / (months / 12)) + 0);
  if (months > 0) return change((value) => Math.floor(monthCount(dayOf(value)) / months));
  if (days > 0) return (start, end) => Math.trunc((dayOf(end) - dayOf(start)) / days) + 0;
  return change(wholeCount(clock.tick, nanoseconds as number, 'down'));
});

export const unitsBetween: Impl = counting((_, { months, days, nanoseconds }, clock) => {
  if (nanoseconds !== 0) {
    const count = wholeCount(clock.tick, nanoseconds as number, 'toZero');
    return (start, end) => count(addInts(end, -start));
  }
  const forward = (start: Int, end: Int): number => {
    const [from, to] = [clock.read(start), clock.read(end)];
    return Math.floor(months > 0 ? wholeMonths(from, to) / months : wholeDays(from, to) / days);
  };
  return (start, end) => (start <= end ? forward(start, end) : 0 - forward(end, start));
});

function wholeDays(from: Reading, to: Reading): number {
  // In a repeated hour, a later instant can read earlier.
  return Math.max(0, to.day - from.day - Number(to.time < from.time));
}

function wholeMonths(from: Reading, to: Reading): number {
  const months = monthCount(to.day) - monthCount(from.day);
  const day = addMonths(from.day, months);
  return Math.max(0, months - Number(day > to.day || (day === to.day && from.time > to.time)));
}
