/** The window functions that give each row the value of another. */
import type { Call } from '../../../planner/functions/row.js';
import { concat } from '../../column/concat.js';
import { type Mask, restrict, rowsWhere } from '../../column/mask.js';
import { take } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import { countsBefore, type Frames } from '../../operators/window/frames.js';
import { rowsAt, takeOrNull, withoutNulls } from '../../operators/window/sliding.js';
import { toFloats } from '../cast.js';
import type { Reach, WindowImpl, WindowInput } from './impl.js';

/** `sign` is -1 to look back, and 1 to look ahead. */
function neighbour(sign: number): WindowImpl {
  return {
    compute({ rows, args: [values, given, fallback], dtypes, call }) {
      const offsets = given && toFloats(given, dtypes[1]);
      const counted = call.options.ignoreNulls ? values.valid : null;
      const picks = neighbours(rows.partitions, (offsets?.values as Float64Array) ?? null, sign, counted);
      if (!fallback) return restrict(takeOrNull(values, call.dtype, picks), offsets?.valid ?? null);
      for (let row = 0; row < picks.length; row++) if (picks[row] < 0) picks[row] = picks.length + row;
      return restrict(take(concat([values, fallback]), picks), offsets.valid);
    },
    reach({ inputs: [, offset], options }: Call): Reach | undefined {
      const step = sign * Number(offset ? offset.value : 1);
      return options.ignoreNulls || Number.isNaN(step) ? undefined : [Math.max(0, -step), Math.max(0, step)];
    },
  };
}

/** For each row, the one that is its offset away in its partition, or -1. Only the rows in `counted` are steps. */
function neighbours(
  partitions: Int32Array,
  offsets: Float64Array | null,
  sign: number,
  counted: Mask | null,
): Int32Array {
  const picks = scratch(Int32Array, partitions[partitions.length - 1]);
  const places = counted && countsBefore(counted);
  const steps = counted && rowsWhere(counted);
  for (let p = 1; p < partitions.length; p++) {
    const first = partitions[p - 1];
    const end = partitions[p];
    for (let row = first; row < end; row++) {
      const step = offsets ? sign * offsets[row] : sign;
      let pick = row + step;
      if (places && step !== 0) pick = steps![step < 0 ? places[row] + step : places[row + 1] + step - 1] ?? -1;
      picks[row] = pick >= first && pick < end ? pick : -1;
    }
  }
  return picks;
}

/** `choose` gives a row of each frame, or -1. */
function fromFrame(choose: (frames: Frames, input: WindowInput) => Int32Array): WindowImpl {
  return {
    compute(input) {
      const { args, call } = input;
      const [values, frames] = call.options.ignoreNulls
        ? withoutNulls(args[0], input.frames())
        : [args[0], input.frames()];
      return takeOrNull(values, call.dtype, choose(frames, input));
    },
  };
}

function nthRows({ starts, ends }: Frames, { args, dtypes }: WindowInput): Int32Array {
  const { values: places, valid } = toFloats(args[1], dtypes[1]);
  const picks = scratch(Int32Array, starts.length);
  for (let i = 0; i < picks.length; i++) {
    const isInside = valid?.[i] !== 0 && places[i] >= 1 && places[i] <= ends[i] - starts[i];
    picks[i] = isInside ? starts[i] + places[i] - 1 : -1;
  }
  return picks;
}

export const pickingImpls = {
  lag: neighbour(-1),
  lead: neighbour(1),
  shift: neighbour(-1),
  firstValue: fromFrame((frames) => rowsAt(frames, 0)),
  lastValue: fromFrame((frames) => rowsAt(frames, -1)),
  nthValue: fromFrame(nthRows),
} satisfies Record<string, WindowImpl>;
