/** Frames that reach a distance along a key, as with `RANGE 5 PRECEDING` or `rollingMeanBy('t', '2h')`. */
import { SchemaError } from '../errors.js';
import { type ExprNode, type LiteralNode, literal } from '../expr/nodes.js';
import { duration, kindOf } from '../types/dtype.js';
import { fixedLength, isForward, parseInterval } from '../types/interval.js';
import { isFloat, isInteger, isMoment, isNumeric, isTemporal, unitOf } from '../types/traits.js';
import { bindCall, castTo, describe } from './call.js';

/** The key's value `distance` further up or down, and the key itself in the same dtype. */
export function moveKey(key: ExprNode, distance: LiteralNode, up: boolean): { key: ExprNode; limit: ExprNode } {
  const suits = isNumeric(distance.dtype)
    ? isNumeric(key.dtype) || (key.dtype === 'date' && isInteger(distance.dtype))
    : kindOf(distance.dtype) === 'duration' && isTemporal(key.dtype) && key.dtype !== 'time';
  if (!suits) {
    throw new SchemaError(
      `A window cannot reach ${describe(distance)} along ${describe(key)}. Numbers take a number, and dates, ` +
        'timestamps and durations an interval.',
    );
  }
  const limit = bindCall(up ? 'add' : 'sub', [key, distance]);
  return { key: castTo(key, limit.dtype), limit };
}

/** The length of a rolling window along `by`, which is given as a number or as text such as `'2h'`. */
export function spanAlong(by: ExprNode, size: ExprNode): LiteralNode {
  const value = size.kind === 'literal' ? size.value : null;
  if (typeof value === 'string' && isMoment(by.dtype)) {
    const interval = parseInterval(value);
    const dtype = duration(unitOf(by.dtype) === 'ns' ? 'ns' : 'us');
    const length = interval && isForward(interval) ? fixedLength(interval, dtype) : undefined;
    if (length !== undefined) return literal(length, dtype);
  }
  // Polars counts along integers in a unit of their own.
  if (typeof value === 'string' && isInteger(by.dtype) && /^[1-9]\d{0,14}i$/.test(value)) {
    return literal(Number.parseInt(value, 10), 'int64');
  }
  const isPositive = (typeof value === 'number' || typeof value === 'bigint') && value > 0;
  if (size.kind === 'literal' && isPositive && (!isFloat(size.dtype) || Number.isFinite(value))) return size;
  throw new SchemaError(
    `The size of a rolling window along ${describe(by)} must be a constant ` +
      `${isMoment(by.dtype) ? "length of time, such as '2h' or '1mo'" : 'number above 0'}, not ${describe(size)}.`,
  );
}
