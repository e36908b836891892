/** The shape of a row in the function table. Methods, SQL names, types and the reference all come from the rows. */
import type { Dtype } from '../types/dtype.js';
import type { Scalar } from '../types/scalar.js';

/**
 * What an argument may be. The binder casts it as needed:
 *
 *   float      any number, as float64
 *   string     a string, or a category as its text
 *   moment     a date or a timestamp
 *   ordered    anything that can be compared
 *   common     anything, as the dtype that holds all the call's `common` arguments
 */
export type Accepts =
  | 'any'
  | 'bool'
  | 'integer'
  | 'number'
  | 'float'
  | 'string'
  | 'binary'
  | 'moment'
  | 'temporal'
  | 'list'
  | 'struct'
  | 'ordered'
  | 'common';

/** An argument as a type rule sees it. Only a literal has a `value`. */
export interface Operand {
  readonly dtype: Dtype;
  readonly value?: Scalar;
}

/** The constant settings of a call, with the defaults filled in. */
export type Options = Readonly<Record<string, unknown>>;

/** A call whose arguments have their final dtypes. */
export interface Call {
  readonly inputs: readonly Operand[];
  readonly options: Options;
  readonly dtype: Dtype;
}

export interface Signature {
  /** The dtypes to cast the arguments to. Left out, they stay as they are. */
  readonly args?: readonly Dtype[];
  readonly returns: Dtype;
}

export interface Option<T = unknown> {
  /** Left undefined, the caller must give the option. */
  readonly default?: T;
  /** Completes "The option must be ...". */
  readonly expects: string;
  readonly accepts: (value: unknown) => value is T;
  /** Values worth trying, for generated tests. */
  readonly samples: readonly T[];
}

/** What all kinds of function declare. */
export interface FunctionRow {
  /** Its names in SQL. The first is the one it is printed under. Rows that take different dtypes may share a name. */
  readonly sql: readonly [string, ...string[]];
  /** Further SQL names, each of which fixes some options. */
  readonly presets?: Readonly<Record<string, Options>>;
  /** False if no method is derived from the row: it is for SQL only, or a method is written for it by hand. */
  readonly method?: false;
  /** The first argument, which a method is called on. `none` is for a function without arguments. */
  readonly input: Accepts | 'none';
  /** The other arguments, as a labelled tuple. A `?` marks those that may be left out. */
  readonly params: readonly (Accepts | `${Accepts}?`)[];
  /** Whether the last parameter repeats. */
  readonly variadic?: true;
  readonly options?: Readonly<Record<string, Option>>;
  /** Whether it leaves nulls out, and its method takes `{ skipNulls: false }` for a null to make the result null. */
  readonly skipsNulls?: true;
  /** Options that may also be given by position, after all the arguments. */
  readonly positional?: readonly string[];
  /**
   * The result's dtype. `same` is that of the first argument. Where there is a `resolve`, this only informs static
   * types: `widened` is the first argument's kind of number at full width, `average` is a float unless that
   * argument is temporal, `list` is a list of its values, `item` is what its list holds, `itemTotal` is what those add
   * up to, and `computed` could be anything.
   */
  readonly returns: Dtype | 'same' | 'widened' | 'average' | 'list' | 'item' | 'itemTotal' | 'computed';
  /** The type rule, for when `returns` cannot say it. Gives `undefined` for arguments that do not go together. */
  readonly resolve?: (args: readonly Operand[], options: Options) => Signature | undefined;
}

/** A function from the values in one row to a value. */
export interface ScalarRow extends FunctionRow {
  /** How it is written between or before its arguments in SQL, if it is. */
  readonly operator?: string;
  /**
   *   propagate   the result is null exactly where an argument is
   *   extra       the result is null where an argument is, and may be elsewhere
   *   never       the function sees nulls and returns none
   *   custom      the function sees nulls and may return them
   */
  readonly nulls: 'propagate' | 'extra' | 'never' | 'custom';
  /** Whether some value makes it throw. If so it must never be run on rows that the query would have spared it. */
  readonly canFail: boolean | ((call: Call) => boolean);
  /** Whether an argument runs only on the rows that the earlier ones leave undecided. */
  readonly shortCircuits?: true;
  /** Whether it runs a user's code: it is then never folded, copied or sent to another thread. */
  readonly opaque?: true;
}

/** A function from the values in a group of rows to a value. */
export interface AggregateRow extends FunctionRow {
  /** Whether the result can be null. */
  readonly nulls: 'never' | 'custom';
  /** Whether the order of the rows shows in the result. */
  readonly ordered?: true;
}

/** A function from the rows of a partition, in order, to a value for each of them. */
export interface WindowRow extends FunctionRow {
  /** Whether the result is null exactly where the first argument is, never, or elsewhere too. */
  readonly nulls: 'propagate' | 'never' | 'custom';
  /** Whether it sees only the rows in SQL's frame, as an aggregate does. */
  readonly framed?: true;
  /** Whether it sees the rows within a length, its third argument, along a key, its second. */
  readonly spans?: true;
}

export type ScalarTable = Readonly<Record<string, ScalarRow>>;
export type AggregateTable = Readonly<Record<string, AggregateRow>>;
export type WindowTable = Readonly<Record<string, WindowRow>>;
