/**
 * The static types of rows. A row type is an object type, with an index signature if there may be more columns than
 * it names, or `unknown` if nothing is known. `Frame<unknown>` can therefore hold any frame.
 *
 * Types that take a row apart first bind it with `infer`. The compiler can then see that a `Frame<Row>` is covariant.
 */
import type { Schema } from '../../../planner/types/dtype.js';
import type { ValueOf } from './values.js';

/** Any columns, of any types. */
export type Untyped = Record<string, unknown>;

/** A row type as an object type. */
export type Fields<Row> = [Row] extends [infer Known extends object] ? Known : Untyped;

/** The type of a column's values. */
export type ValueAt<Row, Column> = [Row] extends [infer Known]
  ? Column extends keyof Known
    ? Known[Column]
    : unknown
  : never;

/** The same type, spelt out as one object where an editor shows it. */
export type Flat<T> = { [Column in keyof T]: T[Column] } & {};

/** The columns of both, where those of `Later` win. If it may have any column, nothing is known of the others. */
export type Merged<Row, Later> = [Row] extends [infer Known extends object]
  ? Flat<{ [Column in keyof Known as Column extends keyof Later ? never : Column]: Known[Column] } & Later>
  : unknown;

/** The row without some columns. If their names are not known, nor is what remains. */
export type Without<Row, Names> = [Row] extends [infer Known extends object]
  ? string extends Names
    ? unknown
    : Flat<{ [Column in keyof Known as Column extends Names ? never : Column]: Known[Column] }>
  : unknown;

export type Nullable<Row> = unknown extends Row ? unknown : { [Column in keyof Row]: Row[Column] | null };

/** The row type of a table with the given dtypes. Any value may be null. */
export type RowOf<S extends Schema> = { -readonly [Column in keyof S]: ValueOf<S[Column]> | null };

/** The intersection of a union's members. */
export type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** One row type for a union of them, in which a column that some lack may be null. */
export type United<Rows> = unknown extends Rows
  ? unknown
  : Flat<{ [Column in Rows extends unknown ? keyof Rows : never]: ValueOrNull<Rows, Column> }>;

type ValueOrNull<Row, Column> = Row extends unknown ? (Column extends keyof Row ? Row[Column] : null) : never;
