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

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
}

/** The same day of a later month, or that month's last day if it is too short. */
export function addMonths(days: number, months: number): number {
  if (months === 0) return days;
  const start = civilFromDays(days);
  const count = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(start.day, daysInMonth(year, month)));
}

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100);
}

function daysBeforeMonth(marchMonth: number): number {
  return Math.floor((153 * marchMonth + 2) / 5);
}
