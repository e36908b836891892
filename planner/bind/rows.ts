/** Verbs on rows that need no plan node of their own. */
import { columnOf, newField } from '../expr/nodes.js';
import { filtered, project } from '../plan/build.js';
import { type Plan, passOn } from '../plan/nodes.js';
import type { Query } from '../plan/query.js';
import { bindCall } from './call.js';
import type { Relation } from './relation.js';
import { selectedByAny } from './selectors.js';

export function bindDropNulls(input: Relation, { subset, how }: Query & { kind: 'dropNulls' }): Relation {
  const fields = subset ? selectedByAny(subset, input.scope, 'dropNulls') : input.scope.data;
  const tests = fields.map((field) => bindCall('isNotNull', [columnOf(field)]));
  return input.pipe((plan) => filtered(plan, how === 'all' && tests.length > 1 ? [bindCall('or', tests)] : tests));
}

/** Sorts by the rows' numbers, so that a limit above makes it a top-k. */
export function bindReverse(input: Relation): Plan {
  const row = newField('row', 'int64');
  const numbered: Plan = { kind: 'rowIndex', inputs: [input.toPlan()], field: row, offset: 0 };
  const keys = [{ expr: columnOf(row), descending: true, nullsFirst: false }];
  return project({ kind: 'sort', inputs: [numbered], keys, limit: null }, input.scope.fields.map(passOn));
}
