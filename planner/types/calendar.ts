/** The proleptic Gregorian calendar in plain arithmetic, which reaches further than `Date` and ignores the machine. */

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

// The calendar repeats every 400 years. Counting years from March puts each leap day at a year's end.
const DAYS_PER_ERA = 146_097;
const MARCH_0000_TO_EPOCH = 719_468;

/** Days since 1970-01-01. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const era = Math.floor(marchYear / 400);
  const dayOfYear = daysBeforeMonth((month + 9) % 12) + day - 1;
  return era * DAYS_PER_ERA + daysBeforeYear(marchYear - era * 400) + dayOfYear - MARCH_0000_TO_EPOCH;
}

export function civilFromDays(days: number): CivilDate {
  const era = Math.floor((days + MARCH_0000_TO_EPOCH) / DAYS_PER_ERA);
  const dayOfEra = days + MARCH_0000_TO_EPOCH - era * DAYS_PER_ERA;
  let yearOfEra = Math.min(399, Math.floor(dayOfEra / 365));
  if (daysBeforeYear(yearOfEra) > dayOfEra) yearOfEra--;
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra);
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153);
  const month = ((marchMonth + 2) % 12) + 1;
  return {
    year: era * 400 + yearOfEra + (month <= 2 ? 1 : 0),
    month,
    day: dayOfYear - daysBeforeMonth(marchMonth) + 1,
  };
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
}

/** Days since 1970-01-01, or `undefined` if the calendar has no such date. */
export function daysIfValid(year: number, month: number, day: number): number | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** The same day of a later month, or that month's last day if it is too short. */
export function addMonths(days: number, months: number): number {
  if (months === 0) return days;
  const start = civilFromDays(days);
  const { year, month } = civilMonth(start.year * 12 + start.month - 1 + months);
  return daysFromCivil(year, month, Math.min(start.day, daysInMonth(year, month)));
}

/** How many months after January of the year 0 a day's month comes. */
export function monthCount(days: number): number {
  const { year, month } = civilFromDays(days);
  return year * 12 + month - 1;
}

/** The first day of the month with that count. */
export function startOfMonth(count: number): number {
  const { year, month } = civilMonth(count);
  return daysFromCivil(year, month, 1);
}

export function lastOfMonth(days: number): number {
  return startOfMonth(monthCount(days) + 1) - 1;
}

function civilMonth(count: number): { year: number; month: number } {
  return { year: Math.floor(count / 12), month: modulo(count, 12) + 1 };
}

/** From 1 for the first of January. */
export function ordinalDay(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}

/** From 1 for Monday to 7 for Sunday. */
export function isoWeekday(days: number): number {
  return modulo(days + 3, 7) + 1;
}

/** An ISO week starts on Monday, and belongs to the year of its Thursday. */
export function isoYear(days: number): number {
  return civilFromDays(days + 4 - isoWeekday(days)).year;
}

export function isoWeek(days: number): number {
  return Math.ceil(ordinalDay(days + 4 - isoWeekday(days)) / 7);
}

/** The Monday of an ISO year's first week. */
export function startOfIsoYear(year: number): number {
  const fourth = daysFromCivil(year, 1, 4);
  return fourth - isoWeekday(fourth) + 1;
}

/** The remainder that is never negative. */
export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100);
}

function daysBeforeMonth(marchMonth: number): number {
  return Math.floor((153 * marchMonth + 2) / 5);
}
