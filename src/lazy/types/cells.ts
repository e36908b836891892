/** The row types that dropping nulls, filling them and casting give. */
import type { NamesIn } from './names.js';
import type { Flat } from './rows.js';
import type { NullOf, OperandValue, Present, Typed, ValueOf, Widened } from './values.js';

/** The row after `dropNulls`, whose arguments are any of `Given`. */
export type WithoutNulls<Row, Given> = [Row] extends [infer Known extends object]
  ? Flat<{ [Column in keyof Known]: Column extends Tested<Given> ? Present<Known[Column]> : Known[Column] }>
  : unknown;

/** The columns that are sure to have no nulls left. */
type Tested<Given> =
  'all' extends HowOf<Given>
    ? never
    : [Exclude<Given, { readonly how?: 'any' } | undefined>] extends [never]
      ? string
      : string extends NamesIn<Given>
        ? never
        : NamesIn<Given>;

type HowOf<Given> = Given extends { readonly how?: infer How } ? ('how' extends keyof Given ? How : never) : never;

/** The row after one value has filled the columns that it suits. */
export type FilledAll<Row, Value> = [Row] extends [infer Known extends object]
  ? Flat<{
      [Column in keyof Known]: Value extends Typed<unknown>
        ? FilledWith<Known[Column], Value>
        : Present<Known[Column]> extends Widened<Value>
          ? FilledWith<Known[Column], Value>
          : Known[Column];
    }>
  : unknown;

/** The row after each of `Values` has filled the column of its name. */
export type Filled<Row, Values> = [Row] extends [infer Known extends object]
  ? Flat<{
      [Column in keyof Known]: Column extends keyof Values ? FilledWith<Known[Column], Values[Column]> : Known[Column];
    }>
  : unknown;

type FilledWith<T, Value> = [Present<T>] extends [never]
  ? OperandValue<Value>
  : Present<T> | (NullOf<T> & NullOf<OperandValue<Value>>);

/** The row with the columns that `Dtypes` names in those dtypes. */
export type Cast<Row, Dtypes, Strict> = [Row] extends [infer Known extends object]
  ? string extends keyof Dtypes
    ? unknown
    : Flat<{
        [Column in keyof Known]: Column extends keyof Dtypes
          ? CastTo<Known[Column], Dtypes[Column], Strict>
          : Known[Column];
      }>
  : unknown;

/** The row with every column in one dtype. */
export type CastAll<Row, D, Strict> = [Row] extends [infer Known extends object]
  ? Flat<{ [Column in keyof Known]: CastTo<Known[Column], D, Strict> }>
  : unknown;

type CastTo<T, D, Strict> = ValueOf<D> | (false extends Strict ? null : NullOf<T>);
