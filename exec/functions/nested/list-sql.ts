import { ComputeError } from '../../../planner/errors.js';
import type { sqlLists } from '../../../planner/functions/list-sql.js';
import type { Options } from '../../../planner/functions/row.js';
import { compareScalars, type Scalar } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import { type Column, type ListColumn, listColumn, type StructColumn } from '../../column/column.js';
import { sequence } from '../../column/numbers.js';
import { type Impl, type Impls, perRow, type RowFunction, type Rows, withShortcut } from '../impl.js';
import { interleave } from '../offsets.js';
import { fromPosition, spanners } from '../spans.js';
import { adder, among, type Items, indexOf, present, sorted, unique } from './items.js';
import { flatten, length, picking, seeking, slicing } from './list.js';

type Entries = readonly (readonly [key: Scalar, value: Scalar])[];

function packColumns(columns: readonly Column[], rows: Rows): Column {
  const offsets = sequence(rows.length + 1);
  for (let row = 0; row < offsets.length; row++) offsets[row] *= columns.length;
  return listColumn(offsets, interleave(columns, rows.length));
}

function ordering(isDescending: (options: Options) => boolean): Impl {
  return perRow(({ options }) => {
    const [descending, nullsLast] = [isDescending(options), /last/i.test(options.nullOrder as string)];
    return (items: Items) => sorted(items, descending, nullsLast);
  });
}

/** A reduction that is null if there is nothing to reduce. */
function orNull(reduce: (items: Items) => Scalar): RowFunction {
  return (items: Items) => (items.some((item) => item !== null) ? reduce(items) : null);
}

function valuesFor(entries: Entries, key: Scalar): Scalar[] {
  return entries.filter((entry) => compareScalars(entry[0], key) === 0).map(([, value]) => value);
}

/** The keys of a map, or its values. */
function side(position: 0 | 1): Impl {
  return withShortcut(
    (entries: Entries) => entries.map((entry) => entry[position]),
    ([column]) => {
      const { offsets, items } = column as ListColumn;
      return listColumn(offsets, (items as StructColumn).fields[position]);
    },
  );
}

export const sqlListImpls: Impls<typeof sqlLists> = {
  pack: withShortcut((...items: Scalar[]) => items, packColumns),
  item: picking(fromPosition),
  between: slicing(spanners.between),
  has: (items: Items, value: Scalar) => indexOf(items, value) >= 0,
  position: seeking(1),
  hasAny: (items: Items, others: Items) => present(others).some(among(items)),
  hasAll: (items: Items, others: Items) => present(others).every(among(items)),
  ordered: ordering(({ direction }) => /desc/i.test(direction as string)),
  orderedDown: ordering(() => true),
  distinct: (items: Items) => unique(present(items)),
  countDistinct: (items: Items) => unique(present(items)).length,
  merge: (...lists: (Items | null)[]) => flatten(lists),
  append: (items: Items | null, value: Scalar) => [...(items ?? []), value],
  prepend: (value: Scalar, items: Items | null) => [value, ...(items ?? [])],
  toText: (items: Items, separator: string) =>
    items.length > 0 && items.every((item) => item === null) ? null : present(items).join(separator),
  sumOrNull: perRow(({ dtype }) => orNull(adder(dtype))),
  anyOrNull: orNull((items) => items.includes(true)),
  allOrNull: orNull((items) => !items.includes(false)),

  toMap: perRow(({ inputs }) => (keys: Items, values: Items) => {
    if (unique(present(keys)).length === keys.length && keys.length === values.length) {
      return keys.map((key, i) => [key, values[i]]);
    }
    throw new ComputeError(
      `map: the keys ${showScalar(keys, inputs[0].dtype)} must be distinct, not null, and as many as the ${values.length} values.`,
    );
  }),
  mapValue: (entries: Entries, key: Scalar) => valuesFor(entries, key)[0] ?? null,
  mapExtract: (entries: Entries | null, key: Scalar) => entries && valuesFor(entries, key),
  mapContains: (entries: Entries, key: Scalar) => valuesFor(entries, key).length > 0,
  mapKeys: side(0),
  mapValues: side(1),
  mapEntries: withShortcut(
    (entries: Entries) => entries,
    ([column]) => column,
  ),
  mapSize: length,
};
