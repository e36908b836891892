/** DuckDB's functions of lists and maps, where they differ from the methods. Their positions count from 1. */
import { type Dtype, isKind, itemOf, list, type MapDtype, map } from '../types/dtype.js';
import { isComparable } from '../types/traits.js';
import { commonDtype } from './coercion.js';
import {
  counting,
  itemIn,
  joining,
  ofBooleans,
  ofList,
  ofTwoLists,
  picking,
  reordering,
  seeking,
  totalling,
  uniting,
} from './list.js';
import type { Operand, Option, ScalarRow, ScalarTable, Signature } from './row.js';

/** One of some words, in either case. The first is the default. */
function keyword(...words: string[]): Option<string> {
  return {
    default: words[0],
    expects: words.map((word) => `'${word}'`).join(' or '),
    accepts: (value): value is string => typeof value === 'string' && words.includes(value.toUpperCase()),
    samples: words,
  };
}

function packRule(items: readonly Operand[]): Signature | undefined {
  const common = commonDtype(items);
  return common && { args: items.map(() => common), returns: list(common) };
}

function appendRule([items, added]: readonly Operand[]): Signature | undefined {
  const common = commonDtype([itemIn(items), added]);
  return common && { args: [list(common), common], returns: list(common) };
}

function prependRule([added, items]: readonly Operand[]): Signature | undefined {
  const appending = appendRule([items, added]);
  return appending && { ...appending, args: appending.args!.toReversed() };
}

function zipRule([keys, values]: readonly Operand[]): Signature | undefined {
  return isComparable(keys.dtype) ? { returns: map(itemIn(keys).dtype, itemIn(values).dtype) } : undefined;
}

/** For a function of a map, and perhaps of a key to look for in it. */
function mapRule(returns: (dtype: MapDtype) => Dtype): NonNullable<ScalarRow['resolve']> {
  return ([{ dtype }, key]) => {
    if (!isKind(dtype, 'map')) return undefined;
    if (!key) return { returns: returns(dtype) };
    const common = commonDtype([{ dtype: dtype.key }, key]);
    return common && { args: [map(common, dtype.value), common], returns: returns(dtype) };
  };
}

const inSql = { method: false } as const;
const sought = { ...ofList, ...inSql, params: ['any'] as [value: 'any'] } as const;
const nullOrder = keyword('NULLS LAST', 'NULLS FIRST');
const ofMap = { ...ofList, ...inSql, input: 'any', returns: 'computed' } as const;
const byKey = { ...ofMap, params: ['any'] as [key: 'any'] } as const;

export const sqlLists = {
  /** `[a, b]`: a list of the values. */
  pack: {
    ...ofList,
    ...inSql,
    sql: ['list_value', 'list_pack'],
    input: 'any',
    params: ['any?'] as [other: 'any?'],
    variadic: true,
    returns: 'computed',
    resolve: packRule,
    nulls: 'never',
  },
  /** `list[position]`, which is null if there is no such item. Negative positions count from the end. */
  item: {
    ...picking,
    ...inSql,
    sql: ['list_extract', 'list_element', 'array_extract'],
    params: ['integer'] as [position: 'integer'],
  },
  /** `list[first:last]`, with both ends. */
  between: {
    ...ofList,
    ...inSql,
    sql: ['list_slice', 'array_slice'],
    params: ['integer', 'integer'] as [first: 'integer', last: 'integer'],
  },
  /** Whether an item equals the value. `value IN list` means this too. */
  has: {
    ...sought,
    sql: ['list_contains', 'list_has', 'array_contains', 'array_has', 'contains'],
    returns: 'bool',
    resolve: seeking('bool'),
  },
  /** The position of the first item that equals the value, or null. */
  position: {
    ...sought,
    sql: ['list_position', 'list_indexof', 'array_position', 'array_indexof'],
    returns: 'int64',
    resolve: seeking('int64'),
    nulls: 'custom',
  },
  /** Whether the lists share an item that is not null. */
  hasAny: {
    ...ofTwoLists,
    ...inSql,
    sql: ['list_has_any', 'array_has_any'],
    returns: 'bool',
    resolve: uniting('bool'),
  },
  /** Whether the list has all the other's items that are not null. */
  hasAll: {
    ...ofTwoLists,
    ...inSql,
    sql: ['list_has_all', 'array_has_all'],
    returns: 'bool',
    resolve: uniting('bool'),
  },
  /** The items in order. */
  ordered: {
    ...reordering,
    ...inSql,
    sql: ['list_sort', 'array_sort'],
    options: { direction: keyword('ASC', 'DESC'), nullOrder },
    positional: ['direction', 'nullOrder'],
  },
  /** The items in descending order. */
  orderedDown: {
    ...reordering,
    ...inSql,
    sql: ['list_reverse_sort', 'array_reverse_sort'],
    options: { nullOrder },
    positional: ['nullOrder'],
  },
  /** The distinct items that are not null, as first seen. DuckDB promises no order. */
  distinct: { ...reordering, ...inSql, sql: ['list_distinct', 'array_distinct'] },
  /** The number of distinct items that are not null. */
  countDistinct: { ...counting, ...inSql, sql: ['list_unique', 'array_unique'] },
  /** The lists end to end. A null one is empty. */
  merge: {
    ...ofTwoLists,
    ...inSql,
    sql: ['list_concat', 'list_cat', 'array_concat', 'array_cat'],
    variadic: true,
    nulls: 'never',
  },
  /** The list with the value after its items. */
  append: { ...sought, sql: ['list_append', 'array_append', 'array_push_back'], resolve: appendRule, nulls: 'never' },
  /** The list with the value before its items. */
  prepend: {
    ...sought,
    sql: ['list_prepend', 'array_prepend'],
    input: 'any',
    params: ['list'] as [list: 'list'],
    returns: 'computed',
    resolve: prependRule,
    nulls: 'never',
  },
  /** The items that are not null as text, with `separator` between them. It is null if all are. */
  toText: { ...joining, ...inSql, sql: ['array_to_string'] },
  /** The sum of the items, which is null if there are none. */
  sumOrNull: { ...totalling, ...inSql, sql: ['list_sum'], nulls: 'extra' },
  /** Whether any item is true, which is null if there are none. */
  anyOrNull: { ...ofBooleans, ...inSql, sql: ['list_bool_or'], nulls: 'extra' },
  /** Whether no item is false, which is null if there are none. */
  allOrNull: { ...ofBooleans, ...inSql, sql: ['list_bool_and'], nulls: 'extra' },

  /** The map from a list of keys, which must be distinct and not null, to a list of values. */
  toMap: { ...ofTwoLists, ...inSql, sql: ['map'], returns: 'computed', resolve: zipRule, canFail: true },
  /** `map[key]`, which is null if there is no such key. */
  mapValue: { ...byKey, sql: ['map_extract_value'], resolve: mapRule(({ value }) => value), nulls: 'extra' },
  /** A list of the value for a key, which is empty if there is none. */
  mapExtract: {
    ...byKey,
    sql: ['map_extract', 'element_at'],
    resolve: mapRule(({ value }) => list(value)),
    nulls: 'custom',
  },
  /** Whether the map has the key. */
  mapContains: { ...byKey, sql: ['map_contains'], returns: 'bool', resolve: mapRule(() => 'bool') },
  /** The map's keys. */
  mapKeys: { ...ofMap, sql: ['map_keys'], resolve: mapRule(({ key }) => list(key)) },
  /** The map's values. */
  mapValues: { ...ofMap, sql: ['map_values'], resolve: mapRule(({ value }) => list(value)) },
  /** The map's entries, as structs of a `key` and a `value`. */
  mapEntries: { ...ofMap, sql: ['map_entries'], resolve: mapRule((dtype) => list(itemOf(dtype))) },
  /** The number of entries in the map. */
  mapSize: { ...ofMap, sql: ['cardinality'], returns: 'int64', resolve: mapRule(() => 'int64') },
} as const satisfies ScalarTable;
