import type { Dtype } from '../../../planner/types/dtype.js';
import { copyOf } from '../../column/buffers.js';
import { type Column, intColumn } from '../../column/column.js';
import { sequence } from '../../column/numbers.js';
import { take } from '../../column/take.js';
import { scratch, withScratch } from '../../kernels/scratch.js';
import type { Store } from '../../kernels/store.js';
import type { Fold, FoldMaker } from '../aggregate/fold.js';
import type { Frames } from './frames.js';

/**
 * The state of a fold that can merge, for every frame, in time that grows with the logarithm of their width. This is a
 * segment tree, a level at a time: each frame takes the odd states at its edges, and the rest are merged in pairs.
 */
export function foldByHalves(
  make: FoldMaker,
  args: readonly Column[],
  dtypes: readonly Dtype[],
  frames: Frames,
  store: Store,
): Column {
  const [starts, ends] = [copyOf(frames.starts, scratch), copyOf(frames.ends, scratch)];
  const result = make(dtypes, store);
  let count = args[0].length;
  let level = make(dtypes, store);
  if (count > 0)
    level.add({ groups: sequence(count), groupCount: count, args, positions: () => intColumn(sequence(count)) });

  while (starts.some((start, i) => start < ends[i])) {
    const next = make(dtypes, store);
    withScratch(() => {
      const states = level.state(count);
      takeOddEdges(result, states, { starts, ends });
      const pairs = sequence(count);
      for (let i = 0; i < count; i++) pairs[i] >>= 1;
      next.merge!(states, { groups: pairs, groupCount: Math.ceil(count / 2) });
    });
    [level, count] = [next, Math.ceil(count / 2)];
  }
  return result.state(starts.length);
}

/** Merges into each frame the states at its edges that have no partner in it, and halves the edges. */
function takeOddEdges(result: Fold, states: Column, { starts, ends }: Frames): void {
  const groups = scratch(Int32Array, starts.length * 2);
  const nodes = scratch(Int32Array, starts.length * 2);
  let count = 0;
  const pick = (frame: number, node: number): void => {
    groups[count] = frame;
    nodes[count++] = node;
  };
  for (let frame = 0; frame < starts.length; frame++) {
    if (starts[frame] < ends[frame] && starts[frame] % 2 === 1) pick(frame, starts[frame]++);
    if (starts[frame] < ends[frame] && ends[frame] % 2 === 1) pick(frame, --ends[frame]);
    starts[frame] >>= 1;
    ends[frame] >>= 1;
  }
  if (count === 0) return;
  result.merge!(take(states, nodes.subarray(0, count)), {
    groups: groups.subarray(0, count),
    groupCount: starts.length,
  });
}
