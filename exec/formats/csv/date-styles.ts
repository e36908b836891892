/** The ways to write dates that are found with no `dateFormat`. Text in one of them is rewritten as ISO 8601. */
import { DAY_NAMES, MONTH_NAMES } from '../../../planner/types/calendar.js';

/** `evident` is for the dates that can be read in only one way, such as `2024/01/31`, `31 Jan 2024` and `01/01/2024`. */
export const DATE_STYLES = ['evident', 'dayFirst', 'monthFirst'] as const;
export type DateStyle = (typeof DATE_STYLES)[number];

const WEEKDAY = `(?:(?:${DAY_NAMES.flatMap((name) => [name, name.slice(0, 3)]).join('|')}),? )?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`;
const YEAR = String.raw`(?<year>\d{4})`;
const CLOCK = String.raw`(?:(?:,? +|T)(?<hour>\d\d?)(?<rest>:\d\d(?::\d\d(?:\.\d+)?)?)\s?(?<half>[ap]m)? ?(?<zone>Z|UTC|GMT|[+-][\d:]+)?)?`;

const dated = (date: string): RegExp => new RegExp(`^${date}${CLOCK}$`, 'i');

const YEAR_LAST = dated(String.raw`(?<day>\d\d?)(?<mark>[/.-])(?<month>\d\d?)\k<mark>${YEAR}`);
const EVIDENT = [
  dated(String.raw`${YEAR}(?<mark>[/-])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`),
  // With fewer digits it may be a version.
  dated(String.raw`${YEAR}\.(?<month>\d\d)\.(?<day>\d\d)`),
  dated(`${WEEKDAY}${DAY}[ /-]?${MONTH},?[ /-]?${YEAR}`),
  dated(`${WEEKDAY}${MONTH}[ /-]+${DAY}(?:, ?|[ /-])${YEAR}`),
  dated(`${YEAR}[ /-]${MONTH}[ /-]${DAY}`),
];

const MONTHS = new Map(
  MONTH_NAMES.flatMap((name, i) =>
    [name, name.slice(0, 3)].map((word) => [word.toLowerCase(), String(i + 1)] as const),
  ),
).set('sept', '9');

/** Gives a date in the style as ISO text, and any other text as it is. */
export function styleRewriter(style: DateStyle): (text: string) => string {
  return (text) => {
    const parts = YEAR_LAST.exec(text)?.groups;
    if (parts) {
      const { day, month } = parts;
      if (style === 'evident' && Number(day) !== Number(month)) return text;
      return (style === 'monthFirst' ? isoText(parts, day, month) : isoText(parts, month, day)) ?? text;
    }
    for (const pattern of EVIDENT) {
      const found = pattern.exec(text)?.groups;
      if (found) return isoText(found, MONTHS.get(found.month.toLowerCase()) ?? found.month, found.day) ?? text;
    }
    return text;
  };
}

function isoText(
  { year, hour, rest, half, zone = '' }: Record<string, string>,
  month: string,
  day: string,
): string | undefined {
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (hour === undefined) return date;
  if (half !== undefined && Number(hour) > 12) return undefined;
  const hours = half === undefined ? hour : String((Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0));
  return `${date}T${hours.padStart(2, '0')}${rest}${/^[a-z]/i.test(zone) ? 'Z' : zone}`;
}
