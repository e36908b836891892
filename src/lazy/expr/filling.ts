import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { callTerm, windowTerm } from '../terms.js';
import type { OperandValue, Present } from '../types/values.js';
import type { Computable, ComputableKind, Computed } from './computable.js';
import type { Operand } from './signatures.js';

export interface FalsyOption {
  /** Whether every value that `isFalsy` counts as missing, and not only null. */
  readonly falsy?: boolean;
}

export const FALSY_OPTION = { falsy: flag(false) };

/** The start of the values, or their end. */
export type Edge = 'Leading' | 'Trailing';

/** Whether the value is not missing. */
export function isPresent(value: Term, falsy: boolean): Term {
  return falsy ? callTerm('not', [callTerm('isFalsy', [value])]) : callTerm('isNotNull', [value]);
}

/** Whether `present` is true anywhere from an edge up to the row. */
export function isPastEdge(present: Term, edge: Edge): Term {
  return callTerm('gt', [windowTerm('cumSum', [present], { reverse: edge === 'Trailing' }), literal(0, 'int64')]);
}

export class Filling<T, Kind extends ComputableKind> {
  /** The value or, where it `isFalsy`, the other. */
  fillFalsy<Other extends Operand<'common', T, Kind>>(
    other: Other,
  ): Computed<Present<T> | OperandValue<Other>>[Kind]['each'];
  fillFalsy(this: Computable<T, Kind>, other: unknown): unknown {
    return this.compute('fillFalsy', [other], ([value, fill]) =>
      callTerm('case', [isPresent(value, true), value, fill]),
    );
  }

  /** The values, with `other` in place of the nulls that come before the first one. */
  fillLeading(other: Operand<'common', T, Kind>, options?: FalsyOption): Computed<T>[Kind]['each'];
  fillLeading(this: Computable<T, Kind>, other: unknown, options?: unknown): unknown {
    return fillEdge(this, 'Leading', other, options);
  }

  /** The values, with `other` in place of the nulls that come after the last one. */
  fillTrailing(other: Operand<'common', T, Kind>, options?: FalsyOption): Computed<T>[Kind]['each'];
  fillTrailing(this: Computable<T, Kind>, other: unknown, options?: unknown): unknown {
    return fillEdge(this, 'Trailing', other, options);
  }
}

function fillEdge<T, Kind extends ComputableKind>(
  values: Computable<T, Kind>,
  edge: Edge,
  other: unknown,
  options: unknown,
): unknown {
  const { falsy } = resolveOptions(FALSY_OPTION, options, `fill${edge}`);
  return values.compute(`fill${edge}`, [other], ([value, fill]) =>
    callTerm('case', [isPastEdge(isPresent(value, falsy), edge), value, fill]),
  );
}
