import { SchemaError } from '../errors.js';
import { type AggregateNode, columnOf, type Field, literal, newField } from '../expr/nodes.js';
import type { SelectorNode } from '../expr/selector.js';
import { filtered, project } from '../plan/build.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { containsFloat } from '../types/traits.js';
import { bindAggregate, bindCall, checkComparable } from './call.js';
import type { Relation } from './relation.js';
import { selectedByAny } from './selectors.js';

/** Lowers `unique` to a grouping by the subset, which picks each other column from the row to keep. */
export function bindUnique(
  relation: Relation,
  subset: readonly SelectorNode[] | null,
  keep: 'first' | 'last' | 'none',
): Plan {
  const { scope } = relation;
  const keyFields = new Set(subset ? selectedByAny(subset, scope, 'unique') : scope.data);
  if (subset?.length && keyFields.size === 0)
    throw new SchemaError('unique: its selectors match no column to compare.');
  const keys = new Map([...keyFields].map((field) => [field, keyFor(field)]));
  const picks: Computed<AggregateNode>[] = [];
  const columns = scope.fields.map((field) => {
    const key = keys.get(field);
    // -0 and 0 are one key, so a float is picked like any other column, to be the one that the kept row has.
    if (key && !containsFloat(field.dtype)) return passOn(key.field);
    const pick = computed(field.name, bindAggregate(keep === 'last' ? 'last' : 'first', [columnOf(field)]));
    picks.push(pick);
    return passOn(pick.field);
  });

  // With no key at all, an empty input would give a row.
  const groupKeys =
    keys.size > 0 ? [...keys.values()] : [{ field: newField('all', 'bool'), expr: literal(true, 'bool') }];
  const grouped = (input: Plan, ...extra: Computed<AggregateNode>[]): Plan => ({
    kind: 'aggregate',
    inputs: [input],
    keys: groupKeys,
    aggregates: [...picks, ...extra],
    ordered: true,
  });

  const input = relation.toPlan();
  switch (keep) {
    case 'first':
      return project(grouped(input), columns);
    case 'none': {
      const size = computed('len', bindAggregate('len', []));
      const isAlone = bindCall('eq', [columnOf(size.field), literal(1, 'int64')]);
      return project(filtered(grouped(input, size), [isAlone]), columns);
    }
    case 'last': {
      const row = newField('row', 'int64');
      const lastRow = computed('lastRow', bindAggregate('max', [columnOf(row)]));
      const groups = grouped({ kind: 'rowIndex', inputs: [input], field: row, offset: 0 }, lastRow);
      const byRow = { expr: columnOf(lastRow.field), descending: false, nullsFirst: false };
      return project({ kind: 'sort', inputs: [groups], keys: [byRow], limit: null }, columns);
    }
  }
}

function keyFor(field: Field): Computed {
  const expr = columnOf(field);
  checkComparable(expr, 'unique');
  return { field: newField(field.name, field.dtype), expr };
}

function computed(name: string, expr: AggregateNode): Computed<AggregateNode> {
  return { field: newField(name, expr.dtype), expr };
}
