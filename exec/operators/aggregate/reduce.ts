/** The folds that combine values two at a time, in any order. A group without values has a null state. */
import { type Dtype, decimal, MAX_PRECISION } from '../../../planner/types/dtype.js';
import { type Int, multiplyInts } from '../../../planner/types/scalar.js';
import { isFloat } from '../../../planner/types/traits.js';
import { fromScalars } from '../../column/build.js';
import type { Column } from '../../column/column.js';
import { type Getter, getterOf } from '../../column/read.js';
import { andBits, orBits, xorBits } from '../../functions/integer.js';
import type { Fold, FoldMaker, Grouped } from './fold.js';

function reducing<T extends Int>(dtype: Dtype, combine: (a: T, b: T) => T): Fold {
  const states: (T | null)[] = [];
  const extend = (groupCount: number): void => {
    while (states.length < groupCount) states.push(null);
  };
  const merge = (column: Column, { groups, groupCount }: Grouped): void => {
    extend(groupCount);
    const get = getterOf(column, dtype) as Getter<T | null>;
    for (let row = 0; row < groups.length; row++) {
      const value = get(row);
      const state = states[groups[row]];
      if (value !== null) states[groups[row]] = state === null ? value : combine(state, value);
    }
  };
  return {
    add: (input) => merge(input.args[0], input),
    merge,
    state(groupCount) {
      extend(groupCount);
      return fromScalars(states, dtype);
    },
  };
}

/** No integer dtype holds this. A product stops growing here and does not fail, since a zero may yet come. */
const OVERFLOWED = 2n ** 64n;

function boundedProduct(a: Int, b: Int): Int {
  const product = multiplyInts(a, b);
  return typeof product === 'bigint' && (product > OVERFLOWED || product < -OVERFLOWED) ? OVERFLOWED : product;
}

export const reduceFolds = {
  product: ([dtype]) =>
    isFloat(dtype) ? reducing<number>(dtype, (a, b) => a * b) : reducing(decimal(MAX_PRECISION, 0), boundedProduct),
  and: ([dtype]) => reducing(dtype, andBits),
  or: ([dtype]) => reducing(dtype, orBits),
  xor: ([dtype]) => reducing(dtype, xorBits),
} satisfies Record<string, FoldMaker>;
