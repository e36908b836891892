/** Fluent as-of joins: their keys, their tolerance and the names of their columns. */
import { SchemaError } from '../errors.js';
import { type ColumnNode, columnOf, type ExprNode, newField } from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import { project } from '../plan/build.js';
import { type AsofJoinPlan, type Plan, passOn } from '../plan/nodes.js';
import type { AsofJoinQuery } from '../plan/query.js';
import { type Dtype, formatDtype } from '../types/dtype.js';
import { fixedLength, type Interval, parseInterval } from '../types/interval.js';
import { parseDecimal } from '../types/number-text.js';
import { type Int, toInt } from '../types/scalar.js';
import { isFloat, isNumeric, isTemporal, scaleOf } from '../types/traits.js';
import { describe } from './call.js';
import type { BindContext } from './context.js';
import { joinedColumns } from './join.js';
import { joinKeys, orderedKey } from './join-keys.js';
import type { Relation } from './relation.js';
import { expandTerms } from './selectors.js';
import { bindRowTerms } from './term.js';

const VERB = 'joinAsof';

export function bindAsofJoin(query: AsofJoinQuery, left: Relation, right: Relation, context: BindContext): Plan {
  const bind = (on: Term, by: readonly Term[], { scope }: Relation): ExprNode[] =>
    bindRowTerms([on, ...expandTerms(by, scope, VERB)], { verb: VERB, scope, context });
  const [leftOn, ...leftBy] = bind(query.leftOn, query.leftBy, left);
  const [rightOn, ...rightBy] = bind(query.rightOn, query.rightBy, right);
  if (leftBy.length !== rightBy.length) {
    throw new SchemaError(
      `${VERB}: byLeft and byRight must have as many keys as each other, but have ${leftBy.length} and ${rightBy.length}.`,
    );
  }
  const on = orderedKey(leftOn, rightOn);
  const { strategy, allowExactMatches, tolerance } = query;
  const { dtype } = on.left;
  if ((strategy === 'nearest' || tolerance !== null) && !isNumeric(dtype) && !isTemporal(dtype)) {
    const what = tolerance === null ? "the strategy 'nearest'" : 'a tolerance';
    throw new SchemaError(`${VERB}: ${what} needs numbers or times to join on, but got ${describe(leftOn)}.`);
  }
  const join: AsofJoinPlan = {
    kind: 'asofJoin',
    inputs: [left.toPlan(), right.toPlan()],
    how: 'left',
    keys: leftBy.flatMap((key, i) => joinKeys(key, rightBy[i], false)),
    on,
    strategy,
    allowExactMatches,
    tolerance: tolerance === null ? null : toleranceIn(dtype, tolerance),
    sorted: true,
  };

  // As in Polars, the right key of `on` stays if it has a name of its own, since its values differ from the left's.
  const pairs = leftBy.map((key, i) => [key, rightBy[i]]);
  if (query.coalesce && isColumn(leftOn) && isColumn(rightOn) && leftOn.name === rightOn.name)
    pairs.push([leftOn, rightOn]);
  const merged = pairs.flatMap(([left, right]) => (isColumn(left) && isColumn(right) ? { left, right } : []));
  const columns = joinedColumns(
    { how: 'left', suffix: query.suffix },
    left.scope.fields,
    right.scope.fields,
    merged,
    VERB,
  );
  return project(
    join,
    columns.map(({ name, column }) =>
      name === column.name ? passOn(column) : { field: newField(name, column.dtype), expr: columnOf(column) },
    ),
  );
}

function isColumn(expr: ExprNode): expr is ColumnNode {
  return expr.kind === 'column';
}

/** Digits that are read past a decimal's scale, so that a tolerance is rounded down and never up. */
const GUARD_DIGITS = 20;

/** The tolerance in the steps that a key of `dtype` counts in. Null if nothing can be that far away. */
function toleranceIn(dtype: Dtype, tolerance: number | bigint | string): Int | null {
  if (tolerance === Number.POSITIVE_INFINITY) return null;
  if (isTemporal(dtype)) return fixedLength(durationOf(tolerance), dtype) ?? null;
  if (typeof tolerance === 'string') {
    throw new SchemaError(
      `${VERB}: the tolerance for a key of ${formatDtype(dtype)} must be a number, not '${tolerance}'.`,
    );
  }
  if (isFloat(dtype)) return Number(tolerance);
  const digits = parseDecimal(String(tolerance), scaleOf(dtype) + GUARD_DIGITS)!;
  return toInt(BigInt(digits) / 10n ** BigInt(GUARD_DIGITS));
}

/** A number is milliseconds, as every duration in JavaScript is. */
function durationOf(tolerance: number | bigint | string): Interval {
  if (typeof tolerance !== 'string') return { months: 0, days: 0, nanoseconds: parseDecimal(String(tolerance), 6)! };
  const interval = parseInterval(tolerance);
  if (interval && interval.months === 0 && interval.days >= 0 && interval.nanoseconds >= 0) return interval;
  throw new SchemaError(
    `${VERB}: the tolerance must be a fixed length of time from zero up, such as '90s', '2h' or '30d', not '${tolerance}'.`,
  );
}
