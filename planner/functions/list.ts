/** Lists. What only SQL has is in `list-sql.ts`. */
import { type Dtype, isKind, type ListDtype, list } from '../types/dtype.js';
import { isComparable, isExact, isFloat, isNumeric } from '../types/traits.js';
import { aggregates } from './aggregate.js';
import { commonDtype, comparedAs } from './coercion.js';
import { count, flag } from './options.js';
import type { Call, Operand, ScalarTable, Signature } from './row.js';

type Rule = (operands: readonly Operand[]) => Signature | undefined;

/** A list's item, as an operand. */
export function itemIn({ dtype }: Operand): Operand {
  return { dtype: (dtype as ListDtype).item };
}

export function itemRule([items]: readonly Operand[]): Signature {
  return { returns: itemIn(items).dtype };
}

/** For a function that compares a list's items with each other. */
export function comparing(returns: 'same' | 'item' | 'int64'): Rule {
  return ([items]) => {
    if (!isComparable(items.dtype)) return undefined;
    return { returns: returns === 'same' ? items.dtype : returns === 'item' ? itemIn(items).dtype : returns };
  };
}

/** For a function that looks for a value among the items. */
export function seeking(returns: Dtype): Rule {
  return ([items, sought]) => {
    // Integers of any dtypes compare as they are. Decimals must first come to one scale.
    const pair = [itemIn(items), sought];
    const common = pair.some(({ dtype }) => isKind(dtype, 'decimal')) ? commonDtype(pair) : undefined;
    const dtypes = common && isExact(common) ? [common, common] : comparedAs(pair[0], pair[1]);
    return dtypes && { args: [list(dtypes[0]), dtypes[1]], returns };
  };
}

/** For a function of lists that must hold one kind of item. It returns such a list, unless told. */
export function uniting(returns?: Dtype): Rule {
  return (lists) => {
    const common = commonDtype(lists);
    if (!common || !isComparable(common)) return undefined;
    return { args: lists.map(() => common), returns: returns ?? common };
  };
}

/** For a function of items that `suit` it, which it takes as `item`s. */
function reducing(suit: (dtype: Dtype) => boolean, item: Dtype): Rule {
  return ([items]) => {
    const { dtype } = itemIn(items);
    return dtype === 'null' || suit(dtype) ? { args: [list(item)], returns: item } : undefined;
  };
}

function flattenRule([items]: readonly Operand[]): Signature | undefined {
  const { dtype } = itemIn(items);
  if (dtype === 'null') return { returns: items.dtype };
  return isKind(dtype, 'list') ? { returns: dtype } : undefined;
}

export const ofList = { input: 'list', params: [], returns: 'same', nulls: 'propagate', canFail: false } as const;
export const picking = { ...ofList, returns: 'item', resolve: itemRule, nulls: 'extra' } as const;
export const counting = { ...ofList, returns: 'int64', resolve: comparing('int64') } as const;
export const reordering = { ...ofList, resolve: comparing('same') } as const;
export const ofTwoLists = { ...ofList, params: ['list'] as [other: 'list'], resolve: uniting() } as const;
export const ofBooleans = {
  ...ofList,
  returns: 'bool',
  resolve: reducing((dtype) => dtype === 'bool', 'bool'),
} as const;

export const totalling = {
  ...ofList,
  returns: 'itemTotal',
  resolve: ([items]: readonly Operand[]): Signature | undefined => aggregates.sum.resolve([itemIn(items)]),
  canFail: ({ dtype }: Call): boolean => !isFloat(dtype),
} as const;

export const joining = {
  ...ofList,
  params: ['string'] as [separator: 'string'],
  returns: 'string',
  resolve: ([items]: readonly Operand[]): Signature | undefined =>
    isComparable(items.dtype) ? { args: [list('string'), 'string'], returns: 'string' } : undefined,
  nulls: 'extra',
} as const;

const extreme = { ...picking, resolve: comparing('item') } as const;
const statistic = {
  ...ofList,
  returns: 'float64',
  resolve: reducing((dtype) => isNumeric(dtype) || dtype === 'bool', 'float64'),
  nulls: 'extra',
} as const;
const spread = { ...statistic, options: { ddof: count(1) } } as const;

export const lists = {
  /** The number of items, nulls included. */
  len: { ...ofList, sql: ['array_length', 'len', 'length'], returns: 'int64' },
  /** The item at `index`, from 0, or from the end if negative. One out of bounds is an error, or null with `nullOnOob`. */
  get: {
    ...picking,
    sql: ['list_get'],
    params: ['integer'] as [index: 'integer'],
    options: { nullOnOob: flag(false) },
    canFail: ({ options }) => !options.nullOnOob,
  },
  /** The first item, or null if there is none. */
  first: { ...picking, sql: ['list_first'] },
  /** The last item, or null if there is none. */
  last: { ...picking, sql: ['list_last'] },
  /** `length` items from `offset`, or all the rest. Offsets count from 0, or from the end if negative. */
  slice: {
    ...ofList,
    sql: ['list_sublist'],
    params: ['integer', 'integer?'] as [offset: 'integer', length: 'integer?'],
  },
  /** The first `n` items, or all but the last `-n`. */
  head: { ...ofList, sql: ['list_head'], params: ['integer'] as [n: 'integer'] },
  /** The last `n` items, or all but the first `-n`. */
  tail: { ...ofList, sql: ['list_tail'], params: ['integer'] as [n: 'integer'] },

  /** Whether an item equals `value`. Null finds a null. */
  contains: {
    ...ofList,
    sql: ['list_includes'],
    params: ['any'] as [value: 'any'],
    returns: 'bool',
    resolve: seeking('bool'),
    nulls: 'custom',
  },
  /** The index of the first item that equals `value`, from 0, or null. */
  indexOf: {
    ...ofList,
    sql: ['list_index_of'],
    params: ['any'] as [value: 'any'],
    returns: 'int64',
    resolve: seeking('int64'),
    nulls: 'custom',
  },
  /** How many items equal `value`. */
  countMatches: {
    ...ofList,
    sql: ['list_count_matches'],
    params: ['any'] as [value: 'any'],
    returns: 'int64',
    resolve: seeking('int64'),
    nulls: 'custom',
  },

  /** The items in order. Nulls come last as in every sort, where Polars puts them first. */
  sort: { ...reordering, sql: ['list_sorted'], options: { descending: flag(false), nullsLast: flag(true) } },
  /** The items in reverse order. */
  reverse: { ...ofList, sql: ['list_reverse', 'array_reverse'] },
  /** The first of each distinct item, null too. */
  unique: { ...reordering, sql: ['list_unique_items'] },
  /** The items that are not null. */
  dropNulls: { ...ofList, sql: ['list_drop_nulls'] },
  /** The list with the items of the others after its own. */
  concat: { ...ofTwoLists, sql: ['list_extend'], variadic: true },
  /** The items of the inner lists, as one list. */
  flatten: { ...ofList, sql: ['flatten'], returns: 'item', resolve: flattenRule },
  /** The distinct items that are in either list. */
  setUnion: { ...ofTwoLists, sql: ['list_set_union'] },
  /** The distinct items that are in both lists. */
  setIntersection: { ...ofTwoLists, sql: ['list_set_intersection'] },
  /** The distinct items that are not in the other list. */
  setDifference: { ...ofTwoLists, sql: ['list_set_difference'] },
  /** The items as text, with `separator` between them. Unless `ignoreNulls`, a null item makes it null. */
  join: { ...joining, sql: ['list_join'], options: { ignoreNulls: flag(true) } },

  /** The sum of the items, which is 0 if there are none. */
  sum: { ...totalling, sql: ['list_total'] },
  /** The arithmetic mean of the items. */
  mean: { ...statistic, sql: ['list_avg'] },
  /** The middle item, or the mean of the middle two, as a float. */
  median: { ...statistic, sql: ['list_median'] },
  /** The variance of the items, whose divisor is their number less `ddof`. */
  var: { ...spread, sql: ['list_var_samp'], presets: { list_var_pop: { ddof: 0 } } },
  /** The standard deviation of the items. */
  std: { ...spread, sql: ['list_stddev_samp'], presets: { list_stddev_pop: { ddof: 0 } } },
  /** The least item. */
  min: { ...extreme, sql: ['list_min'] },
  /** The greatest item. NaN is greater than every number, where Polars skips it. */
  max: { ...extreme, sql: ['list_max'] },
  /** The index of the first least item. */
  argMin: { ...counting, sql: ['list_arg_min'], nulls: 'extra' },
  /** The index of the first greatest item. */
  argMax: { ...counting, sql: ['list_arg_max'], nulls: 'extra' },
  /** Whether any item is true. */
  any: { ...ofBooleans, sql: ['list_any'] },
  /** Whether no item is false. */
  all: { ...ofBooleans, sql: ['list_all'] },
  /** The number of items that are not null. */
  count: { ...ofList, sql: ['list_count'], returns: 'int64' },
  /** The number of distinct items. Null counts as one. */
  nUnique: { ...counting, sql: ['list_n_unique'] },
} as const satisfies ScalarTable;
