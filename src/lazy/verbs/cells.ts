import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { type Dtype, isKind, kindOf, type Schema, SIMPLE_DTYPES, TIME_UNITS } from '../../../planner/types/dtype.js';
import { isMoment, isNumeric } from '../../../planner/types/traits.js';
import { showTerm } from '../../display/query.js';
import { splitOptions } from '../arguments.js';
import { Expr, operandTerm } from '../expr/core.js';
import { columnsWhere, selectorNodes, selectors } from '../expr/selectors.js';
import type { FrameKind, Frames, Tabular, WithAxis } from '../tabular.js';
import { callTerm, nameTerm } from '../terms.js';
import type { Cast, CastAll, Filled, FilledAll, WithoutNulls } from '../types/cells.js';
import type { AllChecked, ByColumn, Choices } from '../types/names.js';
import type { Literal } from '../types/values.js';

export interface DropNullsOptions {
  /** Whether a row goes if `'any'` of the columns is null, which is the default, or only if `'all'` are. */
  readonly how?: 'any' | 'all';
}

export const DROP_OPTIONS = { how: oneOf('any', 'all') };

/** The verbs that treat the values of many columns alike. */
export class CellVerbs<Row, Kind extends FrameKind> {
  /** With `{ axis: 'columns' }`, the columns of a `Frame` that have no null. */
  dropNulls(options: WithAxis<DropNullsOptions, Kind>): Frames<unknown>[Kind];
  /** The rows that have no null in the given columns, or in any if none is given. NaN is not null. */
  dropNulls<const Given extends Choices<Row, DropNullsOptions>>(
    ...columnsAndOptions: AllChecked<Row, Given, Expr | RegExp | DropNullsOptions | undefined>
  ): Frames<WithoutNulls<Row, Given[number]>>[Kind];
  dropNulls(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [columns, options] = splitOptions(args);
    const subset = columns.length > 0 ? selectorNodes('dropNulls', columns) : null;
    const { how } = resolveOptions(DROP_OPTIONS, options, 'dropNulls');
    return this.follow({ kind: 'dropNulls', inputs: [this.query], subset, how });
  }

  /**
   * The frame with nulls replaced. A constant fills the columns of its own kind, so 0 fills numbers and leaves strings.
   * An expression fills every column.
   */
  fillNull<Value extends NonNullable<Literal> | Expr>(value: Value): Frames<FilledAll<Row, Value>>[Kind];
  /** The frame with the nulls of each named column replaced by a constant or an expression. */
  fillNull<const Values extends ByColumn<Row, Values, Literal | Expr>>(
    values: Values,
  ): Frames<Filled<Row, Values>>[Kind];
  fillNull(this: Tabular<Row, Kind>, given: unknown): unknown {
    const filled = (column: Term, value: Term): Term => callTerm('fillNull', [column, value]);
    const everywhere = (value: Term): Term => filled(columnsFilledBy(value), value);
    const terms = isPlainObject(given)
      ? Object.entries(given).map(([name, value]) => filled(nameTerm(name), operandTerm(value, `fillNull: '${name}'`)))
      : [everywhere(operandTerm(given, 'fillNull'))];
    return this.follow({ kind: 'withColumns', inputs: [this.query], terms });
  }

  /** The frame with every column in one dtype. A value that does not fit is an error, or null under `{ strict: false }`. */
  cast<const D extends Dtype, Strict extends boolean = true>(
    dtype: D,
    options?: { readonly strict?: Strict },
  ): Frames<CastAll<Row, D, Strict>>[Kind];
  /** The frame with the named columns in other dtypes. */
  cast<const Dtypes extends ByColumn<Row, Dtypes, Dtype>, Strict extends boolean = true>(
    dtypes: Dtypes,
    options?: { readonly strict?: Strict },
  ): Frames<Cast<Row, Dtypes, Strict>>[Kind];
  cast(this: Tabular<Row, Kind>, given: unknown, options?: { readonly strict?: boolean }): unknown {
    const casts = isSchema(given)
      ? Object.entries(given).map(([name, dtype]) => new Expr(nameTerm(name)).cast(dtype, options))
      : [selectors.all().cast(given as Dtype, options)];
    return this.follow({ kind: 'withColumns', inputs: [this.query], terms: casts.map(({ term }) => term) });
  }
}

function columnsFilledBy(value: Term): Term {
  if (value.kind !== 'literal') return selectors.all().term;
  if (value.value === null)
    throw new SchemaError("fillNull needs a value to fill with, such as 0 or { name: 'none' }.");
  return columnsWhere(`<columns like ${showTerm(value)}>`, ({ dtype }) => suits(value, dtype)).term;
}

/** Whether a constant is of the kind that fills a column of that dtype. */
export function suits({ value, dtype: own }: LiteralNode, dtype: Dtype): boolean {
  if (dtype === 'null') return true;
  if (isKind(dtype, 'category')) return dtype.categories.includes(value as string);
  return isNumeric(own) ? isNumeric(dtype) : isMoment(own) ? isMoment(dtype) : kindOf(own) === kindOf(dtype);
}

/** Tells dtypes by name from one dtype, though a column may be called 'kind'. */
function isSchema(given: unknown): given is Schema {
  if (!isPlainObject(given)) return false;
  if (typeof given.kind !== 'string') return true;
  const isAmong = (words: readonly unknown[], word: unknown): boolean => words.includes(word);
  return isAmong(SIMPLE_DTYPES, given.kind) && !isAmong(TIME_UNITS, given.unit);
}
