/** Spans of labels as conditions on their columns, which a scan can use to skip rows. */
import { bindCall } from '../../planner/bind/call.js';
import { columnOf, type ExprNode, type Field, literal } from '../../planner/expr/nodes.js';
import { list } from '../../planner/types/dtype.js';
import { type Scalar, toInt } from '../../planner/types/scalar.js';
import { boundsOf, isExact, isTemporal } from '../../planner/types/traits.js';
import type { Span } from './lookup.js';

const [ALWAYS, NEVER] = [literal(true, 'bool'), literal(false, 'bool')];

export function anyOf(conditions: readonly ExprNode[]): ExprNode {
  return conditions.length > 1 ? bindCall('or', conditions) : (conditions[0] ?? NEVER);
}

export function allOf(conditions: readonly ExprNode[]): ExprNode {
  return conditions.length > 1 ? bindCall('and', conditions) : (conditions[0] ?? ALWAYS);
}

/**
 * Holds for the rows in any of the spans, each of which is one label, the labels under one, or a period. Each level is
 * tested alone, so with several spans in a hierarchy it may hold for more.
 */
export function inSpans(levels: readonly Field[], spans: readonly Span[]): ExprNode {
  const given = levels.filter((_, depth) => spans.every(({ first }) => depth < first.length));
  return allOf(
    given.map((level, depth) => {
      const ends = spans.map(({ first, last }) => [first[depth], last[depth]]);
      const values = ends.filter(([first, last]) => first === last).map(([value]) => value);
      const periods = ends.filter(([first, last]) => first !== last);
      return anyOf([
        ...among(level, values),
        ...periods.map(([first, last]) => allOf([compared(level, 'ge', first), compared(level, 'le', last)])),
      ]);
    }),
  );
}

function among(level: Field, labels: readonly Scalar[]): ExprNode[] {
  const column = columnOf(level);
  const values = labels
    .filter((label) => label !== null && !liesOutside(level, label))
    .map((label) => exact(level, label));
  const conditions = labels.includes(null) ? [bindCall('isNull', [column])] : [];
  if (values.length === 1) conditions.push(bindCall('eq', [column, literal(values[0], level.dtype)]));
  if (values.length > 1) conditions.push(bindCall('isIn', [column, literal(values, list(level.dtype))]));
  return conditions;
}

/** Holds for just the rows from `first` to `last`, of which either may give no levels. A null outer label is in no range. */
export function inRange(levels: readonly Field[], { first, last, skipsFirst, skipsLast }: Span): ExprNode {
  const conditions = [
    ...fromEnd(levels, first, ['ge', 'gt'], skipsFirst),
    ...fromEnd(levels, last, ['le', 'lt'], skipsLast),
  ];
  const passesNull = conditions.length === 0 || first[0] === null || last[0] === null;
  return allOf(passesNull ? [bindCall('isNotNull', [columnOf(levels[0])]), ...conditions] : conditions);
}

/** Labels compare by their outer level, and where that ties by the next. */
function fromEnd(
  levels: readonly Field[],
  end: readonly Scalar[],
  [orEqual, strictly]: readonly Order[],
  skipsEnd = false,
): ExprNode[] {
  if (end.length === 0) return [];
  const test = (order: Order, depth: number): ExprNode => sorted(levels[depth], order, end[depth], depth > 0);
  let conditions = [test(skipsEnd ? strictly : orEqual, end.length - 1)];
  for (let depth = end.length - 2; depth >= 0; depth--) {
    conditions = [test(orEqual, depth), anyOf([test(strictly, depth), allOf(conditions)])];
  }
  return conditions;
}

type Order = 'lt' | 'le' | 'ge' | 'gt';

/** A comparison in which null sorts last. The level's own nulls count only `withNulls`. */
function sorted(level: Field, order: Order, label: Scalar, withNulls: boolean): ExprNode {
  const isNull = bindCall('isNull', [columnOf(level)]);
  if (label === null) return { lt: bindCall('not', [isNull]), le: ALWAYS, ge: isNull, gt: NEVER }[order];
  const comparison = compared(level, order, label);
  return withNulls && (order === 'ge' || order === 'gt') ? anyOf([comparison, isNull]) : comparison;
}

function compared(level: Field, order: Order, label: Scalar): ExprNode {
  const column = columnOf(level);
  if (!liesOutside(level, label)) return bindCall(order, [column, literal(exact(level, label), level.dtype)]);
  const { min, max } = boundsOf(level.dtype);
  const upward = order === 'ge' || order === 'gt';
  const number = label as number;
  if (number > min && number < max) return compared(level, upward ? 'gt' : 'le', Math.floor(number));
  return upward === number < min ? bindCall('isNotNull', [column]) : NEVER;
}

/** Whether it is between two values of a dtype that counts, or beyond them all. */
function liesOutside({ dtype }: Field, label: Scalar): boolean {
  if (!isExact(dtype) && !isTemporal(dtype)) return false;
  const { min, max } = boundsOf(dtype);
  const isWhole = typeof label === 'bigint' || Number.isInteger(label);
  return !(isWhole && (label as number) >= min && (label as number) <= max);
}

/** A whole number past 2^53 is a bigint as a scalar. */
function exact({ dtype }: Field, label: Scalar): Scalar {
  return isExact(dtype) || isTemporal(dtype) ? toInt(BigInt(label as number)) : label;
}
