/** Each aggregate as the folds that it needs, and how its value follows from their states. */
import type { Call } from '../../planner/functions/row.js';
import type { AggregateName } from '../../planner/functions/table.js';
import { decimal, MAX_PRECISION } from '../../planner/types/dtype.js';
import type { Int } from '../../planner/types/scalar.js';
import { showScalar } from '../../planner/types/text.js';
import { boundsOf, scaleOf } from '../../planner/types/traits.js';
import { combineFloats, combineInts, Operation, plainlyFits } from '../column/arithmetic.js';
import { type Column, floatColumn, type IntColumn, intColumn, type StructColumn } from '../column/column.js';
import { compare } from '../column/compare.js';
import { type Mask, restrict } from '../column/mask.js';
import { toScalars } from '../column/read.js';
import { scratch } from '../kernels/scratch.js';
import type { FoldName } from '../operators/aggregate/folds.js';
import { floatFields } from '../operators/aggregate/totals.js';
import { toFloats } from './cast.js';
import { overflow } from './exact.js';

export interface AggregateImpl {
  readonly folds: readonly FoldName[];
  /** Whether the folds see each value once, even without `DISTINCT`. */
  readonly distinct?: true;
  readonly finish: (states: readonly Column[], call: Call) => Column;
}

const ZERO = intColumn(Int8Array.of(0));

const only = (fold: FoldName): AggregateImpl => ({ folds: [fold], finish: ([state]) => state });

function valueCounts(rows: Column, nulls: Column): IntColumn {
  return combineInts(Operation.subtract, rows as IntColumn, nulls as IntColumn)!;
}

function anyValues(rows: Column, nulls: Column): Mask {
  return compare('gt', valueCounts(rows, nulls), ZERO, 'int64');
}

function checkedSums(sums: Column, { dtype }: Call): Column {
  if (sums.kind === 'float' || plainlyFits(sums, dtype)) return sums;
  const { min, max } = boundsOf(dtype);
  const misfit = (toScalars(sums, dtype) as Int[]).find((sum) => sum < min || sum > max);
  if (misfit !== undefined) throw overflow(`the sum ${showScalar(misfit, dtype)}`, dtype);
  return sums;
}

function means([sums, rows, nulls]: readonly Column[], { inputs }: Call): Column {
  const from = sums.kind === 'float' ? 'float64' : decimal(MAX_PRECISION, scaleOf(inputs[0].dtype));
  return restrict(
    combineFloats(Operation.divide, toFloats(sums, from), valueCounts(rows, nulls)),
    anyValues(rows, nulls),
  );
}

function spread(fromVariance: (variance: number) => number): AggregateImpl {
  return {
    folds: ['moments'],
    finish([moments], { options }) {
      const [counts, , squares] = floatFields(moments);
      const result = floatColumn(scratch(Float64Array, counts.length), scratch(Uint8Array, counts.length));
      counts.forEach((count, group) => {
        const divisor = count - (options.ddof as number);
        result.values[group] = fromVariance(squares[group] / divisor);
        result.valid![group] = Number(divisor > 0);
      });
      return result;
    },
  };
}

function end(fold: FoldName): AggregateImpl {
  return { folds: [fold], finish: ([state]) => restrict((state as StructColumn).fields[1], state.valid) };
}

export const aggregateImpls: Readonly<Record<AggregateName, AggregateImpl>> = {
  len: only('rows'),
  count: { folds: ['rows', 'nulls'], finish: ([rows, nulls]) => valueCounts(rows, nulls) },
  nullCount: only('nulls'),
  nUnique: { ...only('rows'), distinct: true },
  sum: { folds: ['sum'], finish: ([sums], call) => checkedSums(sums, call) },
  sumOrNull: {
    folds: ['sum', 'rows', 'nulls'],
    finish: ([sums, rows, nulls], call) => restrict(checkedSums(sums, call), anyValues(rows, nulls)),
  },
  mean: { folds: ['sum', 'rows', 'nulls'], finish: means },
  min: only('min'),
  max: only('max'),
  first: end('first'),
  last: end('last'),
  var: spread((variance) => variance),
  std: spread(Math.sqrt),
};
