/** Operators, `CASE` and the tests that SQL has words for, as calls of the function table. */
import { asPredicate, bindCall } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { type ExprNode, type LiteralNode, literal } from '../../expr/nodes.js';
import { commonDtype, comparedAs } from '../../functions/coercion.js';
import { type ScalarName, scalarRows } from '../../functions/table.js';
import { isKind, itemOf, kindOf, type ListDtype } from '../../types/dtype.js';
import type { Scalar } from '../../types/scalar.js';
import { isNumeric } from '../../types/traits.js';
import { sqlCast } from '../spelling/cast.js';
import { listLiteral } from '../spelling/literals.js';
import { isTest, precedenceOf } from '../spelling/precedence.js';
import type { ExpressionOf } from '../syntax/ast.js';
import { unsupported } from '../syntax/place.js';
import { booleansAsNumbers, equatedWith } from './implicit-casts.js';

const keyOf = (operator: string, unary: boolean): string => `${unary ? 'unary' : 'binary'} ${operator}`;

const functionsByOperator = new Map(
  Object.entries(scalarRows).flatMap(([fn, { operator, params }]) =>
    operator === undefined ? [] : [[keyOf(operator, params.length === 0), fn as ScalarName] as const],
  ),
);

/** The operators that a `!` may stand before. */
const MATCHES: Readonly<Record<string, ScalarName>> = {
  '~': 'str.regexpFullMatch',
  '~~': 'str.like',
  '~~*': 'str.ilike',
};

/** The expression as a condition. As in DuckDB, a number is true unless it is zero, and `'true'` is too. `place` names the clause. */
export function asCondition(expr: ExprNode, place: string): ExprNode {
  const isConstantText = expr.kind === 'literal' && expr.dtype === 'string';
  const cast = isNumeric(expr.dtype) || isConstantText ? sqlCast(expr, 'bool', true) : expr;
  return asPredicate(isConstantText && cast.kind !== 'literal' ? expr : cast, place);
}

export function bindOperator(
  { operator, at }: ExpressionOf<'operator'>,
  inputs: readonly ExprNode[],
  text: string,
): ExprNode {
  if (operator === '+' && inputs.length === 1) return bindPlus(inputs[0]);
  const [, not, tildes] = /^(!?)(~|~~\*?)$/.exec(operator) ?? [];
  if (tildes && inputs.length === 2) {
    return negatedIf(not === '!', bindCall(MATCHES[tildes], inputs, {}, `The operator ${operator}`));
  }
  const fn = functionsByOperator.get(keyOf(operator === '**' ? '^' : operator, inputs.length === 1));
  if (fn === undefined) throw unsupported(text, at, `the operator ${operator}`);

  if (scalarRows[fn].input === 'bool')
    return bindCall(
      fn,
      inputs.map((input) => asCondition(input, operator)),
    );
  if (inputs.length === 2 && isTest(precedenceOf(operator))) return compare(fn, inputs[0], inputs[1]);
  if (fn === 'sub' && commonDtype(inputs) === 'date' && inputs[1].dtype !== 'null') return daysBetween(inputs);
  return bindCall(fn, inputs, {}, `The operator ${operator}`);
}

function bindPlus(input: ExprNode): ExprNode {
  // Whatever can take one sign can take the other.
  bindCall('neg', [input], {}, 'The operator +');
  return input;
}

/** In SQL the difference of two dates is a number of days. */
function daysBetween(dates: readonly ExprNode[]): ExprNode {
  const days = (date: ExprNode): ExprNode =>
    sqlCast(date.dtype === 'date' ? date : sqlCast(date, 'date', true), 'int64', true);
  return bindCall('sub', dates.map(days));
}

const EQUALITIES: readonly ScalarName[] = ['eq', 'ne', 'eqMissing', 'neMissing'];

/** A comparison, with the casts that DuckDB adds to one. */
export function compare(fn: ScalarName, left: ExprNode, right: ExprNode): ExprNode {
  const sides = EQUALITIES.includes(fn)
    ? [equatedWith(left, right.dtype), equatedWith(right, left.dtype)]
    : [left, right];
  return bindCall(fn, booleansAsNumbers(sides), {}, `The operator ${scalarRows[fn].operator}`);
}

/** `nullif` gives its first argument as it is, however that had to be cast to be compared. */
export function bindNullIf(value: ExprNode, other: ExprNode): ExprNode {
  if (comparedAs(value, other)) return bindCall('nullIf', [value, other], {}, 'nullif');
  return bindCall('case', [compare('eq', value, other), literal(null, value.dtype), value]);
}

export function negatedIf(negated: boolean, test: ExprNode): ExprNode {
  return negated ? bindCall('not', [test]) : test;
}

export function bindTruth({ value, negated }: ExpressionOf<'truth'>, input: ExprNode): ExprNode {
  return bindCall(negated ? 'neMissing' : 'eqMissing', [
    asCondition(input, `IS ${String(value).toUpperCase()}`),
    literal(value, 'bool'),
  ]);
}

export function bindBetween([subject, lower, upper]: readonly ExprNode[]): ExprNode {
  return bindCall('and', [compare('ge', subject, lower), compare('le', subject, upper)]);
}

/** `IN (...)` is true on a match; otherwise it is null if any candidate is, and else false. */
export function bindIn(node: ExpressionOf<'in'>, inputs: readonly ExprNode[]): ExprNode {
  const [subject, ...given] = inputs;
  const candidates =
    node.inputs[1].kind === 'parameter' && given.length === 1 ? spread(given[0] as LiteralNode, subject) : given;
  const isConstant = (expr: ExprNode): expr is LiteralNode => expr.kind === 'literal' && expr.value !== null;
  const constants = candidates.filter(isConstant);
  const mixesBooleans = constants.some(({ dtype }) => (dtype === 'bool') !== (subject.dtype === 'bool'));
  const list = (constants.length > 0 || candidates.length === 0) && !mixesBooleans ? listLiteral(constants) : undefined;

  const tests = (list ? candidates.filter((candidate) => !isConstant(candidate)) : candidates).map((candidate) =>
    candidate.kind === 'literal' && candidate.value === null
      ? literal(null, 'bool')
      : compare('eq', subject, candidate),
  );
  if (list) tests.unshift(bindCall('isIn', [equatedWith(subject, itemOf(list.dtype as ListDtype)), list], {}, 'IN'));
  return tests.length === 1 ? tests[0] : bindCall('or', tests);
}

/** An array that is bound as the only candidate stands for its items, unless the subject is itself such a list. */
function spread(parameter: LiteralNode, subject: ExprNode): LiteralNode[] {
  const { dtype, value } = parameter;
  if (!isKind(dtype, 'list') || value === null) return [parameter];
  if (isKind(subject.dtype, 'list') && kindOf(dtype.item) !== 'list') return [parameter];
  return (value as Scalar[]).map((item) => literal(item, itemOf(dtype)));
}

/** `IN` before a list value asks whether the list contains the subject, so its nulls match nothing. */
export function bindInList([subject, list]: readonly ExprNode[]): ExprNode {
  if (list.dtype === 'string') return bindCall('str.includes', [list, subject], {}, 'IN');
  if (isKind(list.dtype, 'map')) return bindCall('list.mapContains', [list, subject], {}, 'IN');
  if (list.kind !== 'literal') return bindCall('list.has', [list, subject], {}, 'IN');
  return list.value === null ? literal(null, 'bool') : bindCall('isIn', [subject, list], {}, 'IN');
}

export function bindLike(
  { ignoreCase }: ExpressionOf<'like'>,
  [subject, pattern, ...escapes]: readonly ExprNode[],
): ExprNode {
  const [mark = literal('', 'string')] = escapes;
  if (escapes.length > 1 || mark.kind !== 'literal' || typeof mark.value !== 'string' || [...mark.value].length > 1) {
    throw new SchemaError("ESCAPE takes one constant character, as in ESCAPE '!'.");
  }
  const fn = ignoreCase ? 'str.ilike' : 'str.like';
  return bindCall(fn, [subject, pattern], { escape: mark.value }, scalarRows[fn].operator);
}

export function bindCase({ hasSubject }: ExpressionOf<'case'>, inputs: readonly ExprNode[]): ExprNode {
  const branches = inputs.slice(Number(hasSubject));
  const isResult = (_: unknown, i: number): boolean => i % 2 === 1 || i === branches.length - 1;
  const results = booleansAsNumbers(branches.filter(isResult));
  const args = branches.map((input, i) => {
    if (isResult(input, i)) return results[Math.floor(i / 2)];
    return hasSubject ? compare('eq', inputs[0], input) : asCondition(input, 'WHEN');
  });
  return bindCall('case', args, {}, 'CASE');
}
