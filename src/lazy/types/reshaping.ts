/** The row types that the reshaping verbs give. */
import type { Flat } from './rows.js';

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
