/** `unnest`, which spreads a list into rows, and a struct into columns. */
import { bindCall, castTo, describe } from '../../bind/call.js';
import type { Windowed } from '../../bind/windows.js';
import { SchemaError } from '../../errors.js';
import { ExprNumbering } from '../../expr/identity.js';
import { columnOf, type ExprNode, type Field, isCall, newField } from '../../expr/nodes.js';
import { project } from '../../plan/build.js';
import { outputOf } from '../../plan/fields.js';
import { type ExplodePlan, type Plan, passOn } from '../../plan/nodes.js';
import { foldUp, postOrderOfAll, rewriteUp } from '../../tree.js';
import { isKind, itemOf, type ListDtype, list } from '../../types/dtype.js';
import { type ExpressionOf, partsOfCall } from '../syntax/ast.js';
import { bindField } from './nested.js';

/** A row for each item of `lists`, which are equally long. An empty or null list gives none. */
export function unnested(input: Plan, lists: readonly Field[]): ExplodePlan {
  const columns = lists.map((from) => ({ field: newField(from.name, itemOf(from.dtype as ListDtype)), from }));
  return { kind: 'explode', inputs: [input], columns, emptyAsNull: false, keepNulls: false };
}

/** The argument of `unnest`, which may be a bare null. */
export function asList(given: ExprNode): ExprNode {
  if (isKind(given.dtype, 'list')) return given;
  if (given.dtype === 'null') return castTo(given, list('null'));
  const advice = isKind(given.dtype, 'struct') ? ' A struct is spread only by a whole item of SELECT.' : '';
  throw new SchemaError(`unnest takes a list, not ${describe(given)}.${advice}`);
}

export interface UnnestArguments {
  readonly value: ExprNode;
  /** Whether what is nested in the value is spread too. */
  readonly recursive: boolean;
}

export function unnestArguments(call: ExpressionOf<'call'>, inputs: readonly ExprNode[]): UnnestArguments {
  const { args, options, keys, filter } = partsOfCall(call, inputs);
  const [name = 'recursive', flag] = options[0] ?? [];
  const isPlain = args.length === 1 && options.length <= 1 && keys.length === 0 && !filter && !call.distinct;
  if (isPlain && name.toLowerCase() === 'recursive' && (!flag || (flag.kind === 'literal' && flag.dtype === 'bool'))) {
    return { value: args[0], recursive: flag?.kind === 'literal' && flag.value === true };
  }
  throw new SchemaError('unnest takes one list or struct, and perhaps recursive := true.');
}

/** It passes for a call that picks one item, through grouping and windows, until `bindUnnests` gives it its rows. */
export function bindUnnestCall({ value, recursive }: UnnestArguments): ExprNode {
  const item = { ...bindCall('list.first', [asList(value)]), options: { unnest: true } };
  return recursive && isKind(item.dtype, 'list') ? bindUnnestCall({ value: item, recursive }) : item;
}

/** The columns that a struct is spread into. */
export function spreadStruct(name: string, expr: ExprNode, recursive: boolean): { name: string; expr: ExprNode }[] {
  if (!isKind(expr.dtype, 'struct')) return [{ name, expr }];
  const fields = expr.dtype.names.map((field) => ({ name: field, expr: bindField(expr, field) }));
  return recursive ? fields.flatMap((field) => spreadStruct(field.name, field.expr, true)) : fields;
}

function isUnnest(expr: ExprNode): boolean {
  return isCall(expr, 'list.first') && 'unnest' in expr.options;
}

export function hasUnnest(exprs: readonly ExprNode[]): boolean {
  return postOrderOfAll(exprs).some(isUnnest);
}

/** Spreads the lists that `exprs` unnest side by side, and then those inside them. */
export function bindUnnests(input: Plan, exprs: readonly ExprNode[]): Windowed {
  const contains = new Map<ExprNode, boolean>();
  const containsUnnest = (expr: ExprNode): boolean =>
    foldUp(expr, (node, inputs: boolean[]) => isUnnest(node) || inputs.includes(true), contains);
  const innermost = postOrderOfAll(exprs).filter((node) => isUnnest(node) && !containsUnnest(node.inputs[0]));
  if (innermost.length === 0) return { plan: input, exprs: [...exprs] };

  const numbering = new ExprNumbering();
  const distinct = new Map(innermost.map((call) => [numbering.numberOf(call), call.inputs[0]]));
  const lists = [...distinct.values()].map((expr) => ({ field: newField('unnest', expr.dtype), expr }));
  const listed = project(input, [...outputOf(input).map(passOn), ...lists]);
  const plan = {
    ...unnested(
      listed,
      lists.map(({ field }) => field),
    ),
    padded: lists.length > 1,
  };
  const items = new Map([...distinct.keys()].map((number, i) => [number, columnOf(plan.columns[i].field)]));
  const done = new Map<ExprNode, ExprNode>(innermost.map((call) => [call, items.get(numbering.numberOf(call))!]));
  return bindUnnests(
    plan,
    exprs.map((expr) => rewriteUp(expr, (node) => node, done)),
  );
}
