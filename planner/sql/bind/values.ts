/** `VALUES`. */
import { describe } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { type ExprNode, newField } from '../../expr/nodes.js';
import { commonDtype } from '../../functions/coercion.js';
import { oneRow, project } from '../../plan/build.js';
import type { Plan } from '../../plan/nodes.js';
import { type Dtype, sameDtype } from '../../types/dtype.js';
import { sqlCast } from '../spelling/cast.js';
import type { Values } from '../syntax/ast.js';
import { atPlace, schemaError } from '../syntax/place.js';
import type { QueryContext } from './context.js';
import { bindRowValue } from './expression.js';
import { unite } from './implicit-casts.js';
import { listOf } from './nested.js';
import { Scope } from './scope.js';
import { unnested } from './unnest.js';

/** One row that holds each column as a list, which is then spread into rows. */
export function bindValues({ rows }: Values, context: QueryContext): Plan {
  const { text } = context;
  const [first] = rows;
  const ragged = rows.find((row) => row.length !== first.length);
  if (ragged) {
    const counts = `the first has ${first.length} and this one ${ragged.length}`;
    throw schemaError(text, ragged[0].at, `The rows of VALUES need the same number of values, but ${counts}.`);
  }
  const names = { scope: Scope.of([]) };
  const columns = first.map(({ at }, i) => {
    const cells = rows.map((row) => bindRowValue(row[i], 'VALUES', names, context));
    const expr = rows.length === 1 ? cells[0] : atPlace(text, at, () => columnAsList(cells));
    return { field: newField(`col${i}`, expr.dtype), expr };
  });
  const plan = project(oneRow(), columns);
  return rows.length === 1
    ? plan
    : unnested(
        plan,
        columns.map(({ field }) => field),
      );
}

function columnAsList(cells: readonly ExprNode[]): ExprNode {
  const widened = (dtype: Dtype, cell: ExprNode): Dtype => {
    const united = unite(dtype, cell.dtype);
    if (united) return united;
    throw new SchemaError(
      `VALUES cannot put ${describe(cell)} under ${describe(cells[0])}. Cast one to suit the other.`,
    );
  };
  const dtype = commonDtype(cells) ?? cells.reduce<Dtype>(widened, 'null');
  return listOf(cells.map((cell) => (sameDtype(cell.dtype, dtype) ? cell : sqlCast(cell, dtype, true))));
}
