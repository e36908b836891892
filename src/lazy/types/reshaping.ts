/** The row types that the reshaping verbs give. */
import type { Flat, ValueAt } from './rows.js';
import type { NullOf } from './values.js';

/** The row with an item in place of each named list. If the names are not known, nor is the row. */
export type Exploded<Row, Names> = [Row] extends [infer Known extends object]
  ? string extends Names
    ? unknown
    : Flat<{ [Column in keyof Known]: Column extends Names ? ItemOf<Known[Column]> | null : Known[Column] }>
  : unknown;

type ItemOf<List> = List extends readonly (infer Item)[]
  ? Item
  : List extends ReadonlyMap<infer Key, infer Value>
    ? { key: Key; value: Value }
    : List extends null
      ? never
      : unknown;

/** The `Index` columns, the names of the `On` columns and their values. An `On` of never is all the others. */
export type Unpivoted<Row, On, Index, Variable extends string, Value extends string> = [Row] extends [
  infer Known extends object,
]
  ? string extends Index | Variable | Value
    ? unknown
    : Flat<
        { [Column in keyof Known as Column extends Index ? Column : never]: Known[Column] } & Record<Variable, string> &
          Record<Value, Stacked<ValueAt<Known, [On] extends [never] ? Exclude<keyof Known, Index> : On>>>
      >
  : unknown;

/** Booleans give way to numbers, and all to strings. */
type Stacked<T> = unknown extends T
  ? unknown
  : [Extract<T, string>] extends [never]
    ? Exclude<T, [Extract<T, number | bigint>] extends [never] ? never : boolean>
    : string | NullOf<T>;
