/** Spreadsheets hold dates and times as counts of days. Only a cell's number format says that it is one. */
import { daysFromCivil } from '../../../planner/types/calendar.js';
import { multiplyInts } from '../../../planner/types/scalar.js';
import { Temporal } from '../books/cells.js';

export type Shown = 'number' | 'date' | 'time' | 'timestamp' | 'duration';

export const DAY_MS = 86_400_000;
export const EPOCH_1900 = daysFromCivil(1899, 12, 30);
const EPOCH_1904 = daysFromCivil(1904, 1, 1);
/** 29 February 1900, which spreadsheets count though there was no such day. */
export const FALSE_LEAP_DAY = 60;
export const END_OF_9999 = 2_958_466;

/** The formats that need no definition, East Asian ones included, as ranges of their ids. */
const BUILT_IN: readonly (readonly [first: number, last: number, shown: Shown])[] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'timestamp'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
];

export function shownBy(id: number, code: string | undefined): Shown {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';
  const unquoted = code.toLowerCase().replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/.test(unquoted)) return 'duration';
  const letters = unquoted.replace(/\[[^\]]*\]|general|standard|am\/pm/g, '');
  const hasTime = /[hs]/.test(letters);
  if (/[yd]|mmm/.test(letters)) return hasTime ? 'timestamp' : 'date';
  if (hasTime) return 'time';
  return letters.includes('m') ? 'date' : 'number';
}

/** What a number stands for, to the millisecond, or `undefined` on the false leap day. One beyond any date stays a number. */
export function fromSerial(serial: number, shown: Shown, from1904: boolean): number | Temporal | undefined {
  if (shown === 'number' || Math.abs(serial) >= END_OF_9999) return serial;
  const ms = Math.round(serial * DAY_MS);
  const day = Math.floor(ms / DAY_MS);
  if (shown === 'duration') return new Temporal('duration', multiplyInts(ms, 1000));
  if (shown === 'time' && day === 0) return new Temporal('time', multiplyInts(ms, 1e6));
  if (!from1904 && day === FALSE_LEAP_DAY) return undefined;
  const epoch = from1904 ? EPOCH_1904 : EPOCH_1900 + Number(day > 0 && day < FALSE_LEAP_DAY);
  if (shown === 'date' && ms % DAY_MS === 0) return new Temporal('date', epoch + day);
  return new Temporal('timestamp', multiplyInts(epoch * DAY_MS + ms, 1000));
}
