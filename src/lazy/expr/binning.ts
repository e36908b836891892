import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { intervalLabels, labelledBins, labelsOption } from '../../../planner/functions/mapping.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { formatPercent } from '../../../planner/types/number-text.js';
import { badArgument, checkInteger } from '../arguments.js';
import { aggregateTerm, callTerm } from '../terms.js';
import type { Computable, ComputableKind, Computed } from './computable.js';

const QCUT_OPTIONS = { labels: labelsOption, leftClosed: flag(false) };
const MOST_BINS = 1000;

export class Binning<T, Kind extends ComputableKind> {
  /**
   * Like `cut`, with breaks at the values' own quantiles: at the given fractions, or those that make so many equal bins.
   * A dtype cannot depend on the values, so the default labels show the fractions, as in `'(25%, 50%]'`.
   */
  qcut(
    quantiles: number | readonly number[],
    options?: { readonly labels?: readonly string[]; readonly leftClosed?: boolean },
  ): Computed<string | null>[Kind]['each'];
  qcut(this: Computable<T, Kind>, quantiles: unknown, options?: unknown): unknown {
    const { labels, leftClosed } = resolveOptions(QCUT_OPTIONS, options, 'qcut');
    const fractions = fractionsFor(quantiles);
    const names = labels ?? intervalLabels([0, ...fractions, 1].map(formatPercent), leftClosed);
    const dtype = labelledBins(names, fractions.length + 1, 'qcut');
    return this.compute('qcut', [], ([input]) => {
      const value = callTerm('fillNan', [input, literal(null, 'null')]);
      const breakAt = (fraction: number): Term => ({
        kind: 'aggregate',
        fn: 'quantile',
        inputs: [value, literal(fraction, 'float64')],
        options: { interpolation: 'linear' },
      });
      const conditions = [
        ...fractions.map((fraction) => callTerm(leftClosed ? 'lt' : 'le', [value, breakAt(fraction)])),
        callTerm('isNotNull', [value]),
      ];
      const branches = conditions.flatMap((condition, bin) => [condition, literal(bin, dtype)]);
      return callTerm('case', [...branches, literal(null, dtype)]);
    });
  }

  /**
   * Which of `count` equally wide bins from the least value to the greatest has the value, from 0. The last bin includes
   * its upper end. NaN and the infinities give null.
   */
  bucket(count: number): Computed<number | null>[Kind]['each'];
  bucket(this: Computable<T, Kind>, count: number): unknown {
    if (checkInteger('bucket', 'the number of bins', count) < 1) {
      throw badArgument('bucket', 'the number of bins', 'at least 1', count);
    }
    return this.compute('bucket', [], ([input]) => {
      const float: Term = { kind: 'call', fn: 'cast', inputs: [input], options: { to: 'float64', strict: true } };
      const value = callTerm('case', [callTerm('isFinite', [input]), float, literal(null, 'null')]);
      const [least, most] = [aggregateTerm('min', [value]), aggregateTerm('max', [value])];
      const [first, bins, last] = [0, count, count - 1].map((number) => literal(number, 'int64'));
      const inner = callTerm('sub', [callTerm('widthBucket', [value, least, most, bins]), literal(1, 'int64')]);
      const [isLeast, isMost] = [least, most].map((end) => callTerm('eq', [value, end]));
      const isInner = callTerm('not', [callTerm('or', [isLeast, isMost])]);
      return callTerm('case', [isInner, inner, isLeast, first, isMost, last, literal(null, 'null')]);
    });
  }
}

function fractionsFor(quantiles: unknown): number[] {
  if (typeof quantiles === 'number' && Number.isInteger(quantiles) && quantiles >= 1 && quantiles <= MOST_BINS) {
    return Array.from({ length: quantiles - 1 }, (_, i) => (i + 1) / quantiles);
  }
  const isFraction = (item: unknown): item is number => typeof item === 'number' && item >= 0 && item <= 1;
  if (Array.isArray(quantiles) && quantiles.every(isFraction)) return quantiles.toSorted((a, b) => a - b);
  const expected = `a number of bins from 1 to ${MOST_BINS}, or an array of numbers from 0 to 1`;
  throw badArgument('qcut', 'the quantiles', expected, quantiles);
}
