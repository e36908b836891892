/** Fluent joins: their keys, and the names of their columns. */
import { SchemaError } from '../errors.js';
import {
  type ColumnId,
  type ColumnNode,
  columnOf,
  type ExprNode,
  type Field,
  isColumn,
  newField,
} from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import { project } from '../plan/build.js';
import { type Computed, type JoinPlan, type Plan, passOn } from '../plan/nodes.js';
import type { JoinQuery } from '../plan/query.js';
import { asPredicate, bindCall } from './call.js';
import type { BindContext } from './context.js';
import { joinKeys, splitJoinCondition } from './join-keys.js';
import type { Relation } from './relation.js';
import { checkDistinct, Scope } from './scope.js';
import { expandTerms } from './selectors.js';
import { bindRowTerms } from './term.js';

type JoinSettings = Omit<JoinQuery, 'kind' | 'inputs'>;

/** The two columns of a key, which become one. */
interface MergedKey {
  readonly left: ColumnNode;
  readonly right: ColumnNode;
}

export function bindJoin(given: JoinSettings, left: Relation, right: Relation, context: BindContext): Plan {
  const query = {
    ...given,
    leftOn: expandTerms(given.leftOn, left.scope, 'join'),
    rightOn: expandTerms(given.rightOn, right.scope, 'join'),
  };
  checkKeyCounts(query);
  const bind = (terms: readonly Term[], scope: Scope): ExprNode[] =>
    bindRowTerms(terms, { verb: 'join', scope, context });
  const leftOn = bind(query.leftOn, left.scope);
  const rightOn = bind(query.rightOn, right.scope);
  let join: JoinPlan = {
    kind: 'join',
    inputs: [left.toPlan(), right.toPlan()],
    how: query.how === 'cross' ? 'inner' : query.how,
    keys: leftOn.flatMap((key, i) => joinKeys(key, rightOn[i], query.nullsEqual)),
    condition: null,
    ordered: true,
  };
  const keepsOnlyLeft = query.how === 'semi' || query.how === 'anti';
  if (keepsOnlyLeft && !query.where) return join;

  const merged = mergedKeys(query, leftOn, rightOn);
  const joined = joinedColumns(query, left.scope.fields, right.scope.fields, merged, 'join');
  if (query.where) {
    // A key that merging takes away can still be named, unless a joined column has its name.
    const mergedAway = merged.map((key) => (query.how === 'right' ? key.left : key.right));
    const scope = new Scope([...mergedAway, ...joined.map(({ name, column }) => ({ ...column, name }))]);
    const condition = asPredicate(bind([query.where], scope)[0], 'join: where');
    join = { ...join, ...(join.keys.length > 0 ? { condition } : splitJoinCondition(condition, join.inputs[0])) };
  }
  if (keepsOnlyLeft) return join;

  // Either side of a full join may be missing, so a merged key is whichever is there.
  const fallbacks = new Map(query.how === 'full' ? merged.map((key) => [key.left.id, key.right]) : []);
  const columns = joined.map(({ name, column }): Computed => {
    const fallback = fallbacks.get(column.id);
    if (!fallback && name === column.name) return passOn(column);
    const expr = fallback ? bindCall('fillNull', [columnOf(column), fallback]) : columnOf(column);
    return { field: newField(name, expr.dtype), expr };
  });
  return project(join, columns);
}

function checkKeyCounts({ how, leftOn, rightOn, where }: JoinSettings): void {
  if (leftOn.length !== rightOn.length) {
    throw new SchemaError(
      `join: leftOn and rightOn must have as many keys as each other, but have ${leftOn.length} and ${rightOn.length}.`,
    );
  }
  if (how === 'cross' && leftOn.length > 0) {
    throw new SchemaError("join: a cross join takes no keys. Leave them out, or pass { how: 'inner' }.");
  }
  if (how !== 'cross' && leftOn.length === 0 && !where) {
    throw new SchemaError(
      "join: there is nothing to match by. Give on, or leftOn and rightOn, or pass { how: 'cross' }.",
    );
  }
}

/** As in Polars, keys are merged only if all of them are plain columns. */
function mergedKeys(query: JoinSettings, leftOn: readonly ExprNode[], rightOn: readonly ExprNode[]): MergedKey[] {
  const wanted = query.coalesce ?? query.how !== 'full';
  if (!wanted || !leftOn.every(isColumn) || !rightOn.every(isColumn)) return [];
  return leftOn.map((left, i) => ({ left, right: rightOn[i] }));
}

/** The input columns that the result has, each with its name there. */
export function joinedColumns(
  { how, suffix }: Pick<JoinQuery, 'how' | 'suffix'>,
  leftFields: readonly Field[],
  rightFields: readonly Field[],
  merged: readonly MergedKey[],
  verb: string,
): { name: string; column: Field }[] {
  const dropped = new Set<ColumnId>(merged.map((key) => (how === 'right' ? key.left : key.right).id));
  const [left, right] = [leftFields, rightFields].map((fields) => fields.filter(({ id }) => !dropped.has(id)));
  const taken = new Set(left.map((field) => field.name));
  const joined = [
    ...left.map((column) => ({ name: column.name, column })),
    ...right.map((column) => ({ name: taken.has(column.name) ? column.name + suffix : column.name, column })),
  ];
  const names = joined.map(({ name }) => name);
  checkDistinct(names, verb, 'Pass another suffix, or rename the column first.');
  return joined;
}
