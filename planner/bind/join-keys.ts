/** Turns equalities into the keys that a join hashes. */
import { SchemaError } from '../errors.js';
import { conjunction, conjunctsOf } from '../expr/conjuncts.js';
import { callCanFail, canFail, columnsIn, isOpaque } from '../expr/facts.js';
import { type ColumnId, type ExprNode, isCall, literal } from '../expr/nodes.js';
import { outputOf } from '../plan/fields.js';
import type { AsofJoinPlan, JoinKey, JoinPlan, Plan } from '../plan/nodes.js';
import { type Dtype, decimal, kindOf, MAX_PRECISION, sameDtype } from '../types/dtype.js';
import { asDecimal, supertype } from '../types/supertype.js';
import { isExact, isNumeric, scaleOf, zoneOf } from '../types/traits.js';
import { bindCall, castTo, checkComparable, describe } from './call.js';

/**
 * The keys that match where `left` equals `right`. There is one, but for a rare case: a value that is too large for
 * the other side's scale or unit becomes null, and if nulls match, a second key tells it from a true null.
 */
export function joinKeys(left: ExprNode, right: ExprNode, nullsEqual: boolean): JoinKey[] {
  const sides = [left, right];
  const dtypes = matchedDtypes(left, right);
  let mayOverflow = false;
  const [leftKey, rightKey] = sides.map((side, i) => {
    if (sameDtype(side.dtype, dtypes[i])) return side;
    const cast = bindCall('cast', [side], { to: dtypes[i] });
    if (!callCanFail(cast)) return cast;
    mayOverflow = true;
    return bindCall('cast', [side], { to: dtypes[i], strict: false });
  });
  const key = { left: leftKey, right: rightKey, nullsEqual };
  if (!(mayOverflow && nullsEqual)) return [key];
  return [key, { left: bindCall('isNull', [left]), right: bindCall('isNull', [right]), nullsEqual: false }];
}

/** The key that an as-of join searches by. A value that cannot be cast is an error: as a null it would lose its match. */
export function orderedKey(left: ExprNode, right: ExprNode): AsofJoinPlan['on'] {
  const dtypes = matchedDtypes(left, right);
  return { left: castTo(left, dtypes[0]), right: castTo(right, dtypes[1]) };
}

/** The dtypes in which the two sides of a key are compared. */
function matchedDtypes(left: ExprNode, right: ExprNode): [Dtype, Dtype] {
  for (const side of [left, right]) checkComparable(side, 'A join');
  const dtypes = matchedAs(left.dtype, right.dtype);
  if (dtypes) return dtypes;
  throw new SchemaError(`A join cannot match ${describe(left)} with ${describe(right)}. Cast one to suit the other.`);
}

function matchedAs(a: Dtype, b: Dtype): [Dtype, Dtype] | undefined {
  if (isExact(a) && isExact(b)) {
    const scale = Math.max(scaleOf(a), scaleOf(b));
    return [atScale(a, scale), atScale(b, scale)];
  }
  const common = supertype(a, b);
  if (!common) return undefined;
  const oneKind = kindOf(a) === kindOf(b) && (zoneOf(a) === null) === (zoneOf(b) === null);
  return oneKind || a === 'null' || b === 'null' || isNumeric(common) || common === 'string'
    ? [common, common]
    : undefined;
}

function atScale(dtype: Dtype, scale: number): Dtype {
  const added = scale - scaleOf(dtype);
  return added === 0 ? dtype : decimal(Math.min(MAX_PRECISION, asDecimal(dtype).precision + added), scale);
}

/** Which inputs of a join an expression reads. */
export type Side = 'left' | 'right' | 'both' | 'neither';

/** Tells the side of expressions over a join whose left input is `left`. */
export function sidesOver(left: Plan): (expr: ExprNode) => Side {
  const leftIds = new Set<ColumnId>(outputOf(left).map((field) => field.id));
  return (expr) => {
    const ids = [...columnsIn([expr])];
    const onLeft = ids.filter((id) => leftIds.has(id)).length;
    if (onLeft === 0) return ids.length === 0 ? 'neither' : 'right';
    return onLeft === ids.length ? 'left' : 'both';
  };
}

/** The two sides of a condition that equates something of the left rows with something of the right ones. */
export function equatedBy(conjunct: ExprNode, sideOf: (expr: ExprNode) => Side): JoinKey | undefined {
  if (!isCall(conjunct, 'eq') && !isCall(conjunct, 'eqMissing')) return undefined;
  const [left, right] = sideOf(conjunct.inputs[0]) === 'left' ? conjunct.inputs : conjunct.inputs.toReversed();
  if (sideOf(left) !== 'left' || sideOf(right) !== 'right') return undefined;
  return { left, right, nullsEqual: conjunct.fn === 'eqMissing' };
}

/**
 * Splits the condition of a join whose left input is `left` into keys and the rest.
 *
 * A key is computed for every row. So one that can fail takes along the conjuncts before it as guards, and stays in the
 * condition if those need the other side.
 */
export function splitJoinCondition(condition: ExprNode, left: Plan): Pick<JoinPlan, 'keys' | 'condition'> {
  const sideOf = sidesOver(left);
  const conjuncts = conjunctsOf(condition);
  const guarded = (expr: ExprNode, position: number): ExprNode | undefined => {
    if (!canFail(expr)) return expr;
    const side = sideOf(expr);
    const isGuard = (guard: ExprNode): boolean => [side, 'neither'].includes(sideOf(guard)) && !isOpaque(guard);
    const guards = conjuncts.slice(0, position);
    if (!guards.every(isGuard)) return undefined;
    return guards.reduceRight((inner, guard) => bindCall('case', [guard, inner, literal(null, expr.dtype)]), expr);
  };

  const keys: JoinKey[] = [];
  const rest: ExprNode[] = [];
  for (const [position, conjunct] of conjuncts.entries()) {
    const sides = equatedBy(conjunct, sideOf);
    const leftKey = sides && guarded(sides.left, position);
    const rightKey = sides && guarded(sides.right, position);
    if (leftKey && rightKey) keys.push(...joinKeys(leftKey, rightKey, sides.nullsEqual));
    else rest.push(conjunct);
  }
  return { keys, condition: rest.length > 0 ? conjunction(rest) : null };
}
