import type { Choice, Definition } from './definition.js';

export const logic = {
  not: ([value]) => !value,
  isNull: ([value]) => value === null,
  isNotNull: ([value]) => value !== null,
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
