/** The functions in `FROM` that make their own rows. Each has one column, which is named after it. */
import { bindCall } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { columnOf, type ExprNode, isCall, literal, newField } from '../../expr/nodes.js';
import { oneRow, project } from '../../plan/build.js';
import type { CounterPlan, Plan } from '../../plan/nodes.js';
import { postOrderOfAll } from '../../tree.js';
import { isInteger } from '../../types/traits.js';
import type { ExpressionOf } from '../syntax/ast.js';
import type { QueryContext } from './context.js';
import { bindRowValue } from './expression.js';
import { constantNumber } from './order-by.js';
import { Scope } from './scope.js';
import { asList, unnested } from './unnest.js';

export function bindGenerator(call: ExpressionOf<'call'>, context: QueryContext): Plan {
  const { name, inputs } = call;
  if (name === 'unnest' && inputs.length !== 1) throw new SchemaError('In FROM, unnest takes one list.');
  // The other functions have namesakes that give the same values as a list.
  const expr = asList(bindRowValue(name === 'unnest' ? inputs[0] : call, name, { scope: Scope.of([]) }, context));
  const field = newField(name, expr.dtype);
  return counted(name, expr) ?? unnested(project(oneRow(), [{ field, expr }]), [field]);
}

/** A range of constant integers is never held as a list, so it can be of any length. */
function counted(name: string, series: ExprNode): Plan | undefined {
  if (!isCall(series, 'integerSeries')) return undefined;
  if (!postOrderOfAll(series.inputs).every(({ dtype }) => isInteger(dtype))) return undefined;
  const bounds = series.inputs.map(constantNumber);
  const [start, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  if (![...bounds, stop - start].every(Number.isSafeInteger) || step === 0) return undefined;

  const span = (stop - start) * Math.sign(step) + Number(series.options.inclusive);
  const count = Math.max(0, Math.ceil(span / Math.abs(step)));
  const counter: CounterPlan = { kind: 'counter', inputs: [], field: newField(name, 'int64'), count };
  if (start === 0 && step === 1) return counter;
  const offset = bindCall('mul', [columnOf(counter.field), literal(step, 'int64')]);
  return project(counter, [
    { field: newField(name, 'int64'), expr: bindCall('add', [offset, literal(start, 'int64')]) },
  ]);
}
