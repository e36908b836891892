/** Exponentially weighted statistics. */
import type { Options } from '../../../planner/functions/row.js';
import { type FloatColumn, floatColumn } from '../../column/column.js';
import { scratch } from '../../kernels/scratch.js';
import type { WindowImpl } from './impl.js';

function alphaOf(options: Options): number {
  const { alpha, span, com, halfLife } = options as Readonly<Record<string, number | undefined>>;
  if (span !== undefined) return 2 / (span + 1);
  if (com !== undefined) return 1 / (com + 1);
  return alpha ?? -Math.expm1(-Math.LN2 / halfLife!);
}

function weighted(statistic: 'mean' | 'var' | 'std'): WindowImpl {
  return {
    compute({ rows: { length, partitions }, args, call: { options } }) {
      const { values, valid } = args[0] as FloatColumn;
      const { adjust, ignoreNulls, bias } = options;
      const minSamples = options.minSamples as number;
      const alpha = alphaOf(options);
      const fresh = adjust ? 1 : alpha;
      const results = scratch(Float64Array, length);
      const known = scratch(Uint8Array, length);

      for (let p = 1; p < partitions.length; p++) {
        let count = 0;
        let mean = 0;
        let variance = 0;
        /** The total weight of the values so far, and the sum of the squares of their shares of it. */
        let weight = 0;
        let squares = 0;
        for (let row = partitions[p - 1]; row < partitions[p]; row++) {
          const isNull = valid !== null && valid[row] === 0;
          if (!isNull || !ignoreNulls) weight *= 1 - alpha;
          if (!isNull) {
            const share = fresh / (weight + fresh);
            const gap = values[row] - mean;
            // A constant stays exactly what it is, an infinity too.
            if (share === 1 || values[row] !== mean)
              mean = share === 1 ? values[row] : (1 - share) * mean + share * values[row];
            if (!Number.isFinite(values[row])) variance = Number.NaN;
            else variance = share === 1 ? 0 : (1 - share) * (variance + share * gap * gap);
            squares = squares * (1 - share) ** 2 + share ** 2;
            weight = adjust ? weight + fresh : 1;
            count++;
          }
          const spread = bias ? variance : variance / (1 - squares);
          results[row] = statistic === 'mean' ? mean : statistic === 'var' ? spread : Math.sqrt(spread);
          known[row] = Number(!isNull && count >= minSamples && (statistic === 'mean' || bias === true || squares < 1));
        }
      }
      return floatColumn(results, known);
    },
  };
}

export const weightedImpls = { ewmMean: weighted('mean'), ewmVar: weighted('var'), ewmStd: weighted('std') };
