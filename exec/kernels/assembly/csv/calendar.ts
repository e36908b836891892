// The years 0000 to 9999. Counting them from March puts each leap day at a year's end, and from -400 keeps all unsigned.

export const SECONDS_PER_DAY: i64 = 86_400;
const DAYS_PER_ERA: u32 = 146_097;
const DAYS_TO_EPOCH: u32 = 719_468 + DAYS_PER_ERA;

function daysBeforeYear(year: u32): u32 {
  return year * 365 + year / 4 - year / 100 + year / 400;
}

function daysBeforeMonth(marchMonth: u32): u32 {
  return (153 * marchMonth + 2) / 5;
}

export function daysInMonth(year: u32, month: u32): u32 {
  if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
  return 30 + ((month ^ (month >> 3)) & 1);
}

/** Days since 1970. */
export function daysFromCivil(year: u32, month: u32, day: u32): i32 {
  const marchYear = year + 400 - <u32>(month <= 2);
  return <i32>(daysBeforeYear(marchYear) + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_TO_EPOCH);
}

export function hasFourDigitYear(days: i64): bool {
  return days >= -719_528 && days <= 2_932_896;
}

/** The date as the decimal number YYYYMMDD. */
export function civilFromDays(days: i32): u32 {
  const count = <u32>days + DAYS_TO_EPOCH;
  let marchYear = ((count + 2) * 400) / DAYS_PER_ERA;
  if (daysBeforeYear(marchYear) > count) marchYear--;
  const dayOfYear = count - daysBeforeYear(marchYear);
  const marchMonth = (5 * dayOfYear + 2) / 153;
  const month = ((marchMonth + 2) % 12) + 1;
  return (marchYear - 400 + <u32>(month <= 2)) * 10_000 + month * 100 + dayOfYear - daysBeforeMonth(marchMonth) + 1;
}
