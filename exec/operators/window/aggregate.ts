/** Any aggregate, over frames. */
import type { Call } from '../../../planner/functions/row.js';
import type { AggregateName } from '../../../planner/functions/table.js';
import { type Column, intColumn } from '../../column/column.js';
import { concat } from '../../column/concat.js';
import { keep } from '../../column/keep.js';
import { KeyTable } from '../../column/key-table.js';
import { gather, take } from '../../column/take.js';
import { aggregateImpls } from '../../functions/aggregate.js';
import { scratch, withScratch } from '../../kernels/scratch.js';
import { Store } from '../../kernels/store.js';
import { folds } from '../aggregate/folds.js';
import type { Frames } from './frames.js';
import { slidingFolds } from './sliding.js';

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
  if (distinct || !impl.folds.every((name) => slidingFolds[name])) return afresh({ ...framed, distinct }, frames);
  return impl.finish(
    impl.folds.map((name) => slidingFolds[name]!(args[0], call.inputs[0]?.dtype, frames)),
    call,
  );
}

const PAIRS_PER_BLOCK = 1 << 16;

/** Folds the rows of each frame as a group, a block of frames at a time. Neighbours that are the same are folded once. */
function afresh(framed: FramedCall, all: Frames): Column {
  const { frames, numbers } = withoutRepeats(all);
  const { starts, ends } = frames;
  const blocks: Column[] = [];
  for (let from = 0, to = 0; from < starts.length; from = to) {
    for (let pairs = 0; to < starts.length && pairs < PAIRS_PER_BLOCK; to++) pairs += ends[to] - starts[to] + 1;
    const block = { starts: starts.subarray(from, to), ends: ends.subarray(from, to) };
    const store = new Store();
    try {
      blocks.push(withScratch(() => keep(foldBlock(framed, block, store))));
    } finally {
      store.free();
    }
  }
  return take(concat(blocks), numbers);
}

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
  const dtypes = call.inputs.map(({ dtype }) => dtype);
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

/** Every row of every frame, beside the frame's number. */
function pairsOf({ starts, ends }: Frames): { groups: Int32Array; rows: Int32Array } {
  const count = ends.reduce((sum, end, i) => sum + end - starts[i], 0);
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
