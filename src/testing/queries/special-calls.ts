/** The calls that their rows in the function table do not say how to write. */
import { bindCall } from '../../../planner/bind/call.js';
import type { Accepts, FunctionRow, Options } from '../../../planner/functions/row.js';
import type { AggregateName, ScalarName } from '../../../planner/functions/table.js';
import { castability } from '../../../planner/types/castable.js';
import { type Dtype, fieldsOf, isKind, list, map, structOf } from '../../../planner/types/dtype.js';
import type { Expr } from '../../lazy/expr/index.js';
import { when } from '../../lazy/expr/when.js';
import { type Call, callsOf, dtypeCode, Verbatim } from '../code.js';
import { valueCode } from '../data/values.js';
import type { Drawn, Operands } from './operands.js';

export interface CallDrawer extends Operands {
  /** An argument for a parameter, with calls up to `depth` deep. It tends to go with the one that it stands `beside`. */
  argument(accepts: Accepts, depth: number, beside?: Drawn): Drawn;
  options(row: FunctionRow): Options;
}

/** Draws a call whose arguments are up to `depth` deep. One that turns out ill-typed is drawn again. */
export type SpecialCall = (draw: CallDrawer, depth: number) => Call<Expr>;

export const whenCode = callsOf<Expr>({ when });

const CALLBACKS: readonly [Verbatim, Dtype][] = [
  [new Verbatim((value: unknown) => typeof value, '(value) => typeof value'), 'string'],
  [new Verbatim((value: unknown) => (value ? 1 : null), '(value) => (value ? 1 : null)'), 'int8'],
];

export const specialCalls: Partial<Record<ScalarName, SpecialCall>> = {
  case(draw, depth) {
    const first = draw.argument('any', depth);
    const [condition, result] = [
      () => draw.argument('bool', depth).code,
      () => draw.argument('any', depth, first).code,
    ];
    let branches = whenCode(condition()).call('then', first.code);
    if (draw.random.chance(0.3)) branches = branches.call('when', condition()).call('then', result());
    return draw.random.chance(0.8) ? branches.call('otherwise', result()) : branches;
  },

  cast(draw, depth) {
    const { code, node } = draw.argument('any', depth);
    const to = castTarget(draw, node.dtype);
    const strict = draw.random.chance(0.6);
    if (draw.random.chance(0.15)) return draw.inSql(bindCall('cast', [node], { to, strict, round: true }));
    return code.call('cast', dtypeCode(to), ...(strict ? [] : [{ strict }]));
  },

  isIn(draw, depth) {
    const input = draw.argument('ordered', depth);
    const values = draw.random.several(0, draw.random.pick([3, 12]), () => draw.valueLike(input));
    const { dtype } = input.node;
    if (draw.random.chance(0.7)) {
      return input.code.call(
        'isIn',
        values.map((value) => valueCode(value, dtype)),
      );
    }
    return draw.inSql(bindCall('isIn', [input.node, draw.literal(list(dtype), values).node]));
  },

  cut(draw, depth) {
    const input = draw.argument('ordered', depth);
    return input.code.call('cut', constantsLike(draw, input).code, { leftClosed: draw.random.chance(0.5) });
  },

  replace(draw, depth) {
    const input = draw.argument('ordered', depth);
    const old = constantsLike(draw, input);
    const fallback = draw.random.chance(0.7) ? [input.node] : [];
    return draw.inSql(bindCall('replace', [input.node, old.node, constantsLike(draw, input).node, ...fallback]));
  },

  map(draw, depth) {
    const [callback, dtype] = draw.random.pick(CALLBACKS);
    return draw.argument('any', depth).code.call('map', callback, dtypeCode(dtype));
  },
};

function fractions(draw: Operands): Drawn {
  const fraction = (): number => draw.random.pick([0, 0.1, 0.25, 0.5, 0.77, 1]);
  if (draw.random.chance(0.7)) return draw.literal('float64', fraction());
  return draw.literal(list('float64'), draw.random.several(0, 3, fraction));
}

/** The second arguments of aggregates that must be constants. */
export const constantOperands: Partial<Record<AggregateName, (draw: Operands) => Drawn>> = {
  quantile: fractions,
  quantileCont: fractions,
  quantileDisc: fractions,
};

function constantsLike(draw: CallDrawer, input: Drawn): Drawn {
  return draw.literal(list(input.node.dtype), [draw.valueLike(input), draw.value(input.node.dtype)]);
}

function castTarget(draw: CallDrawer, from: Dtype): Dtype {
  if (draw.random.chance(0.7)) {
    if (isKind(from, 'list')) return list(castTarget(draw, from.item));
    if (isKind(from, 'map')) return map(from.key, castTarget(draw, from.value));
    if (isKind(from, 'struct')) {
      return structOf(fieldsOf(from).map(({ name, dtype }) => ({ name, dtype: castTarget(draw, dtype) })));
    }
  }
  return draw.dtype((to) => castability(from, to) !== 'never');
}
