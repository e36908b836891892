import type { Scalar } from '../../../planner/types/scalar.js';
import { compareScalars } from '../../../planner/types/scalar.js';
import type { Row } from '../rows.js';

/** The items with equal keys together, in order, and the groups as first seen. It sorts, where the executor hashes. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => Row): T[][] {
  const keys = items.map(keyOf);
  const groups: number[][] = [];
  for (const i of [...items.keys()].sort((a, b) => compareScalars(keys[a], keys[b]))) {
    const group = groups.at(-1);
    if (group && compareScalars(keys[group[0]], keys[i]) === 0) group.push(i);
    else groups.push([i]);
  }
  return groups.sort((a, b) => a[0] - b[0]).map((group) => group.map((i) => items[i]));
}

/** The first item with each key. */
export function distinct<T>(items: readonly T[], keyOf: (item: T) => Row): T[] {
  return groupsOf(items, keyOf).map(([first]) => first);
}

/** 0 and -0 are equal, and 0 stands for both. */
export function withPlainZero(value: Scalar): Scalar {
  if (Array.isArray(value)) return value.map(withPlainZero);
  return value === 0 ? 0 : value;
}
