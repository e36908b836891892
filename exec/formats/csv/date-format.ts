/** Patterns like those of `strptime`. Text that matches one is rewritten as ISO 8601, and read from there. */
import { SchemaError } from '../../../planner/errors.js';
import { pad } from '../../../planner/types/temporal-text.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTH_NAME = [...MONTHS, ...MONTHS.map((name) => name.slice(0, 3))].join('|');

/** What each directive matches. */
const DIRECTIVES = new Map([
  ['Y', '\\d{4}'],
  ['y', '\\d\\d'],
  ...[...'mdHIMS'].map((letter) => [letter, '\\d\\d?'] as const),
  ['b', MONTH_NAME],
  ['B', MONTH_NAME],
  ['f', '\\d{1,9}'],
  ['p', '[ap]m'],
  ['z', 'Z|[+-]\\d\\d(?::?\\d\\d)?'],
]);

/** A two-digit year from here up is in the 1900s, as POSIX has it. */
const PIVOT_YEAR = 69;

type Parts = Readonly<Record<string, string | undefined>>;

/** Gives text that matches the pattern as an ISO date, time or timestamp, and any other text as it is. */
export function isoRewriter(pattern: string): (text: string) => string {
  const used = new Set<string>();
  const source = pattern.replace(/%(.?)|[^\w ]/gs, (match, letter: string | undefined) => {
    if (letter === undefined || letter === '%') return `\\${match[0]}`;
    if (!DIRECTIVES.has(letter) || used.has(letter)) {
      const known = [...DIRECTIVES.keys()].map((key) => `%${key}`).join(' ');
      throw new SchemaError(
        `The dateFormat '${pattern}' cannot have '${match}' there. Use each of ${known} at most once.`,
      );
    }
    used.add(letter);
    return `(?<${letter}>${DIRECTIVES.get(letter)})`;
  });
  const uses = (letters: string): boolean => [...letters].some((letter) => used.has(letter));
  const [hasDate, hasTime] = [uses('Yy'), uses('HI')];
  if (!hasDate && (!hasTime || uses('mdbB'))) {
    throw new SchemaError(`The dateFormat '${pattern}' needs a year (%Y or %y), or else only a time. Try '%d/%m/%Y'.`);
  }
  const expression = new RegExp(`^${source}$`, 'i');
  return (text) => {
    const parts = expression.exec(text)?.groups;
    if (!parts) return text;
    return hasDate && hasTime ? `${dateOf(parts)}T${timeOf(parts)}` : hasDate ? dateOf(parts) : timeOf(parts);
  };
}

function dateOf({ Y, y, m = '1', b, B, d = '1' }: Parts): string {
  const year = Y ?? Number(y) + (Number(y) >= PIVOT_YEAR ? 1900 : 2000);
  const name = (b ?? B)?.toLowerCase();
  const month = name ? MONTHS.findIndex((full) => full.startsWith(name)) + 1 : Number(m);
  return `${year}-${pad(month, 2)}-${pad(Number(d), 2)}`;
}

function timeOf({ H, I, M = '0', S = '0', f, p, z = '' }: Parts): string {
  let hour = Number(H ?? I);
  if (p && hour <= 12) hour = (hour % 12) + (p.toLowerCase() === 'pm' ? 12 : 0);
  return `${pad(hour, 2)}:${pad(Number(M), 2)}:${pad(Number(S), 2)}${f ? `.${f}` : ''}${z.toUpperCase()}`;
}
