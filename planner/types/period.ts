import { daysFromCivil } from './calendar.js';
import type { Dtype } from './dtype.js';
import { addInts, type Int } from './scalar.js';
import { formatDate, parseDate, parseTimestamp } from './temporal-text.js';
import { isMoment, UNIT_DIGITS, unitOf, zoneOf } from './traits.js';

/** The first and the last value of a date or timestamp dtype that fall in a period. */
export interface Period {
  readonly first: Int;
  readonly last: Int;
}

const PREFIX = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d))?)?)?)?$/;

/** The year, month, day, hour or minute that an ISO prefix such as `2024-03` names, on the clock of the dtype's zone. */
export function periodOf(text: string, dtype: Dtype): Period | undefined {
  const match = isMoment(dtype) ? PREFIX.exec(text) : null;
  if (!match) return undefined;
  const [, year, month, day, hour, minute] = match;
  const start = parseDate(`${year}-${month ?? '01'}-${day ?? '01'}`);
  if (start === undefined || (hour !== undefined && dtype === 'date')) return undefined;

  const months = month === undefined ? 12 : Number(month);
  const end =
    day === undefined ? daysFromCivil(Number(year) + Math.floor(months / 12), (months % 12) + 1, 1) : start + 1;
  if (dtype === 'date') return { first: start, last: end - 1 };

  const unit = unitOf(dtype);
  const moment = (days: number, time = '00:00'): Int | undefined =>
    parseTimestamp(`${formatDate(days)} ${time}`, unit, zoneOf(dtype));
  const first = moment(start, `${hour ?? '00'}:${minute ?? '00'}`);
  if (first === undefined) return undefined;
  const next =
    hour === undefined ? moment(end)! : addInts(first, (minute === undefined ? 3600 : 60) * 10 ** UNIT_DIGITS[unit]);
  return { first, last: addInts(next, -1) };
}
