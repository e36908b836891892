import { type Interpolation, quantilesFor } from '../../../../exec/functions/quantile.js';
import { meanOfCounts } from '../../../../exec/functions/statistics.js';
import type { Call } from '../../../../planner/functions/row.js';
import { compareScalars, type Scalar } from '../../../../planner/types/scalar.js';
import { isFloat, isTemporal, scaleOf } from '../../../../planner/types/traits.js';
import { groupsOf } from '../groups.js';
import { exactSum, floatSum, orNull, present } from './aggregates.js';
import type { AggregateDefinition } from './definition.js';

function quantile(fixed?: Interpolation): AggregateDefinition {
  return orNull(([values], call) => {
    const sorted = present(values).sort(compareScalars);
    const quantiles = quantilesFor(call, fixed ?? (call.options.interpolation as Interpolation));
    return quantiles(sorted.length, (rank) => (sorted[rank] === 0 ? 0 : sorted[rank]));
  });
}

/** How far each argument is from its mean, in the rows where none is null. */
function deviations(columns: readonly (readonly Scalar[])[]): number[][] {
  return columns.map((column) => {
    const numbers = column.filter((_, row) => columns.every((other) => other[row] !== null)) as number[];
    const mean = floatSum(numbers) / numbers.length;
    return numbers.map((value) => value - mean);
  });
}

function dot(xs: readonly number[], ys: readonly number[]): number {
  return floatSum(xs.map((x, row) => x * ys[row]));
}

/** Of one argument, it is the variance. */
function covariance(columns: readonly (readonly Scalar[])[], { options }: Call): number | null {
  const [xs, ys = xs] = deviations(columns);
  const divisor = xs.length - (options.ddof as number);
  return divisor > 0 ? dot(xs, ys) / divisor : null;
}

/** The number of values, and their central moments as a function of the order. */
function momentsOf(values: readonly Scalar[]): [n: number, moment: (order: number) => number] {
  const [xs] = deviations([values]);
  return [xs.length, (order) => floatSum(xs.map((x) => x ** order)) / xs.length];
}

function kurtosis(values: readonly Scalar[], { options: { bias, fisher } }: Call): number | null {
  const [n, moment] = momentsOf(values);
  const ratio = moment(4) / moment(2) ** 2;
  const offset = fisher === false ? 3 : 0;
  if (bias) return ratio - 3 + offset;
  return n < 4 ? null : ((n * n - 1) * ratio - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3)) + offset;
}

export const statistics = {
  mean: orNull(([values], { inputs: [{ dtype }] }) => {
    const count = present(values).length;
    if (isTemporal(dtype)) return meanOfCounts(exactSum(values), count);
    return (isFloat(dtype) ? floatSum(present(values)) : Number(`${exactSum(values)}e-${scaleOf(dtype)}`)) / count;
  }),
  median: quantile('linear'),
  sqlMedian: quantile('linear'),
  quantile: quantile(),
  quantileCont: quantile('linear'),
  quantileDisc: quantile('discrete'),
  mode: orNull(([values]) => groupsOf(present(values), (value) => [value]).sort((a, b) => b.length - a.length)[0][0]),
  var: covariance,
  std(columns, call) {
    const square = covariance(columns, call);
    return square === null ? null : Math.sqrt(square);
  },
  cov: covariance,
  corr(columns) {
    const [xs, ys] = deviations(columns);
    return xs.length === 0 ? null : dot(xs, ys) / Math.sqrt(dot(xs, xs) * dot(ys, ys));
  },
  skew: orNull(([values], { options }) => {
    const [n, moment] = momentsOf(values);
    const skew = moment(3) / moment(2) ** 1.5;
    if (options.bias) return skew;
    return n < 3 ? null : (skew * Math.sqrt(n * (n - 1))) / (n - 2);
  }),
  kurtosis: orNull(([values], call) => kurtosis(values, call)),
  excessKurtosis: orNull(([values], call) => (momentsOf(values)[1](2) === 0 ? null : kurtosis(values, call))),
} satisfies Record<string, AggregateDefinition>;
