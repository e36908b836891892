/** `OVER`, and the windows that `WINDOW` names. */
import { checkComparable, describe } from '../../bind/call.js';
import { moveKey } from '../../bind/range.js';
import { SchemaError } from '../../errors.js';
import { hasWindow } from '../../expr/facts.js';
import {
  type ExprNode,
  type FrameBound,
  type LiteralNode,
  literal,
  type WindowFrame,
  type WindowNode,
} from '../../expr/nodes.js';
import { UP_TO_PEERS, WHOLE_PARTITION, type WindowKey, windowOf } from '../../expr/window.js';
import { suggest } from '../../suggest.js';
import { postOrderOfAll, rewriteUp } from '../../tree.js';
import { isInteger } from '../../types/traits.js';
import {
  type Expression,
  type ExpressionOf,
  expressionsOfWindow,
  type Frame,
  type NamedWindow,
  type WindowSpec,
} from '../syntax/ast.js';
import { atPlace, schemaError, unsupported } from '../syntax/place.js';
import { bindCallOverWindow } from './calls.js';
import type { TextContext } from './context.js';
import { asStep, asValue, type Bound } from './intervals.js';
import { NameIndex } from './name-index.js';

type Bind = (expression: Expression) => Bound;

const NESTED = 'Window functions cannot be nested. Compute the inner one in a subquery.';

/** The windows of a `WINDOW` clause, each spelt out in full. One may build on those before it. */
export function defineWindows(given: readonly NamedWindow[], text: string): NameIndex<NamedWindow> {
  const windows = new NameIndex<NamedWindow>();
  for (const { name, at, window } of given) {
    if (windows.find(name).length > 0) throw schemaError(text, at, `The window '${name}' is already defined.`);
    const nested = postOrderOfAll(expressionsOfWindow(window)).find(({ kind }) => kind === 'window');
    if (nested) throw schemaError(text, nested.at, NESTED);
    windows.add({ name, at, window: inFull(window, windows, text) });
  }
  return windows;
}

/** The expression with each named window spelt out, which is how a result column's name shows it. */
export function withWindowsInFull(root: Expression, { windows, text }: TextContext): Expression {
  return rewriteUp(root, (node) => {
    if (node.kind !== 'window' || !node.window.base) return node;
    const window = inFull(node.window, windows, text);
    return { ...node, window, inputs: node.call.inputs.concat(expressionsOfWindow(window)) };
  });
}

function inFull(own: WindowSpec, windows: NameIndex<NamedWindow> | undefined, text: string): WindowSpec {
  if (!own.base) return own;
  const { name, at } = own.base;
  const base = windows?.find(name)[0]?.window;
  if (!base)
    throw schemaError(text, at, `There is no window '${name}'. ${suggest(name, windows?.names() ?? [], 'windows')}`);
  const hasClause = ({ partitionBy, orderBy, frame }: WindowSpec): boolean[] => [
    partitionBy.length > 0,
    orderBy.length > 0,
    frame !== null,
  ];
  const repeated = ['PARTITION BY', 'ORDER BY', 'a frame'].find((_, i) => hasClause(own)[i] && hasClause(base)[i]);
  if (repeated) throw schemaError(text, at, `The window '${name}' already has ${repeated}.`);
  return {
    base: null,
    partitionBy: [...base.partitionBy, ...own.partitionBy],
    orderBy: [...base.orderBy, ...own.orderBy],
    frame: own.frame ?? base.frame,
  };
}

export function bindOver(
  { call, window }: ExpressionOf<'window'>,
  bind: Bind,
  { text, windows }: TextContext,
): WindowNode {
  const spec = inFull(window, windows, text);
  const bindKey = (key: Expression, clause: string): ExprNode => {
    const expr = asValue(bind(key), text);
    atPlace(text, key.at, () => checkComparable(expr, clause));
    return expr;
  };
  const partitionBy = spec.partitionBy.map((key) => bindKey(key, 'PARTITION BY'));
  const orderBy = spec.orderBy.map(({ expression, descending, nullsFirst }) => ({
    expr: bindKey(expression, 'ORDER BY'),
    descending,
    nullsFirst,
  }));
  const implied = orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
  const frame = spec.frame ? bindFrame(spec.frame, orderBy, bind, text) : implied;
  const bound = bindCallOverWindow(
    call,
    call.inputs.map((input) => asValue(bind(input), text)),
    text,
  );
  if ([...bound.inputs, ...partitionBy, ...orderBy.map(({ expr }) => expr)].some(hasWindow))
    throw new SchemaError(NESTED);
  return windowOf({ call: bound, frame, partitionBy, orderBy });
}

function bindFrame(
  { unit, start, end, at }: Frame,
  orderBy: readonly WindowKey[],
  bind: Bind,
  text: string,
): WindowFrame {
  if (sideOf(start) > sideOf(end) || sideOf(start) === 2 || sideOf(end) === -2) {
    throw schemaError(text, at, 'The frame would end before it starts. Write its bounds from first to last.');
  }
  const bindBound = (bound: Frame['start']): FrameBound => {
    if (bound === 'current') return bound;
    const { distance: written, following } = bound;
    if (written === null) return null;
    const distance = asStep(bind(written), text);
    if (distance.kind !== 'literal') throw unsupported(text, written.at, 'a frame bound that is not a constant');
    return { distance: atPlace(text, written.at, () => checkedDistance(distance, unit, orderBy)), following };
  };
  return { unit, start: bindBound(start), end: bindBound(end) };
}

/** From -2 for `UNBOUNDED PRECEDING` to 2 for `UNBOUNDED FOLLOWING`. */
function sideOf(bound: Frame['start']): number {
  return bound === 'current' ? 0 : (bound.following ? 1 : -1) * (bound.distance === null ? 2 : 1);
}

function checkedDistance(distance: LiteralNode, unit: Frame['unit'], orderBy: readonly WindowKey[]): LiteralNode {
  const { value, dtype } = distance;
  if (value === null || (dtype !== 'string' && !(Number(value) >= 0 && Number.isFinite(Number(value))))) {
    throw new SchemaError(`A frame's distance must be from 0 up, not ${describe(distance)}.`);
  }
  if (unit !== 'range') {
    if (isInteger(dtype)) return literal(value, 'int64');
    throw new SchemaError(`${unit.toUpperCase()} counts in whole numbers, not ${describe(distance)}.`);
  }
  if (orderBy.length !== 1) throw new SchemaError('RANGE with a distance needs exactly one key in ORDER BY.');
  moveKey(orderBy[0].expr, distance, true);
  return distance;
}
