/** Expressions that make dates, times and durations from numbers. A string among their arguments names a column. */
import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames, oneOf, optional, resolveOptions } from '../../../planner/functions/options.js';
import { clockChangeOptions, zoneOption } from '../../../planner/functions/time/arguments.js';
import { duration, type TimeUnit, timestamp } from '../../../planner/types/dtype.js';
import { fixedLength, intervalUnit } from '../../../planner/types/interval.js';
import { aliasTerm, callTerm, nameTerm } from '../terms.js';
import { Expr, operandTerm } from './core.js';

/** A number, an expression that gives numbers, or the name of a column of them. */
export type Amount = number | bigint | string | Expr<number | bigint | null> | Expr<unknown>;

export interface ZoneOptions {
  /** The zone whose clock is read. Without one, the timestamps have none. */
  readonly zone?: string;
  /** What to do with a reading that the clock shows twice. By default it is an error. */
  readonly ambiguous?: 'raise' | 'earliest' | 'latest' | 'null';
  /** What to do with a reading that the clock skips. By default it is an error. */
  readonly nonExistent?: 'raise' | 'forward' | 'null';
}

const DURATION_PARTS = [
  'weeks',
  'days',
  'hours',
  'minutes',
  'seconds',
  'milliseconds',
  'microseconds',
  'nanoseconds',
] as const;

export type DurationParts = { readonly [Part in (typeof DURATION_PARTS)[number]]?: Amount };

const ZONE_OPTIONS = { zone: optional(zoneOption), ...clockChangeOptions };
const EPOCH_OPTIONS = { unit: oneOf('s', 'ms', 'us', 'ns', 'd') };

function amountTerm(amount: unknown, caller: string): Term {
  return typeof amount === 'string' ? nameTerm(amount) : operandTerm(amount, caller);
}

/** The date of a year, month and day. One that the calendar lacks is a `ComputeError`. */
export function makeDate(year: Amount, month: Amount, day: Amount): Expr<Date | null> {
  const terms = [year, month, day].map((amount) => amountTerm(amount, 'makeDate'));
  return new Expr(aliasTerm(callTerm('makeDate', terms), 'date'));
}

/** The time of day. The second may have a fraction. */
export function makeTime(hour: Amount, minute: Amount = 0, second: Amount = 0): Expr<string | null> {
  const terms = [hour, minute, second].map((amount) => amountTerm(amount, 'makeTime'));
  return new Expr(aliasTerm(callTerm('makeTime', terms), 'time'));
}

/** The timestamp of a date and a time of day. The second may have a fraction. */
export function makeTimestamp(
  year: Amount,
  month: Amount,
  day: Amount,
  hour: Amount = 0,
  minute: Amount = 0,
  second: Amount = 0,
  options?: ZoneOptions,
): Expr<Date | null> {
  const zoning = resolveOptions(ZONE_OPTIONS, options, 'makeTimestamp');
  const terms = [year, month, day, hour, minute, second].map((amount) => amountTerm(amount, 'makeTimestamp'));
  const reading = callTerm('makeTimestamp', terms);
  const term: Term = zoning.zone
    ? { kind: 'call', fn: 'dt.replaceTimeZone', inputs: [reading], options: zoning }
    : reading;
  return new Expr(aliasTerm(term, 'timestamp'));
}

/** So many of a unit of fixed length, as a duration that counts in `unit`. */
function lengthTerm(count: Term, part: string, unit: TimeUnit): Term {
  return callTerm('mul', [count, literal(fixedLength(intervalUnit(part)!, duration(unit))!, duration(unit))]);
}

/**
 * The duration that the parts add up to, in microseconds unless there are nanoseconds. They may have fractions.
 *
 * @example makeDuration({ days: 'nights', hours: 12 })
 */
export function makeDuration(parts: DurationParts): Expr<number | null> {
  const given = checkOptionNames(DURATION_PARTS, parts, 'makeDuration');
  const unit = given.nanoseconds === undefined ? 'us' : 'ns';
  const [first = literal(0, 'duration'), ...others] = DURATION_PARTS.filter((part) => given[part] !== undefined).map(
    (part) => lengthTerm(amountTerm(given[part], 'makeDuration'), part, unit),
  );
  return new Expr(
    aliasTerm(
      others.reduce((sum, term) => callTerm('add', [sum, term]), first),
      'duration',
    ),
  );
}

/** The timestamp so many seconds, or other units, after 1970; for days, the date. It has no zone. */
export function fromEpoch(count: Amount, unit?: TimeUnit | 'd'): Expr<Date | null> {
  const { unit: part } = resolveOptions(EPOCH_OPTIONS, { unit }, 'fromEpoch');
  const term = amountTerm(count, 'fromEpoch');
  if (part === 'd') return new Expr(callTerm('fromEpochDays', [term]));
  const resolution = part === 'ns' ? 'ns' : 'us';
  return new Expr(callTerm('add', [lengthTerm(term, part, resolution), literal(0, timestamp(resolution))]));
}
