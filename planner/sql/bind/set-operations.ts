/** `UNION ALL`. */
import { castTo } from '../../bind/call.js';
import { columnOf, newField } from '../../expr/nodes.js';
import { outputOf } from '../../plan/fields.js';
import { type ConcatPlan, type Plan, passOn } from '../../plan/nodes.js';
import { castability } from '../../types/castable.js';
import { type Dtype, formatDtype, sameDtype } from '../../types/dtype.js';
import { supertype } from '../../types/supertype.js';
import { isNumeric } from '../../types/traits.js';
import type { UnionAll } from '../syntax/ast.js';
import { schemaError } from '../syntax/place.js';

/** Columns match by position, and take their names from the first branch. */
export function bindUnionAll({ places }: UnionAll, branches: readonly Plan[], text: string): ConcatPlan {
  const first = outputOf(branches[0]);
  const dtypes = first.map((field) => field.dtype);
  for (const [i, branch] of branches.slice(1).entries()) {
    const fields = outputOf(branch);
    if (fields.length !== first.length) {
      const counts = `${first.length} before it and ${fields.length} after`;
      throw schemaError(text, places[i], `UNION ALL needs the same number of columns on each side, but has ${counts}.`);
    }
    for (const [position, { dtype }] of fields.entries()) {
      const united = unite(dtypes[position], dtype);
      if (!united) {
        const both = `${formatDtype(dtypes[position])} and ${formatDtype(dtype)}`;
        throw schemaError(
          text,
          places[i],
          `UNION ALL cannot put ${both} in the column '${first[position].name}'. Cast one to suit the other.`,
        );
      }
      dtypes[position] = united;
    }
  }

  const inputs = branches.map((branch) => withDtypes(branch, dtypes));
  const columns = first.map(({ name }, i) => ({
    field: newField(name, dtypes[i]),
    from: inputs.map((input) => outputOf(input)[i]),
  }));
  return { kind: 'concat', inputs, columns };
}

/** As in DuckDB, anything gives way to text, and a boolean to a number. */
function unite(a: Dtype, b: Dtype): Dtype | undefined {
  const takes = (wide: Dtype, other: Dtype): boolean =>
    wide === 'string' ? castability(other, wide) !== 'never' : isNumeric(wide) && other === 'bool';
  return supertype(a, b) ?? (takes(a, b) ? a : takes(b, a) ? b : undefined);
}

function withDtypes(plan: Plan, dtypes: readonly Dtype[]): Plan {
  const fields = outputOf(plan);
  if (fields.every(({ dtype }, i) => sameDtype(dtype, dtypes[i]))) return plan;
  const columns = fields.map((field, i) =>
    sameDtype(field.dtype, dtypes[i])
      ? passOn(field)
      : { field: newField(field.name, dtypes[i]), expr: castTo(columnOf(field), dtypes[i]) },
  );
  return { kind: 'project', inputs: [plan], columns };
}
