/** What a cell looks like to a person. This is looser than what can be read, and only steers guesses and warnings. */
import { MONTH_NAMES } from '../../../planner/types/calendar.js';
import { NULL_WORDS } from './convert.js';

/** A `code` has digits that a number would lose. An `amount` is a number with a sign or a unit that is not read. */
export type Look = 'missing' | 'number' | 'code' | 'amount' | 'date' | 'boolean' | 'word';

const DIGITS = String.raw`(?:(?:\d{1,3}(?:[,.\s'’]\d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)`;
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|kr|zł)`;
const UNIT = '(?:%|‰|°[CF]?|[kmµ]?g|[kcmµ]?m|m?s|min|h|m?[lL]|k?Hz|V|k?Wh?|[kKMGT]B|lbs?|oz|ft|mi|mph|km/h)';
const MONTH = `(?:${MONTH_NAMES.map((name) => name.slice(0, 3)).join('|')})[a-z]{0,6}\\.?`;
const DATES = [
  String.raw`\d{4}[/.-]\d\d[/.-]\d\d`,
  String.raw`\d{1,4}[/-]\d\d?[/-]\d{1,4}`,
  String.raw`\d\d?\.\d\d?\.\d{4}`,
  String.raw`[0-3]\d\.[01]\d\.\d\d`,
  String.raw`\d\d?[ -]${MONTH}[ -]\d{2,4}`,
  String.raw`${MONTH} \d\d?,? \d{2,4}`,
];
/** No number or date is longer. */
const LONGEST_VALUE = 60;

const PATTERNS: readonly (readonly [Look, RegExp])[] = [
  ['date', new RegExp(String.raw`^(?:${DATES.join('|')})(?:,?[ T]\d\d?:.*)?$|^\d\d:\d\d(?::[\d.]+)?$`, 'i')],
  ['code', /^[+-]?0\d[\d\s.]*$|^\+\d[\d\s]{6,}$|^-?\d{16,}$|^\d{1,3}(?:\.\d{1,3}){3}$/],
  ['number', new RegExp(String.raw`^[+-]?${DIGITS}(?:e[+-]?\d+)?$`, 'i')],
  [
    'amount',
    new RegExp(String.raw`^[-−(]?(?:${CURRENCY}\s?)?[-−(]?${DIGITS}(?:\s?(?:${CURRENCY}|${UNIT}))?[-)]?$`, 'u'),
  ],
  ['boolean', /^(?:true|false)$/i],
];

export function lookOf(cell: string): Look {
  if (NULL_WORDS.includes(cell) || /^nan$/i.test(cell)) return 'missing';
  if (cell.length > LONGEST_VALUE) return 'word';
  return PATTERNS.find(([, pattern]) => pattern.test(cell))?.[0] ?? 'word';
}

export function isValue(cell: string): boolean {
  const look = lookOf(cell);
  return look !== 'word' && look !== 'missing';
}

/** Wide tables name their columns by years and dates. */
export function isPeriod(cell: string): boolean {
  return /^(?:1[89]|2[01])\d\d$/.test(cell) || lookOf(cell) === 'date';
}

/** Whether the cells could be the names of columns. */
export function looksLikeNames(cells: readonly string[]): boolean {
  return cells.some((cell) => lookOf(cell) === 'word') && cells.every((cell) => !isValue(cell) || isPeriod(cell));
}

/** The columns in which the first row has a word, and the rows below have nothing but values. */
export function wordsOverValues([first, ...below]: readonly (readonly string[])[]): number[] {
  return [...first.keys()].filter((column) => {
    const cells = below.map((row) => row[column] ?? '').filter((cell) => lookOf(cell) !== 'missing');
    return lookOf(first[column]) === 'word' && cells.length > 0 && cells.every(isValue);
  });
}
