import { type Dtype, isKind } from '../../../../planner/types/dtype.js';
import type { Boxed, Scalar } from '../../../../planner/types/scalar.js';
import { isMoment } from '../../../../planner/types/traits.js';
import type { Choice, Definition } from './definition.js';

export function isFalsy(value: Scalar, dtype: Dtype): boolean {
  if (value === null) return true;
  if (isMoment(dtype) || dtype === 'time' || isKind(dtype, 'struct')) return false;
  if (isKind(dtype, 'category')) return dtype.categories[value as number] === '';
  if (dtype === 'object') return !(value as Boxed).boxed;
  return typeof value === 'object' ? (value as Scalar[]).length === 0 : !value;
}

export const logic = {
  not: ([value]) => !value,
  isNull: ([value]) => value === null,
  isNotNull: ([value]) => value !== null,
  isFalsy: ([value], { inputs }) => isFalsy(value, inputs[0].dtype),
} satisfies Record<string, Definition>;

/** `and` is decided by the first false, and `or` by the first true. */
function decidedBy(decisive: boolean): Choice {
  return function* (count) {
    let sawNull = false;
    for (let i = 0; i < count; i++) {
      const value = yield i;
      if (value === decisive) return decisive;
      sawNull ||= value === null;
    }
    return sawNull ? null : !decisive;
  };
}

export const logicChoices = {
  and: decidedBy(false),
  or: decidedBy(true),
  *fillNull(count) {
    for (let i = 0; i < count; i++) {
      const value = yield i;
      if (value !== null) return value;
    }
    return null;
  },
  *case(count) {
    for (let i = 0; i < count - 1; i += 2) if ((yield i) === true) return yield i + 1;
    return yield count - 1;
  },
} satisfies Record<string, Choice>;
