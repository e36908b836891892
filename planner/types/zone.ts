/** Offsets of IANA time zones, read from `Intl` and remembered a day at a time. */
import { SchemaError } from '../errors.js';
import { SECONDS_PER_DAY } from './traits.js';

export interface Zone {
  /** Seconds ahead of UTC at an instant, itself in seconds since 1970. */
  offsetAt(instant: number): number;
}

const OFFSET = /^(?:GMT|UTC)?(?:([+-])(\d\d):?(\d\d)?(?::(\d\d))?)?$/;
const LAST_SECOND_OF_DATE = 8.64e12;
const zones = new Map<string, Zone>();

/** The zone of an IANA name, or of a fixed offset such as `+05:30`. */
export function zoneNamed(name: string): Zone {
  const zone = findZone(name);
  if (zone) return zone;
  throw new SchemaError(`Unknown time zone '${name}'. Give an IANA name such as 'Europe/Paris', or 'UTC'.`);
}

/** Like `zoneNamed`, but gives `undefined` for an unknown name. */
export function findZone(name: string): Zone | undefined {
  let zone = zones.get(name);
  if (!zone) {
    const fixed = name === '' ? undefined : parseOffset(name);
    zone = fixed === undefined ? ianaZone(name) : { offsetAt: () => fixed };
    if (zone) zones.set(name, zone);
  }
  return zone;
}

/** Seconds in an offset such as `-08`, `+0530` or `GMT+01:00`. */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  if (Number(hours) > 23 || Number(minutes) > 59) return undefined;
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? 0 - total : total;
}

/** The offsets under which a clock in `zone` reads `wall`: none in a gap, two (earlier instant first) in a repeat. */
export function offsetsOfWall(zone: Zone, wall: number): number[] {
  const before = zone.offsetAt(wall - SECONDS_PER_DAY);
  const after = zone.offsetAt(wall + SECONDS_PER_DAY);
  if (before === after) return [before];
  return [before, after].filter((offset) => zone.offsetAt(wall - offset) === offset);
}

/** Which instant a repeated reading of the clock stands for: one by its place, or the one with this offset. */
export type Preference = 'earlier' | 'later' | number;

/** One offset for any reading of the clock. One in a gap moves forward by the gap's length. */
export function offsetOfWall(zone: Zone, wall: number, preferred: Preference = 'later'): number {
  const before = zone.offsetAt(wall - SECONDS_PER_DAY);
  if (before === zone.offsetAt(wall + SECONDS_PER_DAY)) return before;
  const offsets = offsetsOfWall(zone, wall);
  return (preferred === 'earlier' || preferred === offsets[0] ? offsets[0] : offsets.at(-1)) ?? before;
}

interface Day {
  readonly before: number;
  readonly after: number;
  /** The first second at which `after` applies. */
  readonly change: number;
}

function ianaZone(name: string): Zone | undefined {
  const format = offsetFormat(name);
  if (!format) return undefined;
  const lookUp = (instant: number): number => {
    const seconds = Math.max(-LAST_SECOND_OF_DATE, Math.min(LAST_SECOND_OF_DATE, instant));
    const text = format.format(seconds * 1000).replace('−', '-');
    return parseOffset(text.slice(text.lastIndexOf('GMT')))!;
  };
  const days = new Map<number, Day>();
  return {
    offsetAt(instant: number): number {
      const key = Math.floor(instant / SECONDS_PER_DAY);
      let day = days.get(key);
      if (!day) {
        day = surveyDay(key * SECONDS_PER_DAY, lookUp);
        days.set(key, day);
      }
      return instant < day.change ? day.before : day.after;
    },
  };
}

function surveyDay(start: number, lookUp: (instant: number) => number): Day {
  let low = start;
  let change = start + SECONDS_PER_DAY;
  const before = lookUp(low);
  const after = lookUp(change);
  while (before !== after && change - low > 1) {
    const middle = Math.floor((low + change) / 2);
    if (lookUp(middle) === before) low = middle;
    else change = middle;
  }
  return { before, after, change };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
}
