/** Random windows. Calls come from the function table, so a new function needs nothing here. */
import { bindWindowCall } from '../../../planner/bind/window-call.js';
import {
  type AggregateNode,
  type FrameBound,
  literal,
  type WindowCall,
  type WindowFrame,
  type WindowNode,
} from '../../../planner/expr/nodes.js';
import { UP_TO_PEERS, type WindowKey, windowOf } from '../../../planner/expr/window.js';
import type { Options } from '../../../planner/functions/row.js';
import { type WindowName, windowRows } from '../../../planner/functions/table.js';
import { formatInterval } from '../../../planner/types/interval.js';
import { isMoment, isNumeric } from '../../../planner/types/traits.js';
import type { Expr } from '../../lazy/expr/index.js';
import type { Call } from '../code.js';
import type { Expressions } from './expressions.js';
import type { Drawn } from './operands.js';
import { firstOf } from './refusal.js';

export const WINDOWS = Object.keys(windowRows) as WindowName[];
const DECAYS = ['alpha', 'span', 'com', 'halfLife'];
const TRIES = 6;

/** A window function, or with no name also an aggregate over a window, if one is found that is well-typed. */
export function drawWindow(draw: Expressions, name?: WindowName): Call<Expr> | undefined {
  const { random } = draw;
  return firstOf(TRIES, () => {
    const code =
      name !== undefined || random.chance(0.5) ? functionCode(draw, name ?? random.pick(WINDOWS)) : aggregateCode(draw);
    return draw.bind(code).code;
  });
}

function aggregateCode(draw: Expressions): Call<Expr> {
  const { code, node } = draw.aggregate();
  return draw.random.chance(0.5) ? perhapsOver(draw, code) : draw.inSql(overAnyWindow(draw, node as AggregateNode));
}

function functionCode(draw: Expressions, name: WindowName): Call<Expr> {
  const { random } = draw;
  const row = windowRows[name];
  if (name === 'shift' && random.chance(0.8)) {
    return perhapsOver(
      draw,
      draw.any(1).code.call(random.pick(['shift', 'shift', 'diff', 'pctChange']), random.int(-2, 3)),
    );
  }
  if (row.method === false) return draw.inSql(overAnyWindow(draw, drawWindowCall(draw, name)));
  return perhapsOver(draw, draw.methodCode(name, argumentsFor(draw, name), optionsFor(draw, name)));
}

export function drawWindowCall(draw: Expressions, name: WindowName): WindowCall {
  return bindWindowCall(
    name,
    argumentsFor(draw, name).map(({ node }) => node),
    optionsFor(draw, name),
  );
}

/** Sizes and offsets are mostly small constants, since others say little or are refused. */
function argumentsFor(draw: Expressions, name: WindowName): Drawn[] {
  const { random } = draw;
  const row = windowRows[name];
  const small = (): Drawn => draw.literal('int64', random.int(row.params[0] === 'integer?' ? -2 : 1, 4));
  if (name === 'ntile') return [small()];
  const args = draw.arguments(row, random.int(0, 1));
  if (!row.spans) return args.map((arg, i) => (i === 1 && random.chance(0.9) ? small() : arg));
  const by = draw.column((dtype) => isMoment(dtype) || isNumeric(dtype)) ?? small();
  return [
    args[0],
    by,
    isMoment(by.node.dtype) ? draw.literal('string', random.pick(['1h', '3d', '1mo', '40y'])) : small(),
  ];
}

function optionsFor(draw: Expressions, name: WindowName): Options {
  const decay = draw.random.pick(DECAYS);
  const isKept = ([option]: [string, unknown]): boolean =>
    option === decay || (!DECAYS.includes(option) && draw.random.chance(0.7));
  return Object.fromEntries(Object.entries(draw.options(windowRows[name])).filter(isKept));
}

function perhapsOver(draw: Expressions, code: Call<Expr>): Call<Expr> {
  const { random } = draw;
  if (random.chance(0.25)) return code;
  const keys = random.several(0, 2, () => draw.key().code);
  if (random.chance(0.5)) return code.call('over', ...keys);
  const orderBy = random.several(1, 2, () => draw.key().code);
  return code.call('over', ...keys, { orderBy, descending: random.chance(0.4), nullsLast: random.chance(0.6) });
}

export function overAnyWindow(draw: Expressions, call: AggregateNode | WindowCall): WindowNode {
  const { random } = draw;
  const partitionBy = random.several(0, 1, () => draw.key().node);
  const orderBy = random.several(0, 2, () => ({
    expr: draw.key().node,
    descending: random.chance(0.4),
    nullsFirst: random.chance(0.4),
  }));
  return windowOf({ call, partitionBy, orderBy, frame: drawFrame(draw, orderBy) });
}

function drawFrame({ random }: Expressions, orderBy: readonly WindowKey[]): WindowFrame {
  if (random.chance(0.2)) return UP_TO_PEERS;
  const dtype = orderBy.length === 1 ? orderBy[0].expr.dtype : 'null';
  const unit =
    (isNumeric(dtype) || isMoment(dtype)) && random.chance(0.7)
      ? 'range'
      : random.pick(['rows', 'rows', 'groups'] as const);
  const boundAt = (offset: number): FrameBound => {
    if (offset === 0 || Math.abs(offset) > 3) return offset === 0 ? 'current' : null;
    const steps = Math.abs(offset);
    const interval = formatInterval({ months: steps - 1, days: steps % 2, nanoseconds: steps * 5e13 });
    const distance = unit === 'range' && isMoment(dtype) ? literal(interval, 'string') : literal(steps, 'int64');
    return { distance, following: offset > 0 };
  };
  const start = random.int(-5, 2);
  return { unit, start: boundAt(start), end: boundAt(random.int(Math.max(start, -3), 5)) };
}
