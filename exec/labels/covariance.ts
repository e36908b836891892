/** The covariances of every pair of some columns. As aggregates, 1,000 columns would make a plan of half a million. */
import { allocate } from '../column/buffers.js';
import { type FloatColumn, floatColumn } from '../column/column.js';
import { correlationOf } from '../functions/statistics.js';

/** Two variables, over the `count` rows where neither is null: sums of the products of their deviations. */
interface Moments {
  readonly count: number;
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
}

/** A variable without nulls, less its mean. It is the same in every pair, which then needs just one product. */
interface Centred {
  readonly deviations: Float64Array;
  readonly squares: number;
}

export function covarianceMatrix(variables: readonly FloatColumn[], ddof: number): FloatColumn[] {
  return matrixOf(variables, ({ count, xy }) => (count > ddof ? xy / (count - ddof) : null));
}

export function correlationMatrix(variables: readonly FloatColumn[]): FloatColumn[] {
  return matrixOf(variables, ({ count, xx, yy, xy }) => (count > 0 ? correlationOf(xx, yy, xy) : null));
}

function matrixOf(variables: readonly FloatColumn[], statistic: (moments: Moments) => number | null): FloatColumn[] {
  const size = variables.length;
  const centred = variables.map(({ values, valid }) => (valid ? undefined : centre(values as Float64Array)));
  const matrix = variables.map(() => floatColumn(allocate(Float64Array, size), allocate(Uint8Array, size)));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const [x, y] = [centred[i], centred[j]];
      const value = statistic(x && y ? ofWhole(x, y) : ofShared(variables[i], variables[j]));
      matrix[i].values[j] = matrix[j].values[i] = value ?? 0;
      matrix[i].valid![j] = matrix[j].valid![i] = Number(value !== null);
    }
  }
  return matrix;
}

/** Measured from the first value, equal ones deviate by exactly nothing. */
function centre(values: Float64Array): Centred {
  const deviations = new Float64Array(values.length);
  let total = 0;
  for (let row = 0; row < values.length; row++) total += values[row] - values[0];
  const mean = total / values.length;
  for (let row = 0; row < values.length; row++) deviations[row] = values[row] - values[0] - mean;
  return { deviations, squares: dot(deviations, deviations) };
}

function ofWhole(x: Centred, y: Centred): Moments {
  return { count: x.deviations.length, xx: x.squares, yy: y.squares, xy: dot(x.deviations, y.deviations) };
}

/** Two sums, so that an addition need not wait for the one before. */
function dot(xs: Float64Array, ys: Float64Array): number {
  let [even, odd, row] = [0, 0, 1];
  for (; row < xs.length; row += 2) {
    even += xs[row - 1] * ys[row - 1];
    odd += xs[row] * ys[row];
  }
  return even + odd + (row === xs.length ? xs[row - 1] * ys[row - 1] : 0);
}

function ofShared({ values: xs, valid: xValid }: FloatColumn, { values: ys, valid: yValid }: FloatColumn): Moments {
  const isShared = (row: number): boolean => xValid?.[row] !== 0 && yValid?.[row] !== 0;
  let first = 0;
  while (first < xs.length && !isShared(first)) first++;

  let [count, xTotal, yTotal] = [0, 0, 0];
  for (let row = first; row < xs.length; row++) {
    if (!isShared(row)) continue;
    count++;
    xTotal += xs[row] - xs[first];
    yTotal += ys[row] - ys[first];
  }
  const [xMean, yMean] = [xTotal / count, yTotal / count];
  let [xx, yy, xy] = [0, 0, 0];
  for (let row = first; row < xs.length; row++) {
    if (!isShared(row)) continue;
    const x = xs[row] - xs[first] - xMean;
    const y = ys[row] - ys[first] - yMean;
    xx += x * x;
    yy += y * y;
    xy += x * y;
  }
  return { count, xx, yy, xy };
}
