/** The functions that start an expression. */

import { literalOf } from '../../../exec/values/literal.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkDtype, type Dtype } from '../../../planner/types/dtype.js';
import { checkNames, checkString } from '../arguments.js';
import { nameTerm, textTerm } from '../terms.js';
import type { Stored, ValueOf, Widened } from '../types/values.js';
import { Expr, operandTerm } from './core.js';
import { Selector, selectors } from './selectors.js';

/** Many columns: all of them for `'*'`, those whose names match a pattern, or those that are named, in that order. */
export function col(
  ...columns:
    | [all: '*']
    | [pattern: RegExp]
    | [names: readonly string[]]
    | [first: string, second: string, ...more: string[]]
): Selector;
/** The column of that name. The compiler takes your word for `T`; a verb's callback gets columns that it can check. */
export function col<T = unknown>(name: string): Expr<T>;
export function col(first: unknown, ...others: unknown[]): Expr {
  if (first instanceof RegExp) return selectors.matches(first);
  // `names.map(col)` passes a position as well, which is no second name.
  if (Array.isArray(first) || typeof others[0] === 'string')
    return selectors.byName(checkNames('col', [first, ...others]));
  if (first === '*') return new Selector({ kind: 'star', inputs: [] });
  return new Expr(nameTerm(checkString('col', 'the name', first)));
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

/** Pearson's correlation of two columns, given by name or as expressions. */
export function corr(a: string | Expr, b: string | Expr): Expr<number | null> {
  return new Expr({ kind: 'aggregate', fn: 'corr', inputs: pairOf('corr', a, b), options: {} });
}

/** The covariance of two columns, given by name or as expressions. */
export function cov(a: string | Expr, b: string | Expr, options?: { readonly ddof?: number }): Expr<number | null> {
  return new Expr({ kind: 'aggregate', fn: 'cov', inputs: pairOf('cov', a, b), options: { ...options } });
}

function pairOf(method: string, ...columns: unknown[]): Term[] {
  return columns.map((column) => (typeof column === 'string' ? nameTerm(column) : operandTerm(column, method)));
}
