/** The static types of single values. `unknown` stands for a value whose dtype is known only when the query runs. */
import type { NumberArray } from '../../../exec/values/kinds.js';
import type { CategoryDtype, ListDtype, MapDtype, StructDtype } from '../../../planner/types/dtype.js';

export declare const valueType: unique symbol;

/** An expression or a series whose values are `T`s. The property is for the compiler only. */
export interface Typed<T> {
  readonly [valueType]: T;
}

/** A JavaScript value that stands for a constant in an expression. */
export type Literal = null | undefined | boolean | number | bigint | string | Date | Uint8Array | readonly Literal[];

/** The JavaScript type that a dtype's values have, null aside. */
export type ValueOf<D> = D extends 'bool'
  ? boolean
  : D extends 'bigint' | 'uint64'
    ? bigint
    : D extends 'string' | 'time'
      ? string
      : D extends 'date' | 'timestamp' | { readonly kind: 'timestamp' }
        ? Date
        : D extends 'binary'
          ? Uint8Array
          : D extends 'null'
            ? null
            : D extends 'object'
              ? unknown
              : NestedValueOf<D>;

type NestedValueOf<D> =
  D extends CategoryDtype<infer Name>
    ? Name
    : D extends ListDtype<infer Item>
      ? (ValueOf<Item> | null)[]
      : D extends StructDtype<infer Fields>
        ? { -readonly [Name in keyof Fields]: ValueOf<Fields[Name]> | null }
        : D extends MapDtype<infer Key, infer Value>
          ? Map<ValueOf<Key>, ValueOf<Value> | null>
          : number;

/** What a JavaScript value comes back as: `undefined` as null, and any array as a plain one. */
export type Stored<T> = unknown extends T ? unknown : StoredMember<T>;

type StoredMember<T> = T extends undefined
  ? null
  : T extends Uint8Array
    ? Uint8Array
    : T extends NumberArray | readonly unknown[]
      ? Stored<T[number]>[]
      : T extends Date | ReadonlyMap<unknown, unknown>
        ? T
        : T extends Record<string, unknown>
          ? { -readonly [Name in keyof T]-?: Stored<T[Name]> }
          : T;

/** `number` for `1`, `string` for `'a'`, and so on. */
export type Widened<T> = T extends number
  ? number
  : T extends string
    ? string
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : Stored<T>;

/** The type of an operand's values, be it an expression, a series or a constant. */
export type OperandValue<Operand> = Operand extends Typed<infer T> ? T : Widened<Operand>;

/** `null` if a `T` may be null, and otherwise nothing. */
export type NullOf<T> = T & null;

/** A `T` that is not null, where an `unknown` stays as it is. */
export type Present<T> = Exclude<T, null | undefined>;

/** What a `T` is handed out as under `ValueOptions`. A `number` may stand for an int64, a decimal or a duration. */
export type HandedOut<T, Options> = [keyof Options] extends [never]
  ? T
  : [T] extends [infer Value]
    ? Converted<Value, Options>
    : never;

type Converted<T, Options> = unknown extends T
  ? unknown
  : T extends number
    ?
        | T
        | IfChosen<Options, 'int64', 'bigint', bigint>
        | IfChosen<Options, 'decimal' | 'temporal', 'string' | 'iso', string>
    : T extends Date
      ? Options extends { readonly temporal: 'iso' }
        ? string
        : Date | IfChosen<Options, 'temporal', 'iso', string>
      : T extends Map<infer Key, infer Value>
        ? Map<HandedOut<Key, Options>, HandedOut<Value, Options>>
        : T extends Uint8Array | string | boolean | bigint | null
          ? T
          : { [Name in keyof T]: HandedOut<T[Name], Options> };

type IfChosen<Options, Name, Choice, Then> = [Options[Name & keyof Options] & Choice] extends [never] ? never : Then;

/** No options at all. */
export type Defaults = Record<never, never>;
