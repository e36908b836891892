/** Writes dates and times by a pattern. Names are English, whatever the machine's locale. */
import { SchemaError } from '../errors.js';
import {
  type CivilDate,
  civilFromDays,
  DAY_NAMES,
  isoWeek,
  isoWeekday,
  isoYear,
  MONTH_NAMES,
  modulo,
  ordinalDay,
} from './calendar.js';
import { clockOf, NANOS_PER_SECOND, type Reading, wallSeconds } from './clock.js';
import type { Dtype } from './dtype.js';
import type { Int } from './scalar.js';
import { formatOffset, pad } from './temporal-text.js';
import { contentsOf, type Dialect, type Directive, splitPattern } from './time-pattern.js';
import { zoneOf } from './traits.js';

type Writer<T> = (reading: Reading, date: CivilDate, zone: string | null) => T;

/** Text, or a number with the width to which it is padded. */
type Field = Writer<string> | readonly [width: number, Writer<number>];

const secondOf = ({ time }: Reading): number => Math.floor(time / NANOS_PER_SECOND);
const hourOf = (reading: Reading): number => Math.floor(secondOf(reading) / 3600);
const fractionOf = ({ time }: Reading, digits: number): string => pad(time % NANOS_PER_SECOND, 9).slice(0, digits);

/** The week of the year, in which the days before the first `start` day are week 0. */
const weekFrom = (start: number): Field => [
  2,
  ({ day }) => Math.floor((ordinalDay(day) + 6 - modulo(isoWeekday(day) - start, 7)) / 7),
];

const COMMON: Readonly<Record<string, Field>> = {
  C: [2, (_, { year }) => Math.floor(year / 100)],
  q: [1, (_, { month }) => Math.ceil(month / 3)],
  m: [2, (_, { month }) => month],
  b: (_, { month }) => MONTH_NAMES[month - 1].slice(0, 3),
  B: (_, { month }) => MONTH_NAMES[month - 1],
  d: [2, (_, { day }) => day],
  j: [3, ({ day }) => ordinalDay(day)],
  a: ({ day }) => DAY_NAMES[isoWeekday(day) - 1].slice(0, 3),
  A: ({ day }) => DAY_NAMES[isoWeekday(day) - 1],
  u: [1, ({ day }) => isoWeekday(day)],
  w: [1, ({ day }) => isoWeekday(day) % 7],
  U: weekFrom(7),
  W: weekFrom(1),
  V: [2, ({ day }) => isoWeek(day)],
  H: [2, hourOf],
  I: [2, (reading) => hourOf(reading) % 12 || 12],
  p: (reading) => (hourOf(reading) < 12 ? 'AM' : 'PM'),
  P: (reading) => (hourOf(reading) < 12 ? 'am' : 'pm'),
  M: [2, (reading) => Math.floor(secondOf(reading) / 60) % 60],
  S: [2, (reading) => secondOf(reading) % 60],
  s: [1, ({ day, time, offset }) => wallSeconds(day, time) - offset],
  '.f': (reading) => `.${fractionOf(reading, 9)}`.replace(/\.0+$|(?:000)+$/, ''),
  ':z': ({ offset }) => formatOffset(offset, false),
  Z: (_reading, _date, zone) => zone ?? '',
  ...Object.fromEntries(
    [3, 6, 9].flatMap((digits): [string, Field][] => [
      [`${digits}f`, (reading) => fractionOf(reading, digits)],
      [`.${digits}f`, (reading) => `.${fractionOf(reading, digits)}`],
    ]),
  ),
};

const signedYear = (year: number): string => `${year < 0 ? '-' : year > 9999 ? '+' : ''}${pad(Math.abs(year), 4)}`;
const plainYear = (year: number): string => pad(year, year < 0 ? 0 : 4);

const FIELDS: Readonly<Record<Dialect, Readonly<Record<string, Field>>>> = {
  polars: {
    ...COMMON,
    Y: (_, { year }) => signedYear(year),
    y: [2, (_, { year }) => modulo(year, 100)],
    G: ({ day }) => signedYear(isoYear(day)),
    g: [2, ({ day }) => modulo(isoYear(day), 100)],
    z: ({ offset }) => formatOffset(offset, false).replaceAll(':', ''),
  },
  sql: {
    ...COMMON,
    Y: (_, { year }) => plainYear(year),
    y: [2, (_, { year }) => Math.abs(year) % 100],
    G: ({ day }) => plainYear(isoYear(day)),
    z: ({ offset }) => formatOffset(offset, true),
  },
};

/** Writes the values of a date, time or timestamp dtype, each on its own clock. */
export function timeFormatter(pattern: string, dialect: Dialect, dtype: Dtype): (value: Int) => string {
  const pieces = splitPattern(pattern, dialect, FIELDS[dialect]);
  if (dtype === 'time' && contentsOf(pieces).date) {
    throw new SchemaError(`The format '${pattern}' needs a date, which a time does not have. Try '%H:%M:%S'.`);
  }
  const writers = pieces.map((piece) => (typeof piece === 'string' ? () => piece : writerOf(piece, dialect)));
  const [clock, zone] = [clockOf(dtype), zoneOf(dtype)];
  return (value) => {
    const reading = clock.read(value);
    const date = civilFromDays(reading.day);
    let text = '';
    for (const write of writers) text += write(reading, date, zone);
    return text;
  };
}

function writerOf({ name, padding }: Directive, dialect: Dialect): Writer<string> {
  const field = FIELDS[dialect][name];
  if (typeof field === 'function') return field;
  const [width, numberOf] = field;
  const [least, filler] = [padding === '-' ? 0 : width, padding === '_' ? ' ' : '0'];
  return (reading, date, zone) => String(numberOf(reading, date, zone)).padStart(least, filler);
}
