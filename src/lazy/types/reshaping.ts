/** The row types that the reshaping verbs give. */
import type { AllOf, Flat, Untyped, ValueAt, Without } from './rows.js';
import type { NullOf, Present } from './values.js';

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

/** The row with the fields of the named structs in their places. The compiler cannot tell which columns are all of them. */
export type Unnested<Row, Names, Separator> = [Row] extends [infer Known extends object]
  ? string extends ([Names] extends [never] ? string : Names | Separator)
    ? unknown
    : Flat<
        Without<Known, Names> &
          AllOf<Names extends string ? FieldsOf<ValueAt<Known, Names>, Prefix<Names, Separator>> : never>
      >
  : unknown;

type Prefix<Name extends string, Separator> = [Separator] extends [never] ? '' : `${Name}${Separator & string}`;

type FieldsOf<Struct, Before extends string> = unknown extends Struct
  ? Untyped
  : { [Name in keyof Present<Struct> & string as `${Before}${Name}`]: Present<Struct>[Name] | NullOf<Struct> };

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
