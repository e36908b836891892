/** What the functions of lists do with the items of one. Items are equal as group keys are: null and NaN equal themselves. */
import type { Dtype } from '../../../planner/types/dtype.js';
import { addInts, compareScalars, type Int, type Scalar } from '../../../planner/types/scalar.js';
import { boundsOf, isFloat } from '../../../planner/types/traits.js';
import { overflow } from '../exact.js';

export type Items = readonly Scalar[];

export function present<T extends Scalar>(items: readonly (T | null)[]): T[] {
  return items.filter((item) => item !== null);
}

export function indexOf(items: Items, value: Scalar): number {
  return items.findIndex((item) => compareScalars(item, value) === 0);
}

export function sorted(items: Items, descending: boolean, nullsLast: boolean): Scalar[] {
  const values = present(items).sort(descending ? (a, b) => compareScalars(b, a) : compareScalars);
  const nulls = items.filter((item) => item === null);
  return nullsLast ? [...values, ...nulls] : [...nulls, ...values];
}

/** A key for a `Set`, which already takes NaN for NaN and -0 for 0. */
function keyOf(item: Scalar): Scalar {
  if (typeof item !== 'object' || item === null) return item;
  return `[${Array.from(item as ArrayLike<Scalar>, (part) => (typeof part === 'string' ? JSON.stringify(part) : String(keyOf(part))))}]`;
}

/** The first of each distinct item. */
export function unique(items: Items): Scalar[] {
  const seen = new Set<Scalar>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** A test for whether a value is among the items. */
export function among(items: Items): (value: Scalar) => boolean {
  const keys = new Set(items.map(keyOf));
  return (value) => keys.has(keyOf(value));
}

/** The index of the first least item, or with a `sign` of -1 the first greatest. It is null if all are. */
export function indexOfLeast(items: Items, sign: 1 | -1): number | null {
  let best: number | null = null;
  for (let i = 0; i < items.length; i++) {
    if (items[i] !== null && (best === null || sign * compareScalars(items[i], items[best]) < 0)) best = i;
  }
  return best;
}

function sumOfFloats(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Adds up items to a total of `dtype`. */
export function adder(dtype: Dtype): (items: Items) => Int {
  if (isFloat(dtype)) return (items) => sumOfFloats(present(items) as number[]);
  const { min, max } = boundsOf(dtype);
  return (items) => {
    const total = present(items).reduce<Int>(
      (sum, item) => addInts(sum, typeof item === 'boolean' ? Number(item) : (item as Int)),
      0,
    );
    if (total < min || total > max) throw overflow(`The sum of a list's items, ${total},`, dtype);
    return total;
  };
}

export function mean(values: readonly number[]): number {
  return sumOfFloats(values) / values.length;
}

export function median(values: readonly number[]): number {
  const ordered = values.toSorted(compareScalars);
  const [low, high] = [ordered[(values.length - 1) >> 1], ordered[values.length >> 1]];
  return low === high ? low : low / 2 + high / 2;
}

export function variance(values: readonly number[], ddof: number): number | null {
  if (values.length <= ddof) return null;
  const centre = mean(values);
  return sumOfFloats(values.map((value) => (value - centre) ** 2)) / (values.length - ddof);
}
