/** The window functions that fill nulls from the values around them. */
import type { Dtype } from '../../../planner/types/dtype.js';
import { type Int, toInt } from '../../../planner/types/scalar.js';
import { fromScalars } from '../../column/build.js';
import { type Column, floatColumn } from '../../column/column.js';
import type { Mask } from '../../column/mask.js';
import { toScalars } from '../../column/read.js';
import { take } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import type { Bounds } from '../../operators/window/arrangement.js';
import { takeOrNull } from '../../operators/window/sliding.js';
import { truthyRows } from '../falsy.js';
import type { WindowImpl, WindowInput } from './impl.js';

/** For each row, the nearest with a value that is not after it (or, `ahead`, not before it) and within `limit`; or -1. */
function nearestValues(partitions: Bounds, valid: Mask, ahead: boolean, limit = valid.length): Int32Array {
  const picks = scratch(Int32Array, valid.length);
  const step = ahead ? -1 : 1;
  for (let p = 1; p < partitions.length; p++) {
    let row = ahead ? partitions[p] - 1 : partitions[p - 1];
    for (let left = partitions[p] - partitions[p - 1], last = -1; left > 0; left--, row += step) {
      if (valid[row]) last = row;
      picks[row] = Math.abs(row - last) <= limit ? last : -1;
    }
  }
  return picks;
}

function fill(ahead: boolean): WindowImpl {
  return {
    compute({ rows, args: [column], call: { options, dtype } }) {
      const sources = options.falsy ? truthyRows(column, dtype) : column.valid;
      if (!sources) return column;
      const picks = nearestValues(rows.partitions, sources, ahead, options.limit as number);
      for (let row = 0; row < picks.length; row++) if (picks[row] < 0) picks[row] = row;
      return take(column, picks);
    },
  };
}

function interpolate({ rows, args: [column], call: { options, dtype } }: WindowInput): Column {
  if (!column.valid) return column;
  const before = nearestValues(rows.partitions, column.valid, false);
  const after = nearestValues(rows.partitions, column.valid, true);
  for (let row = 0; row < before.length; row++) if (after[row] < 0) before[row] = -1;
  if (options.method === 'nearest') {
    const nearer = before.map((from, row) => (from < 0 || row - from < after[row] - row ? from : after[row]));
    return takeOrNull(column, dtype, nearer);
  }
  if (column.kind !== 'float') return exactLines(column, dtype, before, after);

  const { values } = column;
  const result = floatColumn(scratch(Float64Array, values.length), scratch(Uint8Array, values.length));
  for (let row = 0; row < values.length; row++) {
    const from = before[row];
    const to = after[row];
    const isGap = from >= 0 && from < to;
    result.values[row] = isGap
      ? values[from] + (row - from) * ((values[to] - values[from]) / (to - from))
      : values[row];
    result.valid![row] = Number(from >= 0);
  }
  return result;
}

/** For moments and durations, whose steps are rounded toward the earlier row's value. */
function exactLines(column: Column, dtype: Dtype, before: Int32Array, after: Int32Array): Column {
  const values = toScalars(column, dtype) as (Int | null)[];
  const filled = values.map((value, row) => {
    const [from, to] = [before[row], after[row]];
    if (value !== null || from < 0) return value;
    const [start, end] = [BigInt(values[from]!), BigInt(values[to]!)];
    return toInt(start + ((end - start) * BigInt(row - from)) / BigInt(to - from));
  });
  return fromScalars(filled, dtype);
}

export const fillingImpls = {
  forwardFill: fill(false),
  backwardFill: fill(true),
  interpolate: { compute: interpolate },
} satisfies Record<string, WindowImpl>;
