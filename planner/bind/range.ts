/** Frames that reach a distance along a key, as with `RANGE 5 PRECEDING` or `rollingMeanBy('t', '2h')`. */
import { SchemaError } from '../errors.js';
import { type ExprNode, type LiteralNode, literal } from '../expr/nodes.js';
import { asTimestamp } from '../functions/time/calendar.js';
import { duration } from '../types/dtype.js';
import {
  fixedLength,
  formatInterval,
  type Interval,
  isForward,
  needsCalendar,
  parseInterval,
  scaleInterval,
} from '../types/interval.js';
import { isDuration, isInteger, isMoment, isNumeric, unitOf } from '../types/traits.js';
import { bindCall, castTo, describe } from './call.js';

/**
 * The key's value `distance` further up or down, and the key itself in the same dtype. A distance that is text is an
 * interval, which may need the calendar.
 */
export function moveKey(key: ExprNode, distance: LiteralNode, up: boolean): { key: ExprNode; limit: ExprNode } {
  const limit = movedBy(key, distance, up);
  if (limit) return { key: castTo(key, limit.dtype), limit };
  throw new SchemaError(
    `A window cannot reach ${describe(distance)} along ${describe(key)}. Numbers take a number, and dates, ` +
      'timestamps and durations an interval that is not negative.',
  );
}

function movedBy(key: ExprNode, distance: LiteralNode, up: boolean): ExprNode | undefined {
  const plainly = (by: LiteralNode): ExprNode => bindCall(up ? 'add' : 'sub', [key, by]);
  if (isNumeric(distance.dtype)) {
    return isNumeric(key.dtype) || (key.dtype === 'date' && isInteger(distance.dtype)) ? plainly(distance) : undefined;
  }
  if (!isMoment(key.dtype) && !isDuration(key.dtype)) return undefined;
  if (isDuration(distance.dtype)) return plainly(distance);

  const interval = intervalIn(distance);
  if (!interval || interval.months < 0 || interval.days < 0 || interval.nanoseconds < 0) return undefined;
  if (isMoment(key.dtype) && needsCalendar(interval, key.dtype)) {
    const text = literal(formatInterval(scaleInterval(interval, up ? 1 : -1)), 'string');
    return bindCall('dt.offsetBy', [castTo(key, asTimestamp(key.dtype)), text]);
  }
  const dtype = duration(unitOf(key.dtype) === 'ns' ? 'ns' : 'us');
  const length = fixedLength(interval, dtype);
  return length === undefined ? undefined : plainly(literal(length, dtype));
}

function intervalIn({ value }: LiteralNode): Interval | undefined {
  return typeof value === 'string' ? parseInterval(value) : undefined;
}

/** The length of a rolling window along `by`, which is given as a number or as text such as `'2h'`. */
export function spanAlong(by: ExprNode, size: ExprNode): LiteralNode {
  if (size.kind === 'literal') {
    const { value } = size;
    const interval = isMoment(by.dtype) ? intervalIn(size) : undefined;
    const isPositive = typeof value !== 'string' && Number(value) > 0 && Number.isFinite(Number(value));
    if (interval ? isForward(interval) : isPositive) return size;
    // Polars counts along integers in a unit of their own.
    const steps = typeof value === 'string' && isInteger(by.dtype) && /^([1-9]\d{0,14})i$/.exec(value);
    if (steps) return literal(Number(steps[1]), 'int64');
  }
  throw new SchemaError(
    `The size of a rolling window along ${describe(by)} must be a constant ` +
      `${isMoment(by.dtype) ? "length of time, such as '2h' or '1mo'" : 'number above 0'}, not ${describe(size)}.`,
  );
}
