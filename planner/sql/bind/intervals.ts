/**
 * `INTERVAL`. No dtype holds months, so an interval stays apart from the expressions until it is used: to move a date
 * or timestamp, or as a step. Anywhere else it must have a fixed length, and becomes a duration.
 */
import { bindCall, castTo } from '../../bind/call.js';
import { type ExprNode, literal } from '../../expr/nodes.js';
import { asTimestamp } from '../../functions/time/calendar.js';
import { timestamp } from '../../types/dtype.js';
import {
  addIntervals,
  fixedLength,
  formatInterval,
  type Interval,
  intervalUnit,
  needsCalendar,
  parseSqlInterval,
  scaleInterval,
} from '../../types/interval.js';
import { formatScalar } from '../../types/text.js';
import { isDuration, isInteger, isMoment, isNumeric, unitOf, zoneOf } from '../../types/traits.js';
import { findZone } from '../../types/zone.js';
import { sqlCast } from '../spelling/cast.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { schemaError, syntaxError } from '../syntax/place.js';
import { bindScalar } from './calls.js';

export interface PendingInterval {
  readonly kind: 'interval';
  readonly size: Interval;
  /** An integer by which `size` is multiplied. */
  readonly times?: ExprNode;
  readonly at: number;
}

export type Bound = ExprNode | PendingInterval;

const isInterval = (bound: Bound | undefined): bound is PendingInterval => bound?.kind === 'interval';

/** What is bound, as an expression. */
export function asValue(bound: Bound, text: string): ExprNode {
  if (!isInterval(bound)) return bound;
  const { size, times, at } = bound;
  const length = fixedLength(size, 'duration');
  if (length === undefined) {
    const complaint =
      size.months === 0
        ? 'This interval is too long for a duration.'
        : 'An interval of months or years has no fixed length, so it is not a value. Add it to a date or a timestamp, ' +
          'or give a constant one to time_bucket or range.';
    throw schemaError(text, at, complaint);
  }
  const duration = literal(length, 'duration');
  return times ? bindCall('mul', [times, duration], {}, 'INTERVAL') : duration;
}

/** Binds a cast, operator or call that makes an interval or takes one as it is. Gives `undefined` for any other. */
export function bindWithIntervals(node: Expression, inputs: readonly Bound[], text: string): Bound | undefined {
  const [first] = inputs;
  switch (node.kind) {
    case 'cast': {
      const { name, args, dimensions } = node.type;
      const isText = first.kind === 'literal' && typeof first.value === 'string';
      if (name.toUpperCase() !== 'INTERVAL' || args || dimensions > 0 || !isText) return undefined;
      const size = parseSqlInterval(first.value as string);
      return size && { kind: 'interval', size, at: node.at };
    }
    case 'operator':
      return bindArithmetic(node.operator, inputs);
    case 'call':
      return node.options.length > 0 || node.distinct || node.filtered ? undefined : bindTimeCall(node, inputs, text);
    default:
      return undefined;
  }
}

/** As in DuckDB, a count of seconds or milliseconds keeps its fraction, and any other drops it. */
export function bindInterval(
  { unit, at }: { unit: string; at: number },
  count: ExprNode,
  text: string,
): PendingInterval {
  const size = intervalUnit(unit);
  if (!size) throw syntaxError(text, at, `'${unit}' is not a unit of time, such as DAY or SECOND.`);
  const keepsFraction = size === intervalUnit('second') || size === intervalUnit('millisecond');

  if (count.kind === 'literal' && count.value !== null && (count.dtype === 'string' || isNumeric(count.dtype))) {
    const written = formatScalar(count.value, count.dtype).trim();
    const whole = parseSqlInterval(`${keepsFraction ? written : written.replace(/\.\d*$/, '')} ${unit}`);
    if (whole) return { kind: 'interval', size: whole, at };
  }
  if (isInteger(count.dtype)) return { kind: 'interval', size, times: count, at };
  const float = sqlCast(count, 'float64', true);
  if (!keepsFraction) return { kind: 'interval', size, times: bindCall('cast', [float], { to: 'int64' }), at };
  const microseconds = bindCall('mul', [float, literal(Number(fixedLength(size, 'duration')), 'float64')]);
  return { kind: 'interval', size: intervalUnit('microsecond')!, times: sqlCast(microseconds, 'int64', true), at };
}

function negated(interval: PendingInterval): PendingInterval {
  return { ...interval, size: scaleInterval(interval.size, -1) };
}

function bindArithmetic(operator: string, [a, b]: readonly Bound[]): Bound | undefined {
  if (b === undefined) return operator === '-' && isInterval(a) ? negated(a) : undefined;
  if (operator === '-') return isInterval(b) ? sumOf(a, negated(b)) : undefined;
  const [other, interval] = isInterval(b) ? [a, b] : [b, a];
  if (!isInterval(interval)) return undefined;
  if (operator === '+') return sumOf(other, interval);
  if (operator !== '*' || isInterval(other) || !isInteger(other.dtype)) return undefined;
  return { ...interval, times: interval.times ? bindCall('mul', [interval.times, other]) : other };
}

function sumOf(start: Bound, interval: PendingInterval): Bound | undefined {
  const { size, times } = interval;
  if (isInterval(start)) return start.times || times ? undefined : { ...start, size: addIntervals(start.size, size) };
  const isText = start.kind === 'literal' && start.dtype === 'string';
  if (!needsCalendar(size, start.dtype) || !(isMoment(start.dtype) || isText || start.dtype === 'null'))
    return undefined;
  const moment = castTo(start, isMoment(start.dtype) ? asTimestamp(start.dtype) : 'timestamp');
  return bindCall('dt.offsetBy', [moment, textOf(size), ...(times ? [times] : [])]);
}

function textOf(size: Interval): ExprNode {
  return literal(formatInterval(size), 'string');
}

/** A step keeps its months and days if it is constant. */
export function asStep(bound: Bound, text: string): ExprNode {
  return isInterval(bound) && !bound.times ? textOf(bound.size) : asValue(bound, text);
}

function moved(start: ExprNode, operator: 'add' | 'sub', by: Bound, text: string): ExprNode {
  const byCalendar = bindArithmetic(operator === 'add' ? '+' : '-', [start, by]);
  return asValue(byCalendar ?? bindCall(operator, [start, asValue(by, text)], {}, 'date_add'), text);
}

function bindTimeCall({ name, at }: ExpressionOf<'call'>, inputs: readonly Bound[], text: string): Bound | undefined {
  const valueAt = (position: number): ExprNode => asValue(inputs[position], text);
  const unit = /^to_(\w+s|millennia)$/.exec(name)?.[1];
  if (unit && intervalUnit(unit) && inputs.length === 1) return bindInterval({ unit, at }, valueAt(0), text);
  if (name === 'date_add' && inputs.length === 2) return moved(valueAt(0), 'add', inputs[1], text);
  if ((name === 'range' || name === 'generate_series') && inputs.length === 3) {
    return bindScalar(name, [valueAt(0), valueAt(1), asStep(inputs[2], text)]);
  }
  return name === 'time_bucket' && inputs.length > 1 && inputs.length <= 3 ? bindBucket(inputs, text) : undefined;
}

/** The third argument of `time_bucket` is an origin, an interval to shift the buckets by, or a zone. */
function bindBucket([width, given, third]: readonly Bound[], text: string): ExprNode {
  const value = asValue(given, text);
  const bucket = (...args: ExprNode[]): ExprNode => bindScalar('time_bucket', [asStep(width, text), ...args]);
  if (third === undefined) return bucket(value);
  if (isInterval(third) || isDuration(third.dtype)) {
    const start = moved(bucket(moved(value, 'sub', third, text)), 'add', third, text);
    return value.dtype === 'date' ? castTo(start, 'date') : start;
  }
  const zone = third.kind === 'literal' && typeof third.value === 'string' ? third.value : '';
  if (!findZone(zone)) return bucket(value, third);

  const inZone = (moment: ExprNode): ExprNode => bindCall('atTimeZone', [third, moment]);
  const instant = zoneOf(value.dtype) === null ? bindCall('dt.convertTimeZone', [value], { zone: 'UTC' }) : value;
  if (isInterval(width) && width.size.nanoseconds === 0) return inZone(bucket(inZone(instant)));
  // Buckets of a fixed length follow each other evenly, whatever the zone's clock does.
  const origin = inZone(castTo(literal('2000-01-03', 'string'), 'timestamp'));
  return bucket(castTo(instant, timestamp(unitOf(instant.dtype), 'UTC')), origin);
}
