/** The option `dateFormat`. Text that matches it is rewritten as ISO 8601, and read from there. */
import { SchemaError } from '../../../planner/errors.js';
import { timeParser } from '../../../planner/types/strptime.js';
import { formatDate, formatOffset, formatTime } from '../../../planner/types/temporal-text.js';

/** Gives text that matches the pattern as an ISO date, time or timestamp, and any other text as it is. */
export function isoRewriter(pattern: string): (text: string) => string {
  const { contents, parse } = timeParser(pattern, 'polars');
  if (!contents.year && (!contents.time || contents.date)) {
    throw new SchemaError(`The dateFormat '${pattern}' needs a year (%Y or %y), or else only a time. Try '%d/%m/%Y'.`);
  }
  return (text) => {
    const parsed = parse(text);
    if (!parsed) return text;
    const { day, time, offset } = parsed;
    if (!contents.time && !contents.zone) return formatDate(day);
    const clock = formatTime(time) + (offset === undefined ? '' : formatOffset(offset, false));
    return contents.date ? `${formatDate(day)}T${clock}` : clock;
  };
}
