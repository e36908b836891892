import { depthOf, forEachRead, isOpaque, isTrivial } from '../expr/facts.js';
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { DEEPEST_INLINED, substitution } from '../expr/substitute.js';
import { definitionsOf, expressionsOf, mapExpressions } from '../plan/expressions.js';
import type { Plan } from '../plan/nodes.js';

/**
 * Makes one projection of two.
 *
 *   before: project(c = b * 2, project(b = a + 1, x))
 *   after:  project(c = (a + 1) * 2, x)
 *
 * Not if a computed column is read twice, which is how work is shared, nor if it would change when a callback runs.
 */
export function mergeProjections(plan: Plan): Plan {
  if (plan.kind !== 'project') return plan;
  const [earlier] = plan.inputs;
  if (earlier.kind !== 'project') return plan;
  const readers = expressionsOf(plan);
  const [above, below] = [deepestOf(readers), deepestOf(expressionsOf(earlier))];
  if (above > 0 && below > 0 && above + below > DEEPEST_INLINED) return plan;
  const definitions = definitionsOf(earlier.columns);
  if (!canInline(definitions, readers)) return plan;
  return mapExpressions({ ...plan, inputs: earlier.inputs }, substitution(definitions));
}

function deepestOf(exprs: readonly ExprNode[]): number {
  return exprs.reduce((deepest, expr) => Math.max(deepest, depthOf(expr)), 0);
}

function canInline(definitions: ReadonlyMap<ColumnId, ExprNode>, readers: readonly ExprNode[]): boolean {
  const inlined = new Set<ColumnId>();
  let isRepeated = false;
  forEachRead(readers, (id) => {
    if (isTrivial(definitions.get(id)!)) return;
    isRepeated ||= inlined.has(id);
    inlined.add(id);
  });
  if (isRepeated) return false;

  // Equal calls in one node are computed once, so two steps that each run a callback stay apart.
  const runsCallbacks = readers.some(isOpaque);
  const passedOn = new Set(readers.map((reader) => (reader.kind === 'column' ? reader.id : undefined)));
  return [...inlined].every((id) => !isOpaque(definitions.get(id)!) || (passedOn.has(id) && !runsCallbacks));
}
