/** Dates and times to and from text, by patterns such as `'%d/%m/%Y %H:%M'`. */
import { type TimeUnit, timestamp } from '../../types/dtype.js';
import { timeFormatter } from '../../types/strftime.js';
import { type TimeParser, timeParser } from '../../types/strptime.js';
import type { Dialect } from '../../types/time-pattern.js';
import { isDuration } from '../../types/traits.js';
import { flag, optional, text } from '../options.js';
import type { Call, Operand, Option, Options, ScalarTable, Signature } from '../row.js';
import { clockChangeOptions, unitOption, zoneOption } from './arguments.js';

const format = text(undefined, ['%Y', '%F', '%d', '%H', '%H:%M', '%F %T%.f', '%a %-d %b %y %I%p %z']);

const formats: Option<string | readonly string[]> = {
  expects: 'a string, or a list of them',
  accepts: (value): value is string | string[] => {
    const all: unknown[] = [value].flat();
    return all.length > 0 && all.every(format.accepts);
  },
  samples: format.samples,
};

/** A parser for each of a call's formats. With none, the text is ISO 8601. */
export function parsersOf({ format = [] }: Options, dialect: Dialect): TimeParser[] {
  return [format as string | string[]].flat().map((pattern) => timeParser(pattern, dialect));
}

function formattingRule(dialect: Dialect): (operands: readonly Operand[], options: Options) => Signature | undefined {
  return ([{ dtype }], options) => {
    if (isDuration(dtype)) return undefined;
    timeFormatter(options.format as string, dialect, dtype);
    return { returns: 'string' };
  };
}

function checkedAs(returns: 'date' | 'time'): (operands: readonly Operand[], options: Options) => Signature {
  return (_, options) => {
    parsersOf(options, 'polars');
    return { returns };
  };
}

function timestampRule(_: readonly Operand[], options: Options): Signature {
  const hasOffsets = parsersOf(options, 'polars').some(({ contents }) => contents.zone);
  const zone = (options.zone as string | undefined) ?? (hasOffsets ? 'UTC' : null);
  return { returns: timestamp(options.unit as TimeUnit, zone) };
}

function strptimeRule(_: readonly Operand[], options: Options): Signature {
  const all = parsersOf(options, 'sql').map(({ contents }) => contents);
  if (all.some(({ zone }) => zone)) return { returns: timestamp('us', 'UTC') };
  return { returns: timestamp(all.some(({ nanoseconds }) => nanoseconds) ? 'ns' : 'us') };
}

const formatting = {
  params: [],
  options: { format },
  positional: ['format'],
  returns: 'string',
  nulls: 'propagate',
  canFail: false,
} as const;

export const timeFormatting = {
  /** The value as text, by a pattern such as `'%d/%m/%Y'`. Unlike in Polars, `%Z` is the zone's full name. */
  strftime: { ...formatting, sql: ['format_time'], input: 'temporal', resolve: formattingRule('polars') },
} as const satisfies ScalarTable;

export const sqlTimeFormatting = {
  /** The value as text, by a pattern such as `'%d/%m/%Y'`. */
  strftime: { ...formatting, sql: ['strftime'], method: false, input: 'moment', resolve: formattingRule('sql') },
} as const satisfies ScalarTable;

const parsingOptions = { format: optional(formats), strict: flag(true) };
const parsing = {
  input: 'string',
  params: [],
  options: parsingOptions,
  positional: ['format'],
  nulls: 'extra',
  canFail: ({ options }: Call) => options.strict === true,
} as const;

export const timeParsing = {
  /** The date in the text, by the first format that fits, or else as ISO 8601. Unless `strict`, bad text gives null. */
  toDate: { ...parsing, sql: ['parse_date'], returns: 'date', resolve: checkedAs('date') },
  /** Like `toDate`, for a time of day. */
  toTime: { ...parsing, sql: ['parse_time'], returns: 'time', resolve: checkedAs('time') },
  /** Like `toDate`, for a timestamp. Text without an offset is read on the clock of `zone`. */
  toTimestamp: {
    ...parsing,
    sql: ['parse_timestamp'],
    options: { ...parsingOptions, unit: unitOption, zone: optional(zoneOption), ...clockChangeOptions },
    returns: 'timestamp',
    resolve: timestampRule,
    canFail: ({ options }) => options.strict === true || options.zone !== undefined,
  },
  /** The timestamp in the text, by the first format that fits, with DuckDB's directives. With an offset, it is in UTC. */
  strptime: {
    ...parsing,
    sql: ['strptime'],
    presets: { try_strptime: { strict: false } },
    options: { format: formats, strict: flag(true) },
    returns: 'timestamp',
    resolve: strptimeRule,
  },
} as const satisfies ScalarTable;
