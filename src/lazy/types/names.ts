/**
 * How the compiler checks the names of columns. A parameter's constraint lets any string through, and its type then
 * turns away a literal that is no column, with a sentence. A string that is not a literal is checked at run time.
 */
import type { Expr } from '../expr/core.js';
import type { Misuse } from './misuse.js';

/** The names of a row's columns. */
export type Name<Row> = (keyof Row & string) | ([Row] extends [object] ? never : string);

/** Any string, with the names of the columns offered as completions. */
export type AnyName<Row> = Name<Row> | (string & {});

/** A name or something else, or an array of those. */
export type Argument<Names, Other = never> = Names | Other | readonly (Names | Other)[];

/** The names in an argument. */
export type NamesIn<Given> = Given extends readonly (infer Item)[] ? Extract<Item, string> : Extract<Given, string>;

/** Columns that are chosen and not computed: by name, by a pattern or a selector, or by an array of those. */
export type Choice<Row> = Argument<AnyName<Row>, Expr | RegExp>;

/** Any number of choices, and then perhaps options. */
export type Choices<Row, Options> = readonly Choice<Row>[] | readonly [...Choice<Row>[], Options | undefined];

/** The names that some choices stand for. Those of a pattern or a selector could be any. */
export type Chosen<Given> = Given extends readonly (infer Item)[]
  ? Chosen<Item>
  : Given extends Expr | RegExp
    ? string
    : Extract<Given, string>;

/** The constraint on an object whose keys must be columns. */
export type ByColumn<Row, Given, Value> = {
  readonly [Column in keyof Given]: [Unlisted<Row, Column>] extends [never] ? Value : Unlisted<Row, Column>;
};

/** A complaint for each literal that is not a column of `Row`. */
export type Unlisted<Row, Names> = Names extends string
  ? string extends Names
    ? never
    : Names extends Name<Row>
      ? never
      : Misuse<`There is no column '${Names}'.`>
  : never;

/** The type of a parameter whose names must be columns. `Other` is what it takes beside names. */
export type Checked<Row, Given, Other = never> = [Unlisted<Row, NamesIn<Given>>] extends [never]
  ? Given
  : Argument<Name<Row> | Unlisted<Row, NamesIn<Given>>, Other>;

/** The same for a rest parameter. */
export type AllChecked<Row, Given extends readonly unknown[], Other = never> = [
  Unlisted<Row, NamesIn<Given[number]>>,
] extends [never]
  ? Given
  : Argument<Name<Row> | Unlisted<Row, NamesIn<Given[number]>>, Other>[];
