/** Cumulative and rolling functions, which are statistics over frames of their own. */
import { keysOfSpan } from '../../../planner/bind/window-call.js';
import type { Call } from '../../../planner/functions/row.js';
import type { AggregateName } from '../../../planner/functions/table.js';
import { type Int, multiplyInts } from '../../../planner/types/scalar.js';
import { boundsOf } from '../../../planner/types/traits.js';
import { fromScalars } from '../../column/build.js';
import { type Column, floatColumn, intColumn } from '../../column/column.js';
import { compare } from '../../column/compare.js';
import { restrict } from '../../column/mask.js';
import { toScalars } from '../../column/read.js';
import { scratch } from '../../kernels/scratch.js';
import { aggregateFrames } from '../../operators/window/aggregate.js';
import { Arrangement, type Bounds } from '../../operators/window/arrangement.js';
import {
  among,
  between,
  type Frames,
  groupEdges,
  rangeEdges,
  rowFrames,
  sizesOf,
} from '../../operators/window/frames.js';
import { overflow } from '../exact.js';
import { ranksInFrames } from './frame-ranks.js';
import type { Reach, WindowImpl, WindowInput } from './impl.js';

type Statistic = (column: Column, frames: Frames, call: Call) => Column;

function aggregate(fn: AggregateName): Statistic {
  return (column, frames, call) =>
    aggregateFrames({ fn, args: [column], call: { ...call, inputs: call.inputs.slice(0, 1) } }, frames);
}

const quantiles: Statistic = (column, frames, call) => {
  const fraction = { dtype: 'float64', value: call.options.quantile as number } as const;
  return aggregateFrames(
    { fn: 'quantile', args: [column], call: { ...call, inputs: [call.inputs[0], fraction] } },
    frames,
  );
};

function runningFrames({ rows, call }: WindowInput): Frames {
  const far = Number.POSITIVE_INFINITY;
  return call.options.reverse ? rowFrames(rows.partitions, 0, far) : rowFrames(rows.partitions, -far, 1);
}

function cumulative(fn: AggregateName): WindowImpl {
  return {
    compute(input) {
      const [column] = input.args;
      const results = aggregate(fn)(column, runningFrames(input), input.call);
      return fn === 'count' ? results : restrict(results, column.valid);
    },
  };
}

/** Calls `visit` for each row, and says whether it is the first of its partition to be visited. */
function scan(partitions: Bounds, reverse: boolean, visit: (row: number, isFirst: boolean) => void): void {
  for (let p = 1; p < partitions.length; p++) {
    const [first, last] = [partitions[p - 1], partitions[p] - 1];
    for (let i = 0; i <= last - first; i++) visit(reverse ? last - i : first + i, i === 0);
  }
}

function cumulativeProducts({ rows, args: [column], dtypes, call: { options, dtype } }: WindowInput): Column {
  const reverse = options.reverse as boolean;
  if (column.kind === 'float') {
    const products = scratch(Float64Array, column.length);
    let product = 1;
    scan(rows.partitions, reverse, (row, isFirst) => {
      product = (isFirst ? 1 : product) * (column.valid?.[row] === 0 ? 1 : column.values[row]);
      products[row] = product;
    });
    return floatColumn(products, column.valid);
  }
  const { min, max } = boundsOf(dtype);
  const values = toScalars(column, dtypes[0]) as (Int | null)[];
  let product: Int = 1;
  scan(rows.partitions, reverse, (row, isFirst) => {
    product = multiplyInts(isFirst ? 1 : product, values[row] ?? 1);
    if (product < min || product > max) throw overflow(`the product ${product}`, dtype);
    if (values[row] !== null) values[row] = product;
  });
  return fromScalars(values, dtype);
}

/** The statistic of each frame, or null if it has fewer than `least` values. */
function given(least: number, statistic: Statistic, column: Column, frames: Frames, call: Call): Column {
  const counts = intColumn(sizesOf(among(frames, column.valid)));
  return restrict(statistic(column, frames, call), compare('ge', counts, fromScalars([least], 'int64'), 'int64'));
}

function rolling(statistic: Statistic): WindowImpl {
  const reach = ({ inputs, options }: Call): Reach => {
    const size = inputs[1].value as number;
    const after = options.center ? Math.ceil(size / 2) - 1 : 0;
    return [size - 1 - after, after];
  };
  return {
    reach,
    operands: (inputs) => inputs.slice(0, 1),
    compute({ rows, args: [column], call }) {
      const [before, after] = reach(call);
      const least = (call.options.minSamples ?? call.inputs[1].value) as number;
      return given(least, statistic, column, rowFrames(rows.partitions, -before, after + 1), call);
    },
  };
}

function rollingBy(statistic: Statistic): WindowImpl {
  return {
    operands(inputs) {
      const { key, limit } = keysOfSpan(inputs);
      return [inputs[0], key, limit];
    },
    compute({ rows, args, dtypes: [, dtype], call }) {
      const byKey = new Arrangement(rows.partitions, [], [{ column: args[1], dtype }]);
      const [column, keys, limits] = args.map((arg) => byKey.arrange(arg));
      const { closed, minSamples } = call.options;
      const search = { keys, limits, dtype, descending: false };
      const frames = between(
        rangeEdges(rows.partitions, search, closed === 'right' || closed === 'none'),
        groupEdges(byKey, closed === 'right' || closed === 'both' ? 1 : 0),
      );
      return restrict(byKey.restore(given(minSamples as number, statistic, column, frames, call)), args[1].valid);
    },
  };
}

export const rollingImpls = {
  cumSum: cumulative('sum'),
  cumProd: { compute: cumulativeProducts },
  cumMin: cumulative('min'),
  cumMax: cumulative('max'),
  cumCount: cumulative('count'),
  rollingSum: rolling(aggregate('sum')),
  rollingMean: rolling(aggregate('mean')),
  rollingMin: rolling(aggregate('min')),
  rollingMax: rolling(aggregate('max')),
  rollingVar: rolling(aggregate('var')),
  rollingStd: rolling(aggregate('std')),
  rollingMedian: rolling(aggregate('median')),
  rollingQuantile: rolling(quantiles),
  rollingRank: rolling(ranksInFrames),
  rollingSumBy: rollingBy(aggregate('sum')),
  rollingMeanBy: rollingBy(aggregate('mean')),
  rollingMinBy: rollingBy(aggregate('min')),
  rollingMaxBy: rollingBy(aggregate('max')),
  rollingVarBy: rollingBy(aggregate('var')),
  rollingStdBy: rollingBy(aggregate('std')),
  rollingMedianBy: rollingBy(aggregate('median')),
  rollingQuantileBy: rollingBy(quantiles),
} satisfies Record<string, WindowImpl>;
