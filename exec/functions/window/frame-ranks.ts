import type { Call } from '../../../planner/functions/row.js';
import { type Column, floatColumn, intColumn } from '../../column/column.js';
import { zeros } from '../../column/numbers.js';
import { Ordering } from '../../column/order.js';
import { scratch } from '../../kernels/scratch.js';
import type { Frames } from '../../operators/window/frames.js';

/** Each row's rank in its own frame. The frames must never move back. */
export function ranksInFrames(column: Column, { starts, ends }: Frames, { inputs, options }: Call): Column {
  const { length, valid } = column;
  const places = new Ordering(length).refine(column, inputs[0].dtype).denseRanks();

  // A Fenwick tree, which counts the frame's rows by their places. Nulls have the last place, so are below no value.
  const tree = zeros(length + 1);
  const tally = (row: number, change: number): void => {
    for (let node = places[row] + 1; node <= length; node += node & -node) tree[node] += change;
  };
  const countBelow = (place: number): number => {
    let count = 0;
    for (let node = place; node > 0; node -= node & -node) count += tree[node];
    return count;
  };

  const [least, most] = [scratch(Int32Array, length), scratch(Int32Array, length)];
  for (let row = 0, low = 0, high = 0; row < length; row++) {
    while (high < ends[row]) tally(high++, 1);
    while (low < starts[row]) tally(low++, -1);
    least[row] = countBelow(places[row]) + 1;
    most[row] = countBelow(places[row] + 1);
  }
  if (options.method !== 'average') return intColumn(options.method === 'min' ? least : most, valid);
  const means = scratch(Float64Array, length);
  for (let row = 0; row < length; row++) means[row] = (least[row] + most[row]) / 2;
  return floatColumn(means, valid);
}
