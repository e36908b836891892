import { SchemaError } from '../errors.js';
import { columnOf, newField } from '../expr/nodes.js';
import type { ExplodePlan } from '../plan/nodes.js';
import type { ExplodeQuery } from '../plan/query.js';
import { isKind, itemOf } from '../types/dtype.js';
import { describe } from './call.js';
import type { Relation } from './relation.js';

export function bindExplode(input: Relation, { names, emptyAsNull, keepNulls }: ExplodeQuery): ExplodePlan {
  const columns = [...new Set(names)].map((name) => {
    const from = input.scope.get(name, 'explode');
    if (isKind(from.dtype, 'list') || isKind(from.dtype, 'map'))
      return { field: newField(name, itemOf(from.dtype)), from };
    const advice = isKind(from.dtype, 'struct')
      ? 'Use unnest() for a struct.'
      : 'Make lists first, as with str.split().';
    throw new SchemaError(`explode needs lists, but got ${describe(columnOf(from))}. ${advice}`);
  });
  return { kind: 'explode', inputs: [input.toPlan()], columns, emptyAsNull, keepNulls };
}
