/** The options of a join, and the row type that it gives. */
import type { Flat, Name, Nullable, Without } from './rows.js';
import type { Condition, Keys } from './selections.js';

export interface JoinOptions<Left, Right, On, LeftOn, RightOn, How, Suffix extends string, Coalesce> {
  /** The keys, if both sides call them the same: a name, an expression, or an array of those. */
  readonly on?: Keys<Shared<Left, Right>, On>;
  /** The keys on this side, to go with `rightOn`. */
  readonly leftOn?: Keys<Left, LeftOn>;
  /** The keys on the other side, to go with `leftOn`. */
  readonly rightOn?: Keys<Right, RightOn>;
  /**
   * Which rows there are. `'inner'`, the default, gives the pairs; `'left'`, `'right'` and `'full'` add the rows of
   * those sides that have no match. `'semi'` and `'anti'` keep the left rows that have a match, or have none.
   * `'cross'` pairs every row with every other, and takes no keys.
   */
  readonly how?: How;
  /** A further condition on each pair, in the names that the joined columns have. With it, keys may be left out. */
  readonly where?:
    | Condition<NoInfer<Paired<Left, Right, Suffix>>>
    | readonly Condition<NoInfer<Paired<Left, Right, Suffix>>>[];
  /** What is added to the name of a right column that a left one has too. It is `'_right'` by default. */
  readonly suffix?: Suffix;
  /** Whether the two columns of a key become one. They do by default, except in a full join. */
  readonly coalesce?: Coalesce;
  /** Whether a null key matches a null key. It does not by default. */
  readonly nullsEqual?: boolean;
}

/** The columns that both sides have. */
type Shared<Left, Right> = unknown extends Left
  ? Right
  : unknown extends Right
    ? Left
    : { [Column in keyof Left & keyof Right]: Left[Column] };

/** Whether every column of a row type is named. */
type IsClosed<Row> = string extends Name<Row> ? false : true;

/** The left columns and then the right ones, which take the suffix where their name is taken. */
type Paired<Left, Right, Suffix extends string> = [IsClosed<Left>, IsClosed<Right>] extends [true, true]
  ? string extends Suffix
    ? unknown
    : Flat<
        Left & {
          [Column in keyof Right as Column extends keyof Left ? `${Column & string}${Suffix}` : Column]: Right[Column];
        }
      >
  : unknown extends Left
    ? unknown
    : Flat<Left & Record<string, unknown>>;

/** The row type of a join. Only keys that are given by name are known to become one column. */
export type Joined<Left, Right, LeftKeys, RightKeys, How, Suffix extends string, Coalesce> = How extends 'semi' | 'anti'
  ? Left
  : unknown extends Left
    ? unknown
    : How extends 'cross'
      ? Paired<Left, Right, Suffix>
      : Coalesce extends true
        ? How extends 'right'
          ? Sides<Without<Left, LeftKeys>, Right, How, Suffix>
          : Sides<Left, Without<Right, RightKeys>, How, Suffix>
        : Sides<Left, Right, How, Suffix>;

/** The side that may have no match can be null. */
type Sides<Left, Right, How, Suffix extends string> = Paired<
  How extends 'right' | 'full' ? Nullable<Left> : Left,
  How extends 'left' | 'full' ? Nullable<Right> : Right,
  Suffix
>;
