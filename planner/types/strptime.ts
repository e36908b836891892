/** Reads dates and times by a pattern, in one pass that never goes back. */
import {
  DAY_NAMES,
  daysFromCivil,
  daysIfValid,
  isLeapYear,
  isoWeekday,
  isoYear,
  MONTH_NAMES,
  modulo,
  startOfIsoYear,
} from './calendar.js';
import { NANOS_PER_SECOND, wallSeconds } from './clock.js';
import type { ParsedTime } from './temporal-text.js';
import { type Contents, contentsOf, type Dialect, type Directive, splitPattern } from './time-pattern.js';
import { SECONDS_PER_DAY } from './traits.js';
import { findZone, offsetOfWall, parseOffset, type Zone } from './zone.js';

export interface TimeParser {
  readonly contents: Contents;
  /** Gives `undefined` if the text does not match, or names no real date. What it leaves out is as in 1900-01-01 00:00. */
  parse(text: string): ParsedTime | undefined;
}

/** What the directives have found so far. */
class Fields {
  year = 1900;
  month = 1;
  day = 1;
  hour = 0;
  minute = 0;
  second = 0;
  nanosecond = 0;
  /** 0 before noon and 1 after. */
  half?: number;
  ordinal?: number;
  weekday?: number;
  isoYear?: number;
  isoWeek?: number;
  sundayWeek?: number;
  mondayWeek?: number;
  epoch?: number;
  offset?: number;
  zone?: Zone;
}

type NumberField = Exclude<keyof Fields, 'zone'>;

/** Reads from `at` into the fields, and gives the position after what it read, or `FAILED`. */
type Step = (text: string, at: number, fields: Fields) => number;

const FAILED = -1;
const ZERO = '0'.charCodeAt(0);
/** A two-digit year from here up is in the 1900s, as POSIX has it. */
const PIVOT_YEAR = 69;

/** Reads up to `most` digits, which `store` may refuse. */
function digits(most: number, store: (fields: Fields, value: number, count: number) => boolean): Step {
  return (text, at, fields) => {
    let value = 0;
    let end = at;
    for (; end < at + most; end++) {
      const digit = text.charCodeAt(end) - ZERO;
      if (!(digit >= 0 && digit <= 9)) break;
      value = value * 10 + digit;
    }
    return end > at && store(fields, value, end - at) ? end : FAILED;
  };
}

function number(field: NumberField, min: number, max: number, convert = (value: number): number => value): Step {
  return digits(String(max).length, (fields, value) => {
    fields[field] = convert(value);
    return value >= min && value <= max;
  });
}

/** Reads what a sticky pattern matches, which `store` may refuse. */
function matching(pattern: RegExp, store: (fields: Fields, match: string) => boolean): Step {
  return (text, at, fields) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text)?.[0];
    return match !== undefined && store(fields, match) ? at + match.length : FAILED;
  };
}

/** Reads one of the names, whole or as three letters, and stores its position counted from `first`. */
function named(field: NumberField, names: readonly string[], first: number): Step {
  const starts = names.map((name) => name.slice(0, 3).toLowerCase());
  return matching(new RegExp([...names, ...starts].join('|'), 'iy'), (fields, match) => {
    fields[field] = first + starts.indexOf(match.slice(0, 3).toLowerCase());
    return true;
  });
}

function fraction(most: number): Step {
  return digits(most, (fields, value, count) => {
    fields.nanosecond = value * 10 ** (9 - count);
    return true;
  });
}

/** A point and a fraction, or nothing. */
function optionalFraction(): Step {
  const read = fraction(9);
  return (text, at, fields) => (text[at] === '.' ? read(text, at + 1, fields) : at);
}

const offset = matching(/Z|[+-]\d\d(?::?\d\d)?/iy, (fields, match) => {
  fields.offset = match.length === 1 ? 0 : parseOffset(match);
  return fields.offset !== undefined;
});

const STEPS: Readonly<Record<string, Step>> = {
  Y: number('year', 0, 9999),
  y: number('year', 0, 99, (year) => year + (year >= PIVOT_YEAR ? 1900 : 2000)),
  G: number('isoYear', 0, 9999),
  m: number('month', 1, 12),
  b: named('month', MONTH_NAMES, 1),
  B: named('month', MONTH_NAMES, 1),
  d: number('day', 1, 31),
  j: number('ordinal', 1, 366),
  a: named('weekday', DAY_NAMES, 1),
  A: named('weekday', DAY_NAMES, 1),
  u: number('weekday', 1, 7),
  w: number('weekday', 0, 6),
  U: number('sundayWeek', 0, 53),
  W: number('mondayWeek', 0, 53),
  V: number('isoWeek', 1, 53),
  H: number('hour', 0, 23),
  I: number('hour', 1, 12),
  p: named('half', ['AM', 'PM'], 0),
  P: named('half', ['AM', 'PM'], 0),
  M: number('minute', 0, 59),
  S: number('second', 0, 59),
  '3f': fraction(3),
  '6f': fraction(6),
  '9f': fraction(9),
  ...Object.fromEntries(['.f', '.3f', '.6f', '.9f'].map((name) => [name, optionalFraction()])),
  s: matching(/-?\d{1,15}/y, (fields, match) => {
    fields.epoch = Number(match);
    return true;
  }),
  z: offset,
  ':z': offset,
  '#z': offset,
  Z: matching(/[a-z][\w/+-]{0,40}/iy, (fields, match) => {
    fields.zone = findZone(match);
    return fields.zone !== undefined;
  }),
};

/** In Polars a year has four digits, so that `3/4/24` is not taken for the year 24. */
const fullYear = digits(4, (fields, value, count) => {
  fields.year = value;
  return count === 4;
});

function skipSpaces(text: string, at: number): number {
  let end = at;
  while (text[end] === ' ' || (text[end] >= '\t' && text[end] <= '\r')) end++;
  return end;
}

/** Space in the pattern stands for any amount of it, and letters match in either case. */
function literalSteps(literal: string): Step[] {
  return literal.match(/[ \t-\r]+|[^ \t-\r]+/g)!.map((run): Step => {
    if (skipSpaces(run, 0) > 0) return (text, at) => (skipSpaces(text, at) > at ? skipSpaces(text, at) : FAILED);
    const lower = run.toLowerCase();
    return (text, at) =>
      text.startsWith(run, at) || text.slice(at, at + run.length).toLowerCase() === lower ? at + run.length : FAILED;
  });
}

function directiveSteps({ name, padding }: Directive, dialect: Dialect): Step[] {
  const step = name === 'Y' && dialect === 'polars' ? fullYear : STEPS[name];
  return padding === '_' ? [skipSpaces, step] : [step];
}

export function timeParser(pattern: string, dialect: Dialect): TimeParser {
  const pieces = splitPattern(pattern.trim(), dialect, STEPS);
  const steps = pieces.flatMap((piece) =>
    typeof piece === 'string' ? literalSteps(piece) : directiveSteps(piece, dialect),
  );
  return {
    contents: contentsOf(pieces),
    parse(text: string): ParsedTime | undefined {
      const fields = new Fields();
      let at = skipSpaces(text, 0);
      for (const step of steps) {
        at = step(text, at, fields);
        if (at === FAILED) return undefined;
      }
      return skipSpaces(text, at) === text.length ? assemble(fields) : undefined;
    },
  };
}

function assemble(fields: Fields): ParsedTime | undefined {
  const { hour, half, epoch, zone, nanosecond } = fields;
  if (epoch !== undefined) {
    const time = modulo(epoch, SECONDS_PER_DAY) * NANOS_PER_SECOND + nanosecond;
    return { day: Math.floor(epoch / SECONDS_PER_DAY), time, offset: 0 };
  }
  const day = dayOf(fields);
  if (day === undefined || (half !== undefined && hour > 12)) return undefined;
  const hours = half === undefined ? hour : (hour % 12) + half * 12;
  const time = ((hours * 60 + fields.minute) * 60 + fields.second) * NANOS_PER_SECOND + nanosecond;
  return { day, time, offset: fields.offset ?? (zone && offsetOfWall(zone, wallSeconds(day, time))) };
}

function dayOf(fields: Fields): number | undefined {
  const { year, ordinal, weekday, isoWeek, sundayWeek, mondayWeek } = fields;
  if (fields.isoYear !== undefined || isoWeek !== undefined) {
    const weekYear = fields.isoYear ?? year;
    const day = startOfIsoYear(weekYear) + ((isoWeek ?? 1) - 1) * 7 + modulo((weekday ?? 1) - 1, 7);
    return isoYear(day) === weekYear ? day : undefined;
  }
  if (ordinal !== undefined) return ordinal < 366 || isLeapYear(year) ? daysFromCivil(year, 1, ordinal) : undefined;
  const week = sundayWeek ?? mondayWeek;
  if (week === undefined) return daysIfValid(year, fields.month, fields.day);

  const start = sundayWeek === undefined ? 1 : 7;
  const newYear = daysFromCivil(year, 1, 1);
  const firstWeek = newYear + modulo(start - isoWeekday(newYear), 7);
  return firstWeek + (week - 1) * 7 + modulo((weekday ?? start) - start, 7);
}
