import { literalOf } from '../../../exec/values/literal.js';
import type { Term } from '../../../planner/expr/term.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { checkItems } from '../arguments.js';
import { callTerm } from '../terms.js';
import type { NullOf, OperandValue } from '../types/values.js';
import type { Computable, ComputableKind, Computed } from './computable.js';
import type { Comparable, Operand } from './signatures.js';

const BETWEEN_OPTIONS = { closed: oneOf('both', 'left', 'right', 'none') };

export class Membership<T, Kind extends ComputableKind> {
  /** Whether the value is among `values`: an array, a set, a series or any other iterable. A null matches nothing. */
  isIn(values: Iterable<T | Comparable<T>> & object): Computed<boolean | NullOf<T>>[Kind]['each'];
  isIn(this: Computable<T, Kind>, values: unknown): unknown {
    const list = literalOf(checkItems('isIn', 'the values', values), 'isIn');
    return this.compute('isIn', [], ([input]) => callTerm('isIn', [input, list]));
  }

  /** Whether the value lies between two others. Both ends count, unless `closed` names the one that does, or `'none'`. */
  isBetween<Lower extends Operand<'ordered', T, Kind>, Upper extends Operand<'ordered', T, Kind>>(
    lower: Lower,
    upper: Upper,
    options?: { readonly closed?: 'both' | 'left' | 'right' | 'none' },
  ): Computed<boolean | NullOf<T | OperandValue<Lower | Upper>>>[Kind]['each'];
  isBetween(this: Computable<T, Kind>, lower: unknown, upper: unknown, options?: unknown): unknown {
    const { closed } = resolveOptions(BETWEEN_OPTIONS, options, 'isBetween');
    const above = closed === 'both' || closed === 'left' ? 'ge' : 'gt';
    const below = closed === 'both' || closed === 'right' ? 'le' : 'lt';
    return this.compute(
      'isBetween',
      [lower, upper],
      ([input, least, most]): Term =>
        callTerm('and', [callTerm(above, [input, least]), callTerm(below, [input, most])]),
    );
  }
}
