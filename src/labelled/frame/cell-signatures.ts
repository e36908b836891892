/** The static types of a frame's element-wise methods, which follow each column through the function. */
import type { FunctionRow } from '../../../planner/functions/row.js';
import type { Accessors, plain } from '../../../planner/functions/table.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Replacements } from '../../lazy/expr/replacing.js';
import type { DeclaredOptions, IsPairwise, OptionsOf, PairOptions, Result } from '../../lazy/expr/signatures.js';
import type { HasRows } from '../../lazy/tabular.js';
import type { Fields, United, ValueAt } from '../../lazy/types/rows.js';
import type {
  Literal,
  NullOf,
  OperandValue,
  Present,
  Stored,
  Typed,
  ValueOf,
  Widened,
} from '../../lazy/types/values.js';
import type { Axis } from '../index/select.js';
import type { Series } from '../series/core.js';
import type { Frame } from './core.js';

/** What meets the cells of a frame: a constant, a series along one axis, or another frame. */
export type CellOperand = Literal | Series | Frame;

export interface AlongOptions {
  /** The labels that a series is matched to: those of the `'columns'`, by default, or of the `'rows'`. */
  readonly axis?: Axis;
}

/** The same columns with values of another type, or null where the old ones may be. */
export type WithCells<Row, T> = [Row] extends [infer Known extends object]
  ? { [Column in keyof Known]: T | NullOf<Known[Column]> }
  : unknown;

/** The same columns, which may also hold a `T`. */
export type OrCells<Row, T> = [Row] extends [infer Known extends object]
  ? { [Column in keyof Known]: Known[Column] | T }
  : unknown;

type CellResults<Fn extends FunctionRow, Row, Operand> = [Row] extends [infer Known extends object]
  ? [Operand] extends [never]
    ? { [Column in keyof Known]: Result<Fn, Known[Column], []> }
    : [Operand] extends [HasRows<infer Other>]
      ? FrameResults<Fn, United<Known | Other>, Other>
      : { [Column in keyof Known]: Result<Fn, Known[Column], [OperandValue<Operand> | UnmatchedIn<Operand>]> }
  : unknown;

type FrameResults<Fn extends FunctionRow, Both, Other> = unknown extends Both
  ? unknown
  : { [Column in keyof Both]: Result<Fn, Both[Column] | null, [ValueAt<Other, Column> | null]> };

type UnmatchedIn<Operand> = Operand extends Typed<unknown> ? null : never;

type CellOptions<Fn> = AlongOptions & DeclaredOptions<Fn> & (IsPairwise<Fn> extends true ? PairOptions : unknown);

type Operands<Params extends readonly unknown[], Operand> =
  | { -readonly [I in keyof Params]: I extends '0' ? Operand : CellOperand }
  | (Params extends readonly [...infer Before, `${string}?`] ? Operands<Before, Operand> : never);

type CellMethod<Fn extends FunctionRow, Row> = Fn['params'] extends readonly []
  ? (...options: OptionsOf<Fn>) => Frame<CellResults<Fn, Row, never>>
  : <Operand extends CellOperand | RegExp = never>(
      ...args:
        | [...Operands<Fn['params'], Operand>, options?: CellOptions<Fn>]
        | (Fn extends { variadic: true } ? Operand[] : never)
    ) => Frame<CellResults<Fn, Row, Operand>>;

type CellMethods<Table, Row> = {
  readonly [Name in keyof Table as Table[Name] extends { method: false } ? never : Exclude<Name, 'fillNull'>]: [
    Table[Name],
    Row,
  ] extends [infer Fn extends FunctionRow, infer Known]
    ? CellMethod<Fn, Known>
    : never;
};

type CellAccessors<Row> = { readonly [Name in keyof Accessors]: CellMethods<Accessors[Name], Row> };

export interface FrameCells<Row> extends CellMethods<typeof plain, Row>, CellAccessors<Row> {
  /** Whether each value is among `values`. A null matches nothing. */
  isIn(values: Iterable<unknown> & object): Frame<WithCells<Row, boolean>>;
  /** Whether each value lies between two others. Both ends count, unless `closed` names the one that does, or `'none'`. */
  isBetween(
    lower: CellOperand,
    upper: CellOperand,
    options?: AlongOptions & { readonly closed?: 'both' | 'left' | 'right' | 'none' },
  ): Frame<WithCells<Row, boolean | null>>;
  /** The values, with each that is a key of `mapping` replaced. The rest stay. */
  replace<New>(mapping: Replacements<New>): Frame<OrCells<Row, Extract<New, null>>>;
  /** What `mapping` has for each value. One that it lacks gives `default`, or without that a `ComputeError`. */
  replaceStrict<New, Default = never>(
    mapping: Replacements<New>,
    options?: { readonly default?: Default },
  ): Frame<WithCells<Row, Widened<New> | OperandValue<Default>>>;
  /** What a JavaScript function returns for each value. It is not called for null. */
  map<Mapped, Value = Present<Fields<Row>[keyof Fields<Row>]>, const D extends Dtype = never>(
    fn: (value: Value) => Mapped,
    options?: D | { readonly dtype?: D },
  ): Frame<WithCells<Row, [D] extends [never] ? Stored<Mapped> : ValueOf<D>>>;
}
