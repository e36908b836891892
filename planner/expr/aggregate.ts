/** An aggregate node keeps all its expressions in `inputs`, like any other. */
import type { AggregateNode } from './nodes.js';

/** An aggregate's inputs, told apart. They may be its own, or what they were turned into. */
export function splitAggregate<T>(
  { order, filtered }: Pick<AggregateNode, 'order' | 'filtered'>,
  inputs: readonly T[],
): { args: T[]; keys: T[]; filter: T | undefined } {
  const end = inputs.length - Number(filtered);
  const keysFrom = end - order.length;
  return { args: inputs.slice(0, keysFrom), keys: inputs.slice(keysFrom, end), filter: inputs[end] };
}
