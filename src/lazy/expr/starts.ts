/** The functions that start an expression. */
import { literalOf } from '../../../exec/values/literal.js';
import { SchemaError } from '../../../planner/errors.js';
import { checkDtype, type Dtype } from '../../../planner/types/dtype.js';
import { checkString } from '../arguments.js';
import { nameTerm, textTerm } from '../terms.js';
import type { Stored, ValueOf, Widened } from '../types/values.js';
import { Expr } from './core.js';

/** The column of that name. The compiler takes your word for `T`; a verb's callback gets columns that it can check. */
export function col<T = unknown>(name: string): Expr<T>;
export function col(name: string, ...others: unknown[]): Expr {
  // `names.map(col)` passes a position as well, which is no mistake.
  if (typeof others[0] === 'string') throw new SchemaError('col takes one name. Call it once for each column.');
  return new Expr(nameTerm(checkString('col', 'the name', name)));
}

/** A constant, in the dtype that a column of such values would take. */
export function lit<T>(value: T): Expr<Widened<T>>;
/** A constant of the given dtype. A date, time or decimal may be given as text. */
export function lit<T, const D extends Dtype>(value: T, dtype: D): Expr<ValueOf<D> | Extract<Stored<T>, null>>;
export function lit(value: unknown, dtype?: Dtype): Expr {
  return new Expr(literalOf(value, 'lit', dtype === undefined ? undefined : checkDtype(dtype)));
}

/** The number of rows: of each group in `agg`, and of the frame in `select`. */
export function len(): Expr<number> {
  return new Expr({ kind: 'aggregate', fn: 'len', inputs: [], options: {} });
}

/** An expression written in SQL, such as `'delay / 60'`. It is parsed and checked when the query is. */
export function expr<T = unknown>(text: string): Expr<T> {
  return new Expr(textTerm(checkString('expr', 'the expression', text)));
}
