/** The `FROM` clause: a plan, and the names of its columns. */
import { bindCall } from '../../bind/call.js';
import { splitJoinCondition } from '../../bind/join-keys.js';
import { SchemaError } from '../../errors.js';
import { conjunction } from '../../expr/conjuncts.js';
import { columnOf, type ExprNode, newField } from '../../expr/nodes.js';
import { outputOf } from '../../plan/fields.js';
import type { Plan, RowIndexPlan } from '../../plan/nodes.js';
import { isWebUrl } from '../../secrets.js';
import { suggest } from '../../suggest.js';
import { descend, type Recursion, recurse } from '../../tree.js';
import { distinctNames } from '../../types/names.js';
import { joinLaterally } from '../../unnest/lateral.js';
import type { Arguments } from '../../unnest/subquery.js';
import { readsBothSides } from '../../unnest/unnest.js';
import type { Aliased, FromItem, Join, Name, TableFunction, TableName } from '../syntax/ast.js';
import { atPlace, schemaError, unsupported } from '../syntax/place.js';
import { bindAsof } from './asof.js';
import type { QueryContext } from './context.js';
import { LateralCorrelation } from './correlation.js';
import { bindRowCondition, findColumn } from './expression.js';
import { filesAreOff, formatReadBy, GENERATORS, tableNameOf } from './files.js';
import { compare } from './operators.js';
import { Scope, type ScopeColumn } from './scope.js';
import { bindGenerator } from './table-functions.js';

export interface Relation {
  readonly plan: Plan;
  readonly scope: Scope;
}

export function bindFrom(from: FromItem | null, context: QueryContext): Relation {
  if (from === null) return relationOf({ kind: 'empty', inputs: [], fields: [], oneRow: true }, null);
  return recurse(bindItem(from, context));
}

function* bindItem(item: FromItem, context: QueryContext): Recursion<Relation> {
  switch (item.kind) {
    case 'table':
      return atPlace(context.text, item.at, () => bindTable(item, context));
    case 'function':
      return atPlace(context.text, item.call.at, () => bindTableFunction(item, context));
    case 'derived':
      return relationOf(context.bindQuery(item.query, context), null);
    case 'aliased': {
      const input = yield* descend(bindItem(item.inputs[0], context));
      return atPlace(context.text, item.at, () => bindAlias(item, input));
    }
    case 'join': {
      const left = yield* descend(bindItem(item.inputs[0], context));
      const outer = new LateralCorrelation((reference) => findColumn(reference, left), context.outer);
      const right = yield* descend(bindItem(item.inputs[1], { ...context, outer }));
      return bindJoin(item, left, right, outer.args, context);
    }
  }
}

function relationOf(plan: Plan, table: string | null): Relation {
  return { plan, scope: Scope.of(outputOf(plan), table) };
}

function bindTable({ name, mayBeFile }: TableName, { catalog }: QueryContext): Relation {
  const plan = catalog.use(name);
  if (plan) return relationOf(plan, mayBeFile ? stemOf(name) : name);
  if (mayBeFile) throw filesAreOff(`There is no table '${name}'. To read a file`);
  throw new SchemaError(`Unknown table '${name}'. ${suggest(name, catalog.names(), 'tables')}`);
}

/** As in DuckDB, the columns of 'data/flights.csv' belong to a table called flights. A URL's query is no part of that. */
function stemOf(place: string): string {
  const path = isWebUrl(place) ? place.replace(/^[^?#]*@|[?#].*/g, '') : place;
  return path.split(/[/\\]/).at(-1)!.split('.')[0];
}

function bindTableFunction(table: TableFunction, context: QueryContext): Relation {
  const { catalog } = context;
  if (GENERATORS.includes(table.call.name)) return relationOf(bindGenerator(table.call, context), table.call.name);
  formatReadBy(table);
  const plan = catalog.use(tableNameOf(table));
  if (plan) return relationOf(plan, table.call.name);
  throw filesAreOff(`To use ${table.call.name}`);
}

function bindAlias({ name: table, columns: renamed }: Aliased, { plan, scope }: Relation): Relation {
  const columns = scope.star(null);
  if (renamed.length > columns.length) {
    throw new SchemaError(
      `The alias '${table}' names ${renamed.length} columns, but its table has only ${columns.length}.`,
    );
  }
  const names = distinctNames(columns.map(({ name }, i) => renamed[i] ?? name));
  return { plan, scope: new Scope(columns.map((column, i) => ({ ...column, table, name: names[i] }))) };
}

/** `lateral` is what the right side reads from the left. */
function bindJoin(join: Join, left: Relation, right: Relation, lateral: Arguments, context: QueryContext): Relation {
  const { how, asof, on } = join;
  if (lateral.size > 0 && (asof || how === 'right' || how === 'full')) {
    throw schemaError(
      context.text,
      join.at,
      'Only in an inner, left, semi or anti join can the right side read the left.',
    );
  }
  if (join.using === 'positional') return joinByPosition(left, right);
  const using = join.using === 'natural' ? commonNames(left.scope, right.scope, join.at, context.text) : join.using;
  const pairs = using.map(({ name, at }, i) =>
    atPlace(context.text, at, (): KeyPair => {
      const [leftKey, rightKey] = [left.scope.get([name]), right.scope.get([name])];
      const test = asof && i === using.length - 1 ? 'ge' : 'eq';
      return { left: leftKey, right: rightKey, condition: compare(test, leftKey.expr, rightKey.expr) };
    }),
  );
  const scope = new Scope(mergeKeys(left.scope.columns.concat(right.scope.columns), pairs, how));
  const conditions = on ? [bindRowCondition(on, 'ON', { scope }, context)] : pairs.map((pair) => pair.condition);
  const visible = how === 'semi' || how === 'anti' ? left.scope : scope;
  if (asof) return { plan: bindAsof([left.plan, right.plan], how, conjunction(conditions)), scope: visible };
  if (lateral.size > 0) {
    return { plan: joinLaterally(how, { plan: left.plan, values: lateral }, right.plan, conditions), scope: visible };
  }
  if (on && how === 'full' && readsBothSides(conditions[0], left.plan)) {
    throw unsupported(context.text, on.at, 'a subquery that reads both sides of a FULL JOIN');
  }
  const matching =
    conditions.length > 0 ? splitJoinCondition(conjunction(conditions), left.plan) : { keys: [], condition: null };
  return {
    plan: { kind: 'join', inputs: [left.plan, right.plan], how, ...matching, ordered: false },
    scope: visible,
  };
}

function commonNames(left: Scope, right: Scope, at: number, text: string): Name[] {
  const rightNames = new Set(right.star(null).map(({ name }) => name.toLowerCase()));
  const names = left.star(null).filter(({ name }) => rightNames.has(name.toLowerCase()));
  if (names.length > 0) return names.map(({ name }) => ({ name, at }));
  throw schemaError(text, at, 'The sides of this NATURAL join have no column name in common. Use ON, or CROSS JOIN.');
}

/** Sets the rows side by side. The shorter side ends in nulls. */
function joinByPosition(left: Relation, right: Relation): Relation {
  const [a, b] = [left, right].map(
    ({ plan }): RowIndexPlan => ({ kind: 'rowIndex', inputs: [plan], field: newField('position', 'int64'), offset: 0 }),
  );
  const keys = [{ left: columnOf(a.field), right: columnOf(b.field), nullsEqual: false }];
  return {
    plan: { kind: 'join', inputs: [a, b], how: 'full', keys, condition: null, ordered: true },
    scope: new Scope(left.scope.columns.concat(right.scope.columns)),
  };
}

/** The two columns that a name in `USING` stands for. */
interface KeyPair {
  readonly left: ScopeColumn;
  readonly right: ScopeColumn;
  /** They are equal, except that the last pair of an `ASOF` join is what it searches by. */
  readonly condition: ExprNode;
}

/** Each pair of keys becomes one column, which stands where the left one did. */
function mergeKeys(columns: ScopeColumn[], pairs: readonly KeyPair[], how: Join['how']): ScopeColumn[] {
  if (pairs.length === 0) return columns;
  const replacements = new Map<ScopeColumn, ScopeColumn[]>();
  for (const { left, right } of pairs) {
    const expr =
      how === 'full'
        ? bindCall('fillNull', [left.expr, right.expr], {}, 'USING')
        : (how === 'right' ? right : left).expr;
    replacements.set(left, [
      { name: (how === 'right' ? right : left).name, table: null, expr, merged: false },
      { ...left, merged: true },
    ]);
    replacements.set(right, [{ ...right, merged: true }]);
  }
  return columns.flatMap((column) => replacements.get(column) ?? column);
}
