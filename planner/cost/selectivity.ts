/** What share of rows pass a condition, taking values to be spread evenly and columns to be independent. */
import { conjunctsOf } from '../expr/conjuncts.js';
import { depthOf } from '../expr/facts.js';
import { type CallNode, type ColumnId, type ExprNode, isCall } from '../expr/nodes.js';
import type { ScalarName } from '../functions/table.js';
import type { ColumnStatistics } from '../plan/source.js';
import type { Dtype } from '../types/dtype.js';
import type { Scalar } from '../types/scalar.js';
import { isFloat, isNumeric, scaleOf } from '../types/traits.js';

export type StatisticsOf = (id: ColumnId) => ColumnStatistics | undefined;

/** The guesses for a condition that statistics say nothing about. */
const GUESSES = { equality: 0.05, pattern: 0.1, nulls: 0.05, other: 0.3 };

/** Only so many terms of a condition, and so many levels of it, are looked at. */
const MOST_TERMS = 64;
const DEEPEST = 8;

/** The shares of a column's values that lie below the lower and the upper bound of a range. */
type Interval = readonly [from: number, to: number];

export function selectivity(conjuncts: readonly ExprNode[], statisticsOf: StatisticsOf): number {
  // Bounds on one column are anything but independent.
  const intervals = new Map<ColumnId, Interval>();
  let share = 1;
  for (const conjunct of conjuncts.flatMap(conjunctsOf).slice(0, MOST_TERMS)) {
    const bound = boundIn(conjunct, statisticsOf);
    if (!bound) {
      share *= shareOf(conjunct, statisticsOf);
      continue;
    }
    const [from, to] = intervals.get(bound.id) ?? [0, 1];
    intervals.set(bound.id, [Math.max(from, bound.interval[0]), Math.min(to, bound.interval[1])]);
  }
  for (const [from, to] of intervals.values()) share *= Math.max(0, to - from);
  return share;
}

/**
 * How many values each of some equated columns draws from. One whose count is not known is taken to draw from the
 * values of the others, as a foreign key does.
 */
export function domainsOf(columns: readonly ColumnStatistics[]): number[] {
  const fewest = columns.reduce((least, { distinct }) => Math.min(least, distinct.most), Number.POSITIVE_INFINITY);
  return columns.map(({ distinct }) => Math.max(1, distinct.least, fewest));
}

/** A value on the scale of `ColumnStatistics.range`, if it has a place there. */
export function magnitudeOf(value: Scalar | undefined, dtype: Dtype): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return Number.isFinite(Number(value)) ? Number(value) / 10 ** scaleOf(dtype) : undefined;
}

function shareOf(test: ExprNode, statisticsOf: StatisticsOf): number {
  if (test.kind === 'literal') return Number(test.value === true);
  if (test.kind !== 'call' || depthOf(test) > DEEPEST) return GUESSES.other;
  const [subject, operand] = test.inputs;
  const missing = (term: ExprNode): number => 1 - selectivity([term], statisticsOf);
  const nulls = (): number => statisticsIn(subject, statisticsOf)?.nulls ?? GUESSES.nulls;
  switch (test.fn) {
    case 'or':
      return 1 - test.inputs.slice(0, MOST_TERMS).reduce((share, term) => share * missing(term), 1);
    case 'not':
      return missing(subject);
    case 'eq':
    case 'eqMissing':
      return shareEqual(test.inputs, statisticsOf);
    case 'ne':
    case 'neMissing':
      return 1 - shareEqual(test.inputs, statisticsOf);
    case 'isIn': {
      const count = operand.kind === 'literal' && Array.isArray(operand.value) ? operand.value.length : 1;
      return Math.min(1, count * shareEqual([subject], statisticsOf));
    }
    case 'isNull':
      return nulls();
    case 'isNotNull':
      return 1 - nulls();
    default:
      return test.fn.startsWith('str.') ? GUESSES.pattern : GUESSES.other;
  }
}

function shareEqual(sides: readonly ExprNode[], statisticsOf: StatisticsOf): number {
  const known = sides.flatMap((side) => statisticsIn(side, statisticsOf) ?? []);
  if (known.length === 0) return GUESSES.equality;
  if (known.length > 1) return 1 / Math.max(...domainsOf(known));
  const [{ distinct, range }] = known;
  // Without a range or a sample, all that bounds the count is the number of rows.
  return range || distinct.least > 1 ? 1 / Math.max(1, distinct.most) : Math.max(GUESSES.equality, 1 / distinct.most);
}

function statisticsIn(expr: ExprNode, statisticsOf: StatisticsOf): ColumnStatistics | undefined {
  const column = uncast(expr);
  return column.kind === 'column' ? statisticsOf(column.id) : undefined;
}

/** A cast between numbers moves no value far. */
export function uncast(expr: ExprNode): ExprNode {
  return isCall(expr, 'cast') && isNumeric(expr.dtype) && isNumeric(expr.inputs[0].dtype) ? expr.inputs[0] : expr;
}

const MIRRORED: Partial<Record<ScalarName, ScalarName>> = { lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' };

/** An order comparison of any expression with a constant, as if the constant were on the right. */
export function comparedToConstant(test: ExprNode): CallNode | undefined {
  const mirrored = test.kind === 'call' && MIRRORED[test.fn];
  if (!mirrored) return undefined;
  if (test.inputs[1].kind === 'literal') return test;
  return test.inputs[0].kind === 'literal' ? { ...test, fn: mirrored, inputs: test.inputs.toReversed() } : undefined;
}

function boundIn(test: ExprNode, statisticsOf: StatisticsOf): { id: ColumnId; interval: Interval } | undefined {
  const comparison = comparedToConstant(test);
  if (!comparison) return undefined;
  const [column, constant] = comparison.inputs.map(uncast);
  if (column.kind !== 'column' || constant.kind !== 'literal') return undefined;
  const range = statisticsOf(column.id)?.range;
  const value = magnitudeOf(constant.value, constant.dtype);
  if (!range || value === undefined) return undefined;

  const { fn } = comparison;
  const step = isFloat(column.dtype) ? Number.MIN_VALUE : 10 ** -scaleOf(column.dtype);
  const edge = fn === 'le' || fn === 'gt' ? value - range.min + step : value - range.min;
  const below = Math.min(1, Math.max(0, edge / (range.max - range.min + step)));
  return { id: column.id, interval: fn === 'lt' || fn === 'le' ? [0, below] : [below, 1] };
}
