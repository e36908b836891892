/** The product of two matrices, each given as its columns of float64. */
import { allocate } from '../column/buffers.js';
import { type FloatColumn, floatColumn } from '../column/column.js';

/** `right` has a row for each column of `left`, which are `height` long. A null makes null all that it adds to. */
export function multiply(left: readonly FloatColumn[], height: number, right: readonly FloatColumn[]): FloatColumn[] {
  const masks = left.flatMap(({ valid }) => (valid ? [valid] : []));
  const complete = masks.length > 0 ? allocate(Uint8Array, height).fill(1) : null;
  for (const mask of masks) for (let row = 0; complete && row < height; row++) complete[row] &= mask[row];
  return right.map(({ values: weights, valid }) => {
    const sums = allocate(Float64Array, height);
    if (valid?.includes(0)) return floatColumn(sums, allocate(Uint8Array, height));
    for (let i = 0; i < left.length; i++) addScaled(sums, left[i].values as Float64Array, weights[i]);
    return floatColumn(sums, complete);
  });
}

function addScaled(sums: Float64Array, values: Float64Array, weight: number): void {
  for (let row = 0; row < sums.length; row++) sums[row] += values[row] * weight;
}

/** The sum of the products of two columns, or null if either has one. */
export function dot(a: FloatColumn, b: FloatColumn): number | null {
  if (a.valid?.includes(0) || b.valid?.includes(0)) return null;
  let sum = 0;
  for (let row = 0; row < a.length; row++) sum += a.values[row] * b.values[row];
  return sum;
}
