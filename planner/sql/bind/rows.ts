/** Rows such as `(a, b)`, which compare as structs do. No dtype has fields without names, so a row cannot be a result. */
import { castTo } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import type { ExprNode } from '../../expr/nodes.js';
import { commonDtype } from '../../functions/coercion.js';
import { postOrder } from '../../tree.js';
import type { Expression } from '../syntax/ast.js';
import { unsupported } from '../syntax/place.js';
import { packStruct } from './nested.js';

const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM'];

export function isRow(node: Expression): boolean {
  return node.kind === 'call' && node.name === 'row';
}

/** Checks that the expression does nothing with rows but compare or count them. */
export function checkRows(root: Expression, text: string): void {
  const takesRows = (node: Expression): boolean =>
    node.kind === 'in' ||
    (node.kind === 'operator' && COMPARISONS.includes(node.operator)) ||
    (node.kind === 'call' && node.name === 'count');
  const misplaced = [root, ...postOrder(root).flatMap((node) => (takesRows(node) ? [] : node.inputs))].find(isRow);
  if (misplaced) throw unsupported(text, misplaced.at, "a row as a value; write a struct, such as {'a': a}");
}

/** Rows that are to be compared with each other, as structs whose fields agree in dtype where they can. */
export function packRows(rows: readonly (readonly ExprNode[])[]): ExprNode[] {
  const [first] = rows;
  const ragged = rows.find((row) => row.length !== first.length);
  if (ragged) throw new SchemaError(`A row of ${first.length} values cannot be compared with one of ${ragged.length}.`);
  const dtypes = first.map((_, i) => commonDtype(rows.map((row) => row[i])));
  return rows.map((row) => packStruct(row.map((cell, i) => [`v${i + 1}`, castTo(cell, dtypes[i] ?? cell.dtype)])));
}
