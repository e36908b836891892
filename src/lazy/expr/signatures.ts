/**
 * The static type of the method that a row of the function table gives. The receiver's type is bound with `infer`
 * before it is looked at, so that the compiler can see that an `Expr<T>` is covariant.
 */

import type { Accepts, FunctionRow, Option } from '../../../planner/functions/row.js';
import type { Misuse } from '../types/misuse.js';
import type { Literal, NullOf, OperandValue, Present, ValueOf } from '../types/values.js';
import type { HandWritten } from './accessors.js';
import type { ComputableKind, Computed } from './computable.js';
import type { SkipNulls } from './skip-nulls.js';

/** Whether a table's functions give a value for each row, or one for all of them. */
export type Extent = 'each' | 'all';

/** The methods for a table of functions, on a receiver whose values are `T`s. Mapping keeps each row's doc comment. */
export type Methods<Table, T, Kind extends ComputableKind, Per extends Extent = 'each'> = {
  readonly [Name in keyof Table as Table[Name] extends { method: false } ? never : Name]: [Table[Name], T] extends [
    infer Row extends FunctionRow,
    infer Value,
  ]
    ? Suits<Value, Row['input']> extends true
      ? Method<Row, Value, Kind, Per>
      : Misuse<`${Name & string}() needs ${Needs<Row['input']>}. Use cast() first.`>
    : never;
};

/** The accessors, such as `.str`. One is there if any of its functions suits the receiver. */
export type AccessorMethods<Tables, Aggregates, T, Kind extends ComputableKind> = {
  readonly [Name in keyof Tables]: [T] extends [infer Value]
    ? true extends Suits<Value, InputsOf<Tables[Name]>>
      ? Methods<Tables[Name], Value, Kind> &
          HandWrittenFor<Name, Value, Kind> &
          (Name extends keyof Aggregates ? Methods<Aggregates[Name], Value, Kind, 'all'> : unknown)
      : Misuse<`.${Name & string} needs ${Needs<InputsOf<Tables[Name]>>}. Use cast() first.`>
    : never;
};

type HandWrittenFor<Name, T, Kind extends ComputableKind> = Name extends keyof HandWritten<T, Kind>
  ? HandWritten<T, Kind>[Name]
  : unknown;

/** What an accessor's methods take. Those of `.struct` are all written by hand. */
type InputsOf<Table> = [Exclude<Table[keyof Table], { method: false }>] extends [{ input: infer Input }]
  ? unknown extends Input
    ? 'struct'
    : Input
  : never;

/** For each kind of parameter that not all values suit: the values that do, and what an error calls them. */
interface Accepted {
  bool: [boolean, 'booleans'];
  integer: [number | bigint, 'integers'];
  number: [number | bigint, 'numbers'];
  float: [number | bigint, 'numbers'];
  string: [string, 'strings'];
  binary: [Uint8Array, 'binary values'];
  moment: [Date | string, 'dates or timestamps'];
  temporal: [Date | string | number, 'dates, times or durations'];
  list: [readonly unknown[], 'lists'];
  struct: [object, 'structs'];
}

type Needs<Input> = Accepted[Input & keyof Accepted][1];

type Suits<T, Input> = Input extends keyof Accepted
  ? unknown extends T
    ? true
    : [Present<T>] extends [Accepted[Input][0]]
      ? true
      : false
  : true;

/** The constants that can be compared with a `T`. Text may spell a date or an exact decimal. */
export type Comparable<T> = [T] extends [null] ? Literal : Alike<Present<T>> | null | undefined;

type Alike<T> = T extends number | bigint
  ? number | bigint | `${number}` | `${'' | '-'}P${string}`
  : T extends Date | string
    ? T | string
    : T extends boolean
      ? boolean
      : Literal;

/** What a parameter takes: a container like the receiver, or a constant. */
export type Operand<Param, T, Kind extends ComputableKind> =
  | Computed<unknown>[Kind]['each']
  | (Computed<unknown>[Kind] extends { operand: infer Other } ? Other : never)
  | (Param extends `${infer Required}?` ? Constant<Required, T> : Constant<Param, T>);

type Constant<Param, T> = Param extends keyof Accepted
  ? Accepted[Param][0] | null | undefined
  : Param extends 'ordered' | 'common'
    ? Comparable<T>
    : Literal;

type Method<Row extends FunctionRow, T, Kind extends ComputableKind, Per extends Extent> = Row extends {
  variadic: true;
}
  ? ([IsPairwise<Row>, Kind] extends [true, Exclude<ComputableKind, 'expr'>]
      ? (
          other: Operand<Row['params'][0], T, Kind>,
          options: PairOptions & KindOptions<Kind>,
        ) => Computed<Result<Row, T, [T]>>[Kind][Per]
      : unknown) &
      (<Others extends readonly Operand<Row['params'][number], T, Kind>[]>(
        ...others: Others
      ) => Computed<Result<Row, T, { [I in keyof Others]: OperandValue<Others[I]> }>>[Kind][Per])
  : Row['params'] extends readonly []
    ? (Row extends { skipsNulls: true }
        ? (options: DeclaredOptions<Row> & SkipNulls) => Computed<Result<Row, T, []> | NullOf<T>>[Kind][Per]
        : unknown) &
        ((...options: OptionsOf<Row>) => Computed<Result<Row, T, []>>[Kind][Per])
    : Row['params'] extends readonly [unknown]
      ? <A extends FirstOperand<Row, T, Kind> = never>(
          ...args: [...Arguments<Row['params'], [A], T, Kind>, ...PairOptionsOf<Row, Kind>]
        ) => Computed<Result<Row, T, [OperandValue<A>]>>[Kind][Per]
      : <A extends FirstOperand<Row, T, Kind> = never, B extends Operand<Row['params'][1], T, Kind> = never>(
          ...args: [...Arguments<Row['params'], [A, B], T, Kind>, ...OptionsOf<Row>]
        ) => Computed<Result<Row, T, [OperandValue<A>, OperandValue<B>, Further<Row['params']>]>>[Kind][Per];

type FirstOperand<Row extends FunctionRow, T, Kind extends ComputableKind> =
  Operand<Row['params'][0], T, Kind> | (Row extends { options: { regExp: unknown } } ? RegExp : never);

/** Operands after the second are not inferred, so nothing is known of them. */
type Further<Params extends readonly unknown[]> = Params['length'] extends 2 ? never : unknown;

/** Each way to give the operands, with their labels. Those at the end that are marked `?` may be left out. */
type Arguments<Params extends readonly unknown[], Inferred, T, Kind extends ComputableKind> =
  | { -readonly [I in keyof Params]: I extends keyof Inferred ? Inferred[I] : Operand<Params[I], T, Kind> }
  | (Params extends readonly [...infer Before, `${string}?`] ? Arguments<Before, Inferred, T, Kind> : never);

export interface PairOptions {
  /** Stands for the value at a label that one side lacks. A null at a label that it has stays null. */
  readonly fillValue?: Literal;
  /** True swaps the two sides, so that `sub(1, { reflected: true })` is 1 less each value. */
  readonly reflected?: boolean;
}

/** Whether a row is a scalar function of two values with no options of its own. */
export type IsPairwise<Row> = Row extends { params: readonly [Accepts]; canFail: unknown; options?: undefined }
  ? true
  : false;

/** The options that one kind of container adds to those of a pair. */
type KindOptions<Kind> = Computed<unknown>[Kind & ComputableKind] extends { options: infer Own } ? Own : unknown;

type PairOptionsOf<Row, Kind> = [IsPairwise<Row>, Kind] extends [true, Exclude<ComputableKind, 'expr'>]
  ? [options?: PairOptions & KindOptions<Kind>]
  : OptionsOf<Row>;

export type OptionsOf<Row> = Row extends { options: infer Declared }
  ? Row extends { positional: readonly [infer Name extends keyof Declared] }
    ? [options?: Given<Declared>] | [value: OptionValue<Declared[Name]>, options?: Given<Omit<Declared, Name>>]
    : [options?: Given<Declared>]
  : [];

export type DeclaredOptions<Row> = Row extends { options: infer Declared } ? Given<Declared> : unknown;

export type Given<Declared> = {
  readonly [Name in keyof Declared as Exclude<Name, 'regExp'>]?: OptionValue<Declared[Name]>;
};
type OptionValue<Declared> = Declared extends Option<infer Value> ? Value : never;

/** The type of a call's values, from those of its receiver and its operands. */
export type Result<Row extends FunctionRow, T, Operands extends readonly unknown[]> =
  | (Row['returns'] extends 'list' ? T[] : ResultValue<Row, Present<T>, Present<Operands[number]>>)
  | ResultNull<Row, T, Operands>;

type ResultValue<Row extends FunctionRow, T, Others> = Row['returns'] extends 'same'
  ? Row['input'] extends 'common'
    ? T | ([T] extends [Date | number | bigint] ? Exclude<Others, string> : Others)
    : T
  : Row['returns'] extends 'widened'
    ? unknown extends T | Others
      ? unknown
      : Arithmetic<T, Others>
    : Row['returns'] extends 'average'
      ? [Extract<Others, readonly unknown[]>] extends [never]
        ? Average<T>
        : Average<T>[]
      : Row['returns'] extends 'computed'
        ? unknown
        : Row['returns'] extends 'item'
          ? ItemOf<T>
          : Row['returns'] extends 'itemTotal'
            ? Total<ItemOf<T>>
            : ValueOf<Row['returns']>;

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : unknown;
type Total<Item> = unknown extends Item ? unknown : bigint extends Item ? bigint : number;

/** A time of day is text. Values of unknown type are taken to be numbers. */
type Average<T> = T extends Date | string ? T : number;

/** The difference of two moments is milliseconds. A bigint stays one beside an integer, but not beside a float. */
type Arithmetic<T, Others> = Date extends T | Others
  ? [T, Others] extends [Date | string, Date | string]
    ? number
    : Date
  : bigint extends T | Others
    ? Extract<T | Others, number | bigint>
    : number;

type ResultNull<Row, T, Operands extends readonly unknown[]> = Row extends { nulls: 'never' }
  ? never
  : Row extends { nulls: 'propagate' } | { input: 'bool'; shortCircuits: true }
    ? NullOf<T | Operands[number]>
    : Row extends { input: 'common'; nulls: 'custom' }
      ? NullOfAll<[T, ...Operands]>
      : null;

/** `null` if every one of the types may be null. */
type NullOfAll<Types extends readonly unknown[]> = false extends {
  [I in keyof Types]: null extends Types[I] ? true : false;
}[number]
  ? never
  : null;
