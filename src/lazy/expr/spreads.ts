import { checkOptionNames, resolveOptions } from '../../../planner/functions/options.js';
import { statistics } from '../../../planner/functions/statistics.js';
import { aggregateTerm, callTerm, windowTerm } from '../terms.js';
import type { Computable, ComputableKind, Computed } from './computable.js';

export interface RollingOptions {
  /** How many of a window's rows must have a value. By default all must. */
  readonly minSamples?: number;
  /** Whether the window lies around its row. By default it ends there. */
  readonly center?: boolean;
}

/** Moments differ by a duration. */
export type Difference<T> = (T & bigint) | number | null;

/** The methods about how far apart the values lie. */
export class Spreads<T, Kind extends ComputableKind> {
  /** The greatest value less the least. */
  range(): Computed<Difference<T>>[Kind]['all'];
  range(this: Computable<T, Kind>): unknown {
    return this.compute('range', [], (inputs) =>
      callTerm('sub', [aggregateTerm('max', inputs), aggregateTerm('min', inputs)]),
    );
  }

  /** The greatest of the last `size` rows less the least. */
  rollingRange(size: number, options?: RollingOptions): Computed<Difference<T>>[Kind]['each'];
  rollingRange(this: Computable<T, Kind>, size: unknown, given?: unknown): unknown {
    const options = checkOptionNames(['minSamples', 'center'], given, 'rollingRange');
    return this.compute('rollingRange', [size], (inputs) =>
      callTerm('sub', [windowTerm('rollingMax', inputs, options), windowTerm('rollingMin', inputs, options)]),
    );
  }

  /** How many standard deviations the value lies above the mean. `ddof` is as for `std`. */
  standardize(options?: { readonly ddof?: number }): Computed<number | null>[Kind]['each'];
  standardize(this: Computable<T, Kind>, given?: unknown): unknown {
    const options = resolveOptions(statistics.std.options, given, 'standardize');
    return this.compute('standardize', [], ([value]) => {
      const deviation = callTerm('sub', [value, aggregateTerm('mean', [value])]);
      return callTerm('div', [deviation, aggregateTerm('std', [value], options)]);
    });
  }
}
