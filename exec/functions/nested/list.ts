import { ComputeError } from '../../../planner/errors.js';
import type { lists } from '../../../planner/functions/list.js';
import type { Call, Options } from '../../../planner/functions/row.js';
import { compareScalars, type Int, type Scalar } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import type { Column, ListColumn } from '../../column/column.js';
import { and, countSet, not, restrict } from '../../column/mask.js';
import { asFloat64, splitMisses } from '../../column/numbers.js';
import { take } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import { type Impl, type Impls, perRow, type RowFunction, type Rows, withShortcut } from '../impl.js';
import { endToEnd, sizes } from '../offsets.js';
import { fromOffset, type Spanner, spanners, spanOf, takeSpans } from '../spans.js';
import {
  adder,
  among,
  type Items,
  indexOf,
  indexOfLeast,
  mean,
  median,
  present,
  sorted,
  unique,
  variance,
} from './items.js';

/** Where the wanted item is in a list of `size`, given the call's index. That may be outside the list. */
type Locator = (size: number, index: number) => number;

/** One item of each list, taken from the columns. It declines if a list lacks its item and that is an error. */
function takeItems(
  locate: Locator,
  strict: boolean,
  [column, index]: readonly Column[],
  rows: Rows,
): Column | undefined {
  const { offsets, items, length } = column as ListColumn;
  if (length < rows.length || items.length === 0 || (index && index.kind !== 'int')) return undefined;
  const indexes = index ? asFloat64(index.values) : Float64Array.of(0);
  const step = indexes.length === 1 ? 0 : 1;
  const positions = scratch(Int32Array, length);
  for (let row = 0; row < length; row++) {
    const size = offsets[row + 1] - offsets[row];
    const at = locate(size, indexes[row * step]);
    positions[row] = at >= 0 && at < size ? offsets[row] + at : -1;
  }
  const { found, rows: itemRows } = splitMisses(positions);
  if (strict && countSet(and(not(found), rows.valid)) > 0) return undefined;
  return restrict(take(items, itemRows), found);
}

export function picking(locate: Locator, isStrict: (call: Call) => boolean = () => false): Impl {
  return perRow(
    (call) =>
      (items: Items, index: Int = 0) => {
        const item = items[locate(items.length, Number(index))];
        if (item !== undefined || !isStrict(call)) return item ?? null;
        throw new ComputeError(
          `list.get: ${showScalar(items, call.inputs[0].dtype)} has no index ${index}. Pass { nullOnOob: true } to get null.`,
        );
      },
    (call) => (args, rows) => takeItems(locate, isStrict(call), args, rows),
  );
}

export function slicing(spanner: Spanner): Impl {
  return withShortcut(
    (items: Items, a: Int, b?: Int) => items.slice(...spanOf(spanner, items.length, a, b)),
    ([column, ...bounds]) => takeSpans(spanner, column as ListColumn, bounds),
  );
}

/** The index of a value counted from `first`, or null. */
export function seeking(first: number): RowFunction {
  return (items: Items | null, value: Scalar) => {
    const index = indexOf(items ?? [], value);
    return index < 0 ? null : index + first;
  };
}

export function flatten(lists: readonly (Items | null)[]): Scalar[] {
  return lists.flatMap((items) => items ?? []);
}

export const length = withShortcut((items: Items) => items.length, sizes);

/** A function of the numbers that are not null, which is null if there are none. */
function statistic(compute: (values: number[], options: Options) => number | null): Impl {
  return perRow(({ options }) => (items: (number | null)[]) => {
    const values = present(items);
    return values.length === 0 ? null : compute(values, options);
  });
}

function extreme(sign: 1 | -1): RowFunction {
  return (items: Items) => items[indexOfLeast(items, sign) ?? 0] ?? null;
}

export const listImpls: Impls<typeof lists> = {
  len: length,
  get: picking(fromOffset, ({ options }) => !options.nullOnOob),
  first: picking(() => 0),
  last: picking((size) => size - 1),
  slice: slicing(spanners.slice),
  head: slicing(spanners.head),
  tail: slicing(spanners.tail),

  contains: (items: Items | null, value: Scalar) => items && indexOf(items, value) >= 0,
  indexOf: seeking(0),
  countMatches: (items: Items | null, value: Scalar) =>
    items?.filter((item) => compareScalars(item, value) === 0).length ?? null,

  sort: perRow(
    ({ options }) =>
      (items: Items) =>
        sorted(items, options.descending as boolean, options.nullsLast as boolean),
  ),
  reverse: (items: Items) => items.toReversed(),
  unique,
  dropNulls: present,
  concat: withShortcut((...lists: Items[]) => flatten(lists), endToEnd),
  flatten,
  setUnion: (a: Items, b: Items) => unique([...a, ...b]),
  setIntersection: (a: Items, b: Items) => unique(a).filter(among(b)),
  setDifference: (a: Items, b: Items) => unique([...b, ...a]).slice(unique(b).length),
  join: perRow(
    ({ options }) =>
      (items: Items, separator: string) =>
        options.ignoreNulls || !items.includes(null) ? present(items).join(separator) : null,
  ),

  sum: perRow(({ dtype }) => adder(dtype)),
  mean: statistic(mean),
  median: statistic(median),
  var: statistic((values, { ddof }) => variance(values, ddof as number)),
  std: statistic((values, { ddof }) => {
    const squared = variance(values, ddof as number);
    return squared === null ? null : Math.sqrt(squared);
  }),
  min: extreme(1),
  max: extreme(-1),
  argMin: (items: Items) => indexOfLeast(items, 1),
  argMax: (items: Items) => indexOfLeast(items, -1),
  any: (items: Items) => items.includes(true),
  all: (items: Items) => !items.includes(false),
  count: (items: Items) => present(items).length,
  nUnique: (items: Items) => unique(items).length,
};
