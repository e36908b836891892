/** The options of a function of two values, such as `add`, when it is called on a series or a frame. */
import { literalOf } from '../../exec/values/literal.js';
import type { LiteralNode } from '../../planner/expr/nodes.js';
import { checkOptionNames, flag, resolveOptions } from '../../planner/functions/options.js';
import type { TermBuilder } from '../lazy/expr/computable.js';

export interface Pairing {
  readonly fill: LiteralNode | undefined;
  readonly build: TermBuilder;
}

export function resolvePairing(method: string, given: unknown, build: TermBuilder): Pairing {
  const { fillValue, ...others } = checkOptionNames(['fillValue', 'reflected'], given, method);
  const { reflected } = resolveOptions({ reflected: flag(false) }, others, method);
  return { fill: fillOf(method, fillValue), build: reflected ? (inputs) => build(inputs.toReversed()) : build };
}

/** The option `fillValue` as a constant, unless it is null or left out. */
export function fillOf(method: string, fillValue: unknown): LiteralNode | undefined {
  return fillValue === undefined || fillValue === null ? undefined : literalOf(fillValue, `${method}: fillValue`);
}
