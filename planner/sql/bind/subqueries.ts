/** Subqueries in expressions. They stay nodes of the expression until the whole query is bound and can be unnested. */
import { bindAggregate, bindCall, describe } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { columnOf, type ExprNode, newField } from '../../expr/nodes.js';
import { oneRow, project } from '../../plan/build.js';
import { outputOf } from '../../plan/fields.js';
import type { Plan } from '../../plan/nodes.js';
import { isKind, list } from '../../types/dtype.js';
import { type Comparison, subqueryNode } from '../../unnest/subquery.js';
import type { ExpressionOf, Query } from '../syntax/ast.js';
import { unsupported } from '../syntax/place.js';
import type { QueryContext, TextContext } from './context.js';
import type { Correlation } from './correlation.js';
import { compare, negatedIf } from './operators.js';

/** Each operator's function, and that of its negation. */
const COMPARISONS: Readonly<Record<string, readonly [Comparison, Comparison]>> = {
  '=': ['eq', 'ne'],
  '<>': ['ne', 'eq'],
  '<': ['lt', 'ge'],
  '<=': ['le', 'gt'],
  '>': ['gt', 'le'],
  '>=': ['ge', 'lt'],
};

export function bindSubquery(
  { form, query, spelling, at }: ExpressionOf<'subquery'>,
  correlation: Correlation,
  context: TextContext,
): ExprNode {
  const plan = bindInner(query, at, correlation, context);
  if (form !== 'exists') checkWidth(plan, 1);
  const head = { form: form === 'array' ? 'scalar' : form, spelling: `${form} ${spelling}` } as const;
  return subqueryNode(head, form === 'array' ? asList(plan) : plan, correlation.args);
}

/** `IN`, `ANY` or `ALL`. `ALL` holds where the opposite comparison holds for none. */
export function bindQuantified(
  { operator, all, query, spelling, at }: ExpressionOf<'quantified'>,
  inputs: readonly ExprNode[],
  correlation: Correlation,
  context: TextContext,
): ExprNode {
  const comparison = COMPARISONS[operator]?.[Number(all)];
  if (!comparison) throw unsupported(context.text, at, `the operator ${operator} before ANY or ALL`);
  const given = query ? inputs : inputs.slice(0, -1);
  const rows = query ? bindInner(query, at, correlation, context) : itemsOf(correlation.parameterFor(inputs.at(-1)!));
  checkWidth(rows, given.length);
  if (given.length > 1 && comparison !== 'eq') {
    throw unsupported(context.text, at, `a row of several values before ${operator} ${all ? 'ALL' : 'ANY'}`);
  }
  const pairs = outputOf(rows).map((field, i) => ({
    field,
    sides: compare(comparison, given[i], columnOf(field)).inputs,
  }));
  const plan = project(
    rows,
    pairs.map(({ field, sides: [, expr] }) => ({ field: newField(field.name, expr.dtype), expr })),
  );
  const subjects = pairs.map(({ sides: [subject] }) => correlation.parameterFor(subject));
  const head = { form: 'any', comparison, subjects, spelling: `${comparison} ${spelling}` } as const;
  return negatedIf(all, subqueryNode(head, plan, correlation.args));
}

function bindInner(query: Query, at: number, outer: Correlation, context: TextContext): Plan {
  if (!isOfQuery(context)) throw unsupported(context.text, at, 'subqueries in an expression string; use sql()');
  return context.bindQuery(query, { ...context, outer });
}

function isOfQuery(context: TextContext): context is QueryContext {
  return 'bindQuery' in context;
}

function checkWidth(plan: Plan, wanted: number): void {
  const { length } = outputOf(plan);
  if (length === wanted) return;
  const columns = (count: number): string => `${count} column${count === 1 ? '' : 's'}`;
  throw new SchemaError(`This subquery must give ${columns(wanted)}, but it gives ${columns(length)}.`);
}

/** One row, with the plan's values as a list. */
function asList(plan: Plan): Plan {
  const expr = bindAggregate('implode', outputOf(plan).map(columnOf));
  const aggregates = [{ field: newField('list', expr.dtype), expr }];
  return { kind: 'aggregate', inputs: [plan], keys: [], aggregates, ordered: false };
}

/** A row for each item of the list. */
function itemsOf(given: ExprNode): Plan {
  const expr = given.dtype === 'null' ? bindCall('cast', [given], { to: list('null') }) : given;
  if (!isKind(expr.dtype, 'list'))
    throw new SchemaError(`ANY and ALL take a subquery or a list, not ${describe(expr)}.`);
  const from = newField('list', expr.dtype);
  const columns = [{ field: newField('item', expr.dtype.item), from }];
  const inputs = [project(oneRow(), [{ field: from, expr }])] as const;
  return { kind: 'explode', inputs, columns, emptyAsNull: false, keepNulls: false };
}
