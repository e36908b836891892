/** Smaller forms of values, for shrinking a failure. */
import { layoutOf } from '../../../exec/column/column.js';
import { type Dtype, fieldsOf, isKind } from '../../../planner/types/dtype.js';
import { type Int, type Scalar, toInt } from '../../../planner/types/scalar.js';
import { isFloat } from '../../../planner/types/traits.js';

/** The items without a run of them: first long runs, and at last each single item. At least `least` stay. */
export function* shorter<T>(items: readonly T[], least = 0): Generator<T[]> {
  for (let run = items.length - least; run > 0; run >>= 1) {
    for (let start = 0; start + run <= items.length; start += run) yield items.toSpliced(start, run);
  }
}

/** The items with one of them made simpler. */
export function* withOneSimpler<T>(items: readonly T[], simpler: (item: T, i: number) => Iterable<T>): Generator<T[]> {
  for (const [i, item] of items.entries()) for (const smaller of simpler(item, i)) yield items.with(i, smaller);
}

/** Zero, or what stands for it. It is null only for a dtype that has no other value. */
export function simplestValue(dtype: Dtype): Scalar {
  if (dtype === 'null' || (isKind(dtype, 'category') && dtype.categories.length === 0)) return null;
  if (dtype === 'bool') return false;
  if (dtype === 'string') return '';
  if (dtype === 'binary') return new Uint8Array();
  if (dtype === 'object') return { boxed: 0 };
  if (isKind(dtype, 'struct')) return fieldsOf(dtype).map((field) => simplestValue(field.dtype));
  return layoutOf(dtype) === 'list' ? [] : 0;
}

/** A null gives way to a value and never the reverse, so the nulls that are left are those that matter. */
export function* simplerValues(value: Scalar, dtype: Dtype): Generator<Scalar> {
  if (value === null) {
    if (simplestValue(dtype) !== null) yield simplestValue(dtype);
  } else if (Array.isArray(value)) {
    yield* simplerParts(value, dtype);
  } else if (typeof value === 'string') {
    for (const chars of shorter([...value])) yield chars.join('');
  } else if (value instanceof Uint8Array) {
    for (const bytes of shorter([...value])) yield Uint8Array.from(bytes);
  } else if (typeof value === 'boolean') {
    if (value) yield false;
  } else if (isFloat(dtype)) {
    yield* simplerFloats(value as number, dtype);
  } else if (dtype !== 'object') {
    yield* nearerZero(value as Int);
  }
}

function* simplerParts(parts: readonly Scalar[], dtype: Dtype): Generator<Scalar> {
  if (isKind(dtype, 'struct')) {
    yield* withOneSimpler(parts, (part, i) => simplerValues(part, dtype.fields[dtype.names[i]]));
    return;
  }
  yield* shorter(parts);
  if (isKind(dtype, 'list')) yield* withOneSimpler(parts, (item) => simplerValues(item, dtype.item));
}

function* simplerFloats(value: number, dtype: Dtype): Generator<Scalar> {
  if (Object.is(value, 0)) return;
  const exactUpTo = dtype === 'float32' ? 2 ** 24 : 2 ** 53;
  if (value !== 0 && Number.isInteger(value) && Math.abs(value) < exactUpTo) yield* nearerZero(value);
  else yield* new Set([0, 1, Math.abs(value) < exactUpTo ? Math.trunc(value) + 0 : 1000]);
}

/** Zero, and then each time half of the way back, which finds a threshold as a binary search would. */
function* nearerZero(value: Int): Generator<Int> {
  for (let step = BigInt(value); step !== 0n; step /= 2n) yield toInt(BigInt(value) - step);
}
