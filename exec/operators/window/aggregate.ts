/**
 * Any aggregate, over frames. The common folds slide, quantiles are selected, and other folds that can merge do so by
 * halves. Only what is left, such as a list or a mode, takes time in proportion to the frames' width.
 */

import type { Call } from '../../../planner/functions/row.js';
import type { AggregateName } from '../../../planner/functions/table.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { fromScalars } from '../../column/build.js';
import { type Column, intColumn } from '../../column/column.js';
import { concat } from '../../column/concat.js';
import { keep } from '../../column/keep.js';
import { KeyTable } from '../../column/key-table.js';
import { valueGetter } from '../../column/read.js';
import { gather, take } from '../../column/take.js';
import { aggregateImpls } from '../../functions/aggregate.js';
import type { Quantiles } from '../../functions/quantile.js';
import { scratch } from '../../kernels/scratch.js';
import { type Store, withStore } from '../../kernels/store.js';
import { type FoldName, folds } from '../aggregate/folds.js';
import type { Frames } from './frames.js';
import { Selection } from './selection.js';
import { distinctSlidingFolds, slidingFolds, withoutNulls } from './sliding.js';
import { foldByHalves } from './tree.js';

export interface FramedCall {
  readonly fn: AggregateName;
  readonly call: Call;
  readonly args: readonly Column[];
  readonly distinct?: boolean;
}

/** The aggregate's value for each frame. */
export function aggregateFrames(framed: FramedCall, frames: Frames): Column {
  const { fn, call, args } = framed;
  const impl = aggregateImpls[fn];
  const distinct = framed.distinct || impl.distinct === true;
  const dtypes = call.inputs.map(({ dtype }) => dtype);
  const sliding = distinct ? distinctSlidingFolds : slidingFolds;
  const slide = (name: FoldName): Column | undefined => sliding[name]?.(args[0], dtypes[0], frames);
  if (impl.folds.every((name) => sliding[name])) return impl.finish(impl.folds.map(slide) as Column[], call);
  if (impl.byRank && !distinct) return selected(impl.byRank(call), framed, frames);

  const unique = withoutRepeats(frames);
  const merges = (store: Store): boolean => impl.folds.every((name) => 'merge' in folds[name](dtypes, store));
  if (distinct || pairCount(unique.frames) <= frames.starts.length * NARROW || !withStore(merges)) {
    return take(afresh({ ...framed, distinct }, unique.frames), unique.numbers);
  }
  return withStore((store) => {
    const states = impl.folds.map((name) => slide(name) ?? foldByHalves(folds[name], args, dtypes, frames, store));
    return keep(impl.finish(states, call));
  });
}

/** Frames of up to about this many rows are folded sooner than their parts are merged. */
const NARROW = 32;

function selected(quantiles: Quantiles, { call, args }: FramedCall, frames: Frames): Column {
  const [{ dtype }] = call.inputs;
  const [values, { starts, ends }] = withoutNulls(args[0], frames);
  const selection = new Selection(values, dtype);
  const valueAt = valueGetter(values, dtype);
  const ranked = (rank: number): Scalar => valueAt(selection.rowAt(rank));
  const results: Scalar[] = [];
  for (let i = 0; i < starts.length; i++) {
    selection.moveTo(starts[i], ends[i]);
    results.push(starts[i] < ends[i] ? quantiles(ends[i] - starts[i], ranked) : null);
  }
  return fromScalars(results, call.dtype);
}

const PAIRS_PER_BLOCK = 1 << 16;

/** Folds the rows of each frame as a group, a block of frames at a time. */
function afresh(framed: FramedCall, { starts, ends }: Frames): Column {
  const blocks: Column[] = [];
  for (let from = 0, to = 0; from < starts.length; from = to) {
    for (let pairs = 0; to < starts.length && pairs < PAIRS_PER_BLOCK; to++) pairs += ends[to] - starts[to] + 1;
    const block = { starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
    blocks.push(withStore((store) => keep(foldBlock(framed, block, store))));
  }
  return concat(blocks);
}

/** The frames that differ from the one before, and the number of each frame among those. */
function withoutRepeats({ starts, ends }: Frames): { frames: Frames; numbers: Int32Array } {
  const numbers = scratch(Int32Array, starts.length);
  const firsts = scratch(Int32Array, starts.length);
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    if (i === 0 || starts[i] !== starts[i - 1] || ends[i] !== ends[i - 1]) firsts[count++] = i;
    numbers[i] = count - 1;
  }
  const kept = firsts.subarray(0, count);
  return { frames: { starts: gather(starts, kept), ends: gather(ends, kept) }, numbers };
}

function foldBlock({ fn, call, args, distinct }: FramedCall, frames: Frames, store: Store): Column {
  const impl = aggregateImpls[fn];
  const dtypes = call.inputs.slice(0, args.length).map(({ dtype }) => dtype);
  const groupCount = frames.starts.length;
  let { groups, rows } = pairsOf(frames);
  if (distinct && rows.length > 0) {
    const keys = [intColumn(groups), ...args.map((arg) => take(arg, rows))];
    const { fresh } = new KeyTable(['int32', ...dtypes], store).add(keys, rows.length);
    [groups, rows] = [gather(groups, fresh), gather(rows, fresh)];
  }
  const input = { groups, groupCount, args: args.map((arg) => take(arg, rows)), positions: () => intColumn(rows) };
  const states = impl.folds.map((name) => {
    const fold = folds[name](dtypes, store);
    if (rows.length > 0) fold.add(input);
    return fold.state(groupCount);
  });
  return impl.finish(states, call);
}

function pairCount({ starts, ends }: Frames): number {
  return ends.reduce((sum, end, i) => sum + end - starts[i], 0);
}

/** Every row of every frame, beside the frame's number. */
function pairsOf({ starts, ends }: Frames): { groups: Int32Array; rows: Int32Array } {
  const count = pairCount({ starts, ends });
  const groups = scratch(Int32Array, count);
  const rows = scratch(Int32Array, count);
  for (let frame = 0, pair = 0; frame < starts.length; frame++) {
    for (let row = starts[frame]; row < ends[frame]; row++, pair++) {
      groups[pair] = frame;
      rows[pair] = row;
    }
  }
  return { groups, rows };
}
