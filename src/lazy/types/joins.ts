/** The options of a join, and the row type that it gives. */
import type { AsofStrategy } from '../../../planner/plan/nodes.js';
import type { AnyName, Argument, Checked, Name } from './names.js';
import type { Flat, Nullable, Without } from './rows.js';
import type { ComputedKey, Condition } from './selections.js';

/** The keys of one side: a name, an expression, or an array of those. */
export type JoinKeys<Row> = Argument<AnyName<Row>, ComputedKey<Row>>;

type ComputedKeys<Row> = ComputedKey<Row> | readonly (Name<Row> | ComputedKey<Row>)[];

/** The names of some keys. An expression may be a plain column, whose name the compiler cannot see. */
export type KeyNames<Keys> = Keys extends string ? Keys : Keys extends readonly (infer Key)[] ? KeyNames<Key> : string;

export interface JoinOptions<Left, Right, On, LeftOn, RightOn, How, Suffix extends string, Coalesce> {
  /** The keys, if both sides call them the same: a name, an expression, or an array of those. */
  readonly on?: Checked<Shared<Left, Right>, On> | ComputedKeys<Shared<Left, Right>>;
  /** The keys on this side, to go with `rightOn`. */
  readonly leftOn?: Checked<Left, LeftOn> | ComputedKeys<Left>;
  /** The keys on the other side, to go with `leftOn`. */
  readonly rightOn?: Checked<Right, RightOn> | ComputedKeys<Right>;
  /**
   * Which rows there are. `'inner'`, the default, gives the pairs; `'left'`, `'right'` and `'full'` add the rows of
   * those sides that have no match. `'semi'` and `'anti'` keep the left rows that have a match, or have none.
   * `'cross'` pairs every row with every other, and takes no keys.
   */
  readonly how?: How;
  /** A further condition on each pair, in the names that the joined columns have. With it, keys may be left out. */
  readonly where?: Argument<Condition<NoInfer<Paired<Left, Right, Suffix>>>>;
  /** What is added to the name of a right column that a left one has too. It is `'_right'` by default. */
  readonly suffix?: Suffix;
  /** Whether the two columns of a key become one. They do by default, except in a full join. */
  readonly coalesce?: Coalesce;
  /** Whether a null key matches a null key. It does not by default. */
  readonly nullsEqual?: boolean;
}

/** The columns that both sides have. */
export type Shared<Left, Right> = unknown extends Left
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

/** The row type of a join. */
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

/** The key that an as-of join searches by: a name or an expression. */
export type AsofKey<Row> = AnyName<Row> | ComputedKey<Row>;

export interface AsofOptions<Left, Right, On, LeftOn, RightOn, By, ByLeft, ByRight, Suffix, Coalesce> {
  /** The key to search by, if both sides call it the same: a name or an expression. */
  readonly on?: Checked<Shared<Left, Right>, On> | ComputedKey<Shared<Left, Right>>;
  /** The key to search by on this side, to go with `rightOn`. */
  readonly leftOn?: Checked<Left, LeftOn> | ComputedKey<Left>;
  /** The key to search by on the other side, to go with `leftOn`. */
  readonly rightOn?: Checked<Right, RightOn> | ComputedKey<Right>;
  /** Keys that must be equal, if both sides call them the same. */
  readonly by?: Checked<Shared<Left, Right>, By> | ComputedKeys<Shared<Left, Right>>;
  /** The keys on this side that must equal `byRight`. */
  readonly byLeft?: Checked<Left, ByLeft> | ComputedKeys<Left>;
  /** The keys on the other side that must equal `byLeft`. */
  readonly byRight?: Checked<Right, ByRight> | ComputedKeys<Right>;
  /**
   * Which row matches. `'backward'`, the default, takes the last at or before the key, and `'forward'` the first at or
   * after it. `'nearest'` takes the last of those that are closest.
   */
  readonly strategy?: AsofStrategy;
  /** How far from the key a match may be: a number, or for times a length such as `'2h'` or a number of milliseconds. */
  readonly tolerance?: number | bigint | string;
  /** Whether a row with the very same key can match. It can by default. */
  readonly allowExactMatches?: boolean;
  /** What is added to the name of a right column that a left one has too. It is `'_right'` by default. */
  readonly suffix?: Suffix;
  /** Whether the right key to search by is left out if it has the left one's name. It is by default. */
  readonly coalesce?: Coalesce;
}

/** The row type of an as-of join. `On` is the name of the searched key, if both sides have the same one. */
export type AsofJoined<Left, Right, On, By, Suffix extends string, Coalesce> = Joined<
  Left,
  Right,
  never,
  By | (Coalesce extends true ? On : never),
  'left',
  Suffix,
  true
>;
