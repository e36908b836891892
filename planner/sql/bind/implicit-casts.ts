/** The casts that DuckDB adds by itself, and fluent calls do not. */

import { paramsOf } from '../../bind/call.js';
import type { ExprNode } from '../../expr/nodes.js';
import type { FunctionRow } from '../../functions/row.js';
import { castability } from '../../types/castable.js';
import { type Dtype, isKind } from '../../types/dtype.js';
import { supertype } from '../../types/supertype.js';
import { isNumeric } from '../../types/traits.js';
import { sqlCast } from '../spelling/cast.js';

/** The dtype of a column that two queries fill. Anything gives way to text, and a boolean to a number. */
export function unite(a: Dtype, b: Dtype): Dtype | undefined {
  const takes = (wide: Dtype, other: Dtype): boolean =>
    wide === 'string' ? castability(other, wide) !== 'never' : isNumeric(wide) && other === 'bool';
  return supertype(a, b) ?? (takes(a, b) ? a : takes(b, a) ? b : undefined);
}

/** The values, of which each boolean is 0 or 1 if there is a number among them. */
export function booleansAsNumbers(values: readonly ExprNode[]): readonly ExprNode[] {
  if (!values.some(({ dtype }) => isNumeric(dtype))) return values;
  return values.map((value) => (value.dtype === 'bool' ? sqlCast(value, 'int8', true) : value));
}

/**
 * One side of an equality, which is cast if it is text and the other is not. Constant text is left to the
 * comparison, which picks a dtype that loses none of it.
 */
export function equatedWith(side: ExprNode, other: Dtype): ExprNode {
  const isText = (dtype: Dtype): boolean => dtype === 'string' || isKind(dtype, 'category');
  const yields = isText(side.dtype) && !isText(other) && other !== 'null' && castability(side.dtype, other) !== 'never';
  return yields && side.kind !== 'literal' ? sqlCast(side, other, true) : side;
}

const TEXT_READ_AS: Readonly<Record<string, Dtype>> = { integer: 'int64', float: 'float64', bool: 'bool' };

/** The arguments of a function, as it can take them: constant text may spell a number, and a boolean stand for one. */
export function suitedTo(row: FunctionRow, args: readonly ExprNode[]): readonly ExprNode[] {
  const params = paramsOf(row).map((param) => param.replace('?', ''));
  if (row.variadic && params.every((param) => param === 'common' || param === 'ordered'))
    return booleansAsNumbers(args);
  return args.map((arg, i) => {
    const to = arg.kind === 'literal' && arg.dtype === 'string' ? TEXT_READ_AS[params[i]] : undefined;
    const cast = to && sqlCast(arg, to, true);
    return cast?.kind === 'literal' ? cast : arg;
  });
}
