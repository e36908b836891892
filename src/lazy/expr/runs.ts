import { literal } from '../../../planner/expr/nodes.js';
import { callTerm, windowTerm } from '../terms.js';
import type { Computable, ComputableKind, Computed } from './computable.js';

/** The methods about runs of equal values. */
export class Runs<T, Kind extends ComputableKind> {
  /** The number of the run of equal values that the row is in, from 0. Null equals null. */
  rleId(): Computed<number>[Kind]['each'];
  rleId(this: Computable<T, Kind>): unknown {
    return this.compute('rleId', [], ([value]) => {
      // The first row stands in for the one before it.
      const before = windowTerm('shift', [value, literal(1, 'int64'), value]);
      return windowTerm('cumSum', [callTerm('neMissing', [value, before])]);
    });
  }

  /**
   * How many values in a row have been true, up to this one. It is 0 for false and null.
   *
   * @example col('price').diff().gt(0).streak()
   */
  streak(): Computed<number>[Kind]['each'];
  streak(this: Computable<T, Kind>): unknown {
    return this.compute('streak', [], ([value]) => {
      const isBroken = callTerm('fillNull', [callTerm('not', [value]), literal(true, 'bool')]);
      const trues = windowTerm('cumSum', [callTerm('not', [isBroken])]);
      const atLastBreak = windowTerm('cumMax', [callTerm('case', [isBroken, trues, literal(0, 'int64')])]);
      return callTerm('sub', [trues, atLastBreak]);
    });
  }
}
