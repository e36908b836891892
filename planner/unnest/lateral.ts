/** Joins whose right side reads the columns of their left. */
import type { ExprNode } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered, project } from '../plan/build.js';
import { mapExpressions } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type JoinPlan, type Plan, passOn } from '../plan/nodes.js';
import { withInputs } from '../tree.js';
import { joinOnBindings, type Valued } from './bindings.js';
import { flatten } from './flatten.js';
import { reliesOnCorrelation } from './guards.js';
import { Copier, OuterRows } from './outer-rows.js';

/** Joins each left row to the rows that `right` gives for its values. The result may have further columns. */
export function joinLaterally(
  how: JoinPlan['how'],
  left: Valued,
  right: Plan,
  conditions: readonly ExprNode[],
  copier: Copier = new Copier(),
): Plan {
  const inPlace = how === 'inner' ? appliedInPlace(left, right) : undefined;
  if (inPlace) return filtered(inPlace, conditions);
  const outer = new OuterRows(left.plan, left.values, copier, reliesOnCorrelation(right));
  return joinOnBindings(how, left, flatten(right, outer), conditions);
}

/** A right side that reads no table, such as `unnest(t.items)`, needs no join: its steps can run on the left rows. */
function appliedInPlace(left: Valued, right: Plan): Plan | undefined {
  const steps: Plan[] = [];
  let source = right;
  for (; ['project', 'filter', 'explode'].includes(source.kind); source = source.inputs[0]!) steps.push(source);
  if (source.kind !== 'empty' || !source.oneRow) return undefined;
  const resolve = substitution(left.values);
  const passed = outputOf(left.plan).map(passOn);
  return steps.reduceRight((input, given) => {
    const step = mapExpressions(withInputs(given, [input]), resolve);
    return step.kind === 'project' ? project(input, [...passed, ...step.columns]) : step;
  }, left.plan);
}
