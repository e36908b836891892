/** The form in which an aggregate is implemented: the folds that it needs, and how its value follows from their states. */

import type { Call } from '../../planner/functions/row.js';
import { combineInts, Operation } from '../column/arithmetic.js';
import type { Column, IntColumn } from '../column/column.js';
import { compare } from '../column/compare.js';
import type { Mask } from '../column/mask.js';
import { ZERO } from '../column/numbers.js';
import type { FoldName } from '../operators/aggregate/folds.js';
import type { Quantiles } from './quantile.js';

export interface AggregateImpl {
  readonly folds: readonly FoldName[];
  /** How many of the arguments the folds need, if the rest are constants for `finish`. */
  readonly arity?: number;
  /** Whether the folds see each value once, even without `DISTINCT`. */
  readonly distinct?: true;
  /** For an aggregate that needs only some values by their rank, which a moving frame can find without listing all. */
  readonly byRank?: (call: Call) => Quantiles;
  readonly finish: (states: readonly Column[], call: Call) => Column;
}

export type AggregateImpls<Table> = { readonly [Name in keyof Table]: AggregateImpl };

export const only = (fold: FoldName): AggregateImpl => ({ folds: [fold], finish: ([state]) => state });

export function valueCounts(rows: Column, nulls: Column): IntColumn {
  return combineInts(Operation.subtract, rows as IntColumn, nulls as IntColumn)!;
}

export function isPositive(counts: Column): Mask {
  return compare('gt', counts, ZERO, 'int64');
}

export function anyValues(rows: Column, nulls: Column): Mask {
  return isPositive(valueCounts(rows, nulls));
}
