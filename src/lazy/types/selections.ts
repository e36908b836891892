/** The ways to say which columns a verb computes, and the row type that each gives. */
import type { Aliased, Expr } from '../expr/core.js';
import type { AllOf, Flat, Untyped, ValueAt } from './rows.js';
import type { OperandValue, Typed } from './values.js';

/** What a verb's callback is given: an expression for each column. */
export type Columns<Row> = { readonly [Column in keyof Row]-?: Expr<Row[Column]> } & ([Row] extends [object]
  ? unknown
  : { readonly [name: string]: Expr });

/** An expression, or a function that makes one from the columns. */
type Computation<Row> = Expr | ((columns: Columns<Row>) => Expr);

/** A condition: an expression, SQL text, or a function that makes an expression from the columns. */
export type Condition<Row> = string | Computation<Row>;

/** A key to sort or join by that is not a name: an expression, or a function that makes some from the columns. */
export type ComputedKey<Row> = Expr | ((columns: Columns<Row>) => Expr | readonly Expr[]);

/** Columns by their new names. A string is SQL, and any other value a constant. */
export interface Definitions<Row> {
  readonly [name: string]: Computation<Row> | string | number | bigint | boolean | Date | null;
}

/** An expression, without the methods that would lend their types to definitions of the same name, such as `mean`. */
type AnyExpr = Typed<unknown> & Pick<Expr, 'over'>;

/** Columns that are computed: expressions, definitions by name, or a function that makes either from the columns. */
export type Outputs<Row> =
  AnyExpr | Definitions<Row> | ((columns: Columns<Row>) => Expr | readonly [Expr] | readonly Expr[] | Definitions<Row>);

/** The columns that the arguments give. There may be any if a name is not known, as that of a bare expression is not. */
export type Selected<Row, Given> = Flat<AllOf<ColumnsOf<Row, Given>>>;

type ColumnsOf<Row, Given> = Given extends string
  ? string extends Given
    ? Untyped
    : { [Column in Given]: ValueAt<Row, Column> }
  : Given extends Typed<infer T>
    ? Given extends Aliased<infer Alias>
      ? string extends Alias
        ? Untyped
        : { [Column in Alias]: T }
      : Untyped
    : Given extends readonly unknown[]
      ? number extends Given['length']
        ? Untyped
        : ColumnsOf<Row, Given[number]>
      : Given extends (columns: never) => infer Returned
        ? ColumnsOf<Row, Returned>
        : string extends keyof Given
          ? Untyped
          : { -readonly [Column in keyof Given]: Defined<Given[Column]> };

type Defined<Definition> = Definition extends string
  ? unknown
  : Definition extends (columns: never) => infer Returned
    ? OperandValue<Returned>
    : OperandValue<Definition>;
