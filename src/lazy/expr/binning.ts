import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { intervalLabels, labelledBins, labelsOption } from '../../../planner/functions/mapping.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { formatPercent } from '../../../planner/types/number-text.js';
import { badArgument } from '../arguments.js';
import { callTerm } from '../terms.js';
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
