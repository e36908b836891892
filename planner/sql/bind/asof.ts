import { bindCall } from '../../bind/call.js';
import { equatedBy, joinKeys, orderedKey, sidesOver } from '../../bind/join-keys.js';
import { bindWindows } from '../../bind/windows.js';
import { SchemaError } from '../../errors.js';
import { conjunctsOf } from '../../expr/conjuncts.js';
import { columnOf, type ExprNode, literal, newField } from '../../expr/nodes.js';
import { printExpr } from '../../expr/print.js';
import { substitution } from '../../expr/substitute.js';
import { filtered, project } from '../../plan/build.js';
import { copyPlan } from '../../plan/copy.js';
import { outputOf } from '../../plan/fields.js';
import { type AsofJoinPlan, type JoinKey, type Plan, passOn } from '../../plan/nodes.js';
import type { Join } from '../syntax/ast.js';
import { rowNumber } from './distinct.js';

type Search = Pick<AsofJoinPlan, 'on' | 'strategy' | 'allowExactMatches'>;

const INEQUALITIES: readonly string[] = ['gt', 'ge', 'lt', 'le'];

/** An `ASOF JOIN`, whose condition is one inequality between its sides and any number of equalities. */
export function bindAsof([left, right]: readonly [Plan, Plan], how: Join['how'], condition: ExprNode): Plan {
  if (how === 'right' || how === 'full') return keepingRight(left, right, how, condition);
  if (how !== 'anti') return asofJoin([left, right], how === 'left' ? how : 'inner', condition);
  const matched = { field: newField('matched', 'bool'), expr: literal(true, 'bool') };
  const marked = project(right, [...outputOf(right).map(passOn), matched]);
  return filtered(asofJoin([left, marked], 'left', condition), [bindCall('isNull', [columnOf(matched.field)])]);
}

/** Searches a copy of the right side, and joins the rows themselves to the numbers of those that were found. */
function keepingRight(left: Plan, right: Plan, how: 'right' | 'full', condition: ExprNode): Plan {
  // Sorted by all their columns, the rows get the same numbers in both places, whatever order they come in.
  const order = outputOf(right).map((field) => ({ expr: columnOf(field), descending: false, nullsFirst: false }));
  const { plan: numbered, exprs } = bindWindows(right, [rowNumber([], order)]);
  const copy = copyPlan(numbered);
  const inCopy = substitution(new Map(outputOf(numbered).map(({ id }, i) => [id, columnOf(outputOf(copy)[i])])));
  const found = asofJoin([left, copy], how === 'full' ? 'left' : 'inner', inCopy(condition));
  const keys = [{ left: inCopy(exprs[0]), right: exprs[0], nullsEqual: false }];
  return { kind: 'join', inputs: [found, numbered], how, keys, condition: null, ordered: false };
}

function asofJoin(inputs: readonly [Plan, Plan], how: AsofJoinPlan['how'], condition: ExprNode): AsofJoinPlan {
  const sideOf = sidesOver(inputs[0]);
  const searchOf = (conjunct: ExprNode): Search | undefined => {
    if (conjunct.kind !== 'call' || !INEQUALITIES.includes(conjunct.fn)) return undefined;
    const mirrored = sideOf(conjunct.inputs[0]) === 'right';
    const [left, right] = mirrored ? conjunct.inputs.toReversed() : conjunct.inputs;
    if (sideOf(left) !== 'left' || sideOf(right) !== 'right') return undefined;
    const strategy = conjunct.fn.startsWith('g') === mirrored ? 'forward' : 'backward';
    return { on: orderedKey(left, right), strategy, allowExactMatches: conjunct.fn.endsWith('e') };
  };

  const keys: JoinKey[] = [];
  const searches: Search[] = [];
  for (const conjunct of conjunctsOf(condition)) {
    const [equated, search] = [equatedBy(conjunct, sideOf), searchOf(conjunct)];
    if (equated) keys.push(...joinKeys(equated.left, equated.right, equated.nullsEqual));
    else if (search) searches.push(search);
    else {
      throw new SchemaError(
        `Each condition of an ASOF JOIN must compare its left side with its right by =, >=, >, <= or <, which ` +
          `${printExpr(conjunct)} does not. Move it to WHERE, or into a subquery.`,
      );
    }
  }
  if (searches.length !== 1) {
    throw new SchemaError(
      `An ASOF JOIN needs exactly one inequality, such as trades.time >= quotes.time, but has ${searches.length}.`,
    );
  }
  return { kind: 'asofJoin', inputs, how, keys, ...searches[0], tolerance: null, sorted: false };
}
