/** `unnest`, which spreads lists into rows. */
import { type Field, newField } from '../../expr/nodes.js';
import type { ExplodePlan, Plan } from '../../plan/nodes.js';
import { itemOf, type ListDtype } from '../../types/dtype.js';

/** A row for each item of `lists`, which are equally long. An empty or null list gives none. */
export function unnested(input: Plan, lists: readonly Field[]): ExplodePlan {
  const columns = lists.map((from) => ({ field: newField(from.name, itemOf(from.dtype as ListDtype)), from }));
  return { kind: 'explode', inputs: [input], columns, emptyAsNull: false, keepNulls: false };
}
