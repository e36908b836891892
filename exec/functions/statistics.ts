import type { Call } from '../../planner/functions/row.js';
import type { statistics } from '../../planner/functions/statistics.js';
import { decimal, MAX_PRECISION } from '../../planner/types/dtype.js';
import { decimalToFloat } from '../../planner/types/number-text.js';
import { type Int, type Scalar, toInt } from '../../planner/types/scalar.js';
import { isTemporal, scaleOf } from '../../planner/types/traits.js';
import { combineFloats, Operation } from '../column/arithmetic.js';
import { fromScalars } from '../column/build.js';
import { type Column, floatColumn, type ListColumn } from '../column/column.js';
import { restrict } from '../column/mask.js';
import { rankedIn } from '../column/select.js';
import { scratch } from '../kernels/scratch.js';
import type { FoldName } from '../operators/aggregate/folds.js';
import { floatFields } from '../operators/aggregate/moments.js';
import { unwrapped } from '../operators/aggregate/wrapped.js';
import { type AggregateImpl, type AggregateImpls, anyValues, only, valueCounts } from './aggregate-impl.js';
import { toFloats } from './cast.js';
import { type Interpolation, type Quantiles, quantilesFor } from './quantile.js';
import { rowwise } from './rowwise.js';

/** The nearest whole count of a unit of time. A half goes toward zero. */
export function meanOfCounts(sum: Int, count: Int): Int {
  const underHalf = (BigInt(count) - 1n) / 2n;
  return toInt((BigInt(sum) + (sum < 0 ? -underHalf : underHalf)) / BigInt(count));
}

function floatsIfTooLarge(sums: Column | bigint[], scale: number): Column {
  return Array.isArray(sums)
    ? fromScalars(
        sums.map((sum) => decimalToFloat(sum, scale)),
        'float64',
      )
    : sums;
}

function means([state, rows, nulls]: readonly Column[], { inputs, dtype }: Call): Column {
  const [counts, valid] = [valueCounts(rows, nulls), anyValues(rows, nulls)];
  const sums = floatsIfTooLarge(unwrapped(state), scaleOf(inputs[0].dtype));
  const from = sums.kind === 'float' ? 'float64' : decimal(MAX_PRECISION, scaleOf(inputs[0].dtype));
  if (!isTemporal(dtype)) return restrict(combineFloats(Operation.divide, toFloats(sums, from), counts), valid);
  const divide = rowwise({ inputs: [{ dtype: from }, { dtype: 'int64' }], dtype }, meanOfCounts);
  return divide([sums, counts], { length: sums.length, valid });
}

function quantiles(interpolationOf: (call: Call) => Interpolation): AggregateImpl {
  const byRank = (call: Call): Quantiles => quantilesFor(call, interpolationOf(call));
  return {
    folds: ['values'],
    arity: 1,
    byRank,
    finish([state], call) {
      const lists = state as ListColumn;
      const [ranked, compute] = [rankedIn(lists, call.inputs[0].dtype), byRank(call)];
      const results = Array.from({ length: lists.length }, (_, list): Scalar => {
        const count = lists.offsets[list + 1] - lists.offsets[list];
        return count === 0 ? null : compute(count, (rank) => ranked(list, rank));
      });
      return fromScalars(results, call.dtype);
    },
  };
}

/** `compute` is given the parts of one group's state, and the call's options. */
function fromMoments<Options>(
  fold: FoldName,
  compute: (parts: readonly number[], options: Options) => number | null,
): AggregateImpl {
  return {
    folds: [fold],
    finish([state], { options }) {
      const fields = floatFields(state);
      const [values, valid] = [scratch(Float64Array, state.length), scratch(Uint8Array, state.length)];
      const parts = fields.map(() => 0);
      for (let group = 0; group < state.length; group++) {
        for (let i = 0; i < parts.length; i++) parts[i] = fields[i][group];
        const value = compute(parts, options as Options);
        values[group] = value ?? 0;
        valid[group] = Number(value !== null);
      }
      return floatColumn(values, valid);
    },
  };
}

type Ddof = { readonly ddof: number };
type Bias = { readonly bias: boolean };

function correlation([n, , xSquares, , ySquares, products]: readonly number[]): number | null {
  return n === 0 ? null : correlationOf(xSquares, ySquares, products);
}

/** Pearson's correlation, from the sums of the squares of deviations and of their products. */
export function correlationOf(xSquares: number, ySquares: number, products: number): number {
  // One root is exact more often than two, but the product may leave the range of floats.
  const product = xSquares * ySquares;
  const scale = product > 1e-300 && product < 1e300 ? Math.sqrt(product) : Math.sqrt(xSquares) * Math.sqrt(ySquares);
  return Math.max(-1, Math.min(1, products / scale));
}

function skewness([n, , squares, cubes]: readonly number[], { bias }: Bias): number | null {
  if (n < (bias ? 1 : 3)) return null;
  const skew = cubes / n / (squares / n) ** 1.5;
  return bias ? skew : (skew * Math.sqrt(n * (n - 1))) / (n - 2);
}

function excessKurtosis([n, , squares, , fourths]: readonly number[], { bias }: Bias): number | null {
  if (n < (bias ? 1 : 4)) return null;
  const excess = (n * fourths) / (squares * squares) - 3;
  return bias ? excess : (((n + 1) * excess + 6) * (n - 1)) / ((n - 2) * (n - 3));
}

export const statisticImpls: AggregateImpls<typeof statistics> = {
  mean: { folds: ['sum', 'rows', 'nulls'], finish: means },
  median: quantiles(() => 'linear'),
  sqlMedian: quantiles(() => 'linear'),
  quantile: quantiles(({ options }) => options.interpolation as Interpolation),
  quantileCont: quantiles(() => 'linear'),
  quantileDisc: quantiles(() => 'discrete'),
  mode: only('mode'),
  var: fromMoments('moments', ([n, , squares], { ddof }: Ddof) => (n > ddof ? squares / (n - ddof) : null)),
  std: fromMoments('moments', ([n, , squares], { ddof }: Ddof) => (n > ddof ? Math.sqrt(squares / (n - ddof)) : null)),
  cov: fromMoments('coMoments', ([n, , , , , products], { ddof }: Ddof) => (n > ddof ? products / (n - ddof) : null)),
  corr: fromMoments('coMoments', correlation),
  skew: fromMoments('higherMoments', skewness),
  kurtosis: fromMoments('higherMoments', (parts, options: Bias & { readonly fisher: boolean }) => {
    const excess = excessKurtosis(parts, options);
    return excess === null || options.fisher ? excess : excess + 3;
  }),
  excessKurtosis: fromMoments('higherMoments', (parts, options: Bias) =>
    parts[2] === 0 ? null : excessKurtosis(parts, options),
  ),
};
