import { SchemaError } from '../errors.js';
import { columnOf, literal, newField } from '../expr/nodes.js';
import { project } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { type Dtype, formatDtype, sameDtype } from '../types/dtype.js';
import { supertype } from '../types/supertype.js';
import { castTo } from './call.js';

/** Stacks the inputs, matching columns by name. Each column takes the dtype that holds all its parts. */
export function bindConcat(inputs: readonly Plan[], how: 'vertical' | 'diagonal'): Plan {
  if (inputs.length === 0) throw new SchemaError('concat: there is nothing to stack. Give at least one frame.');
  if (inputs.length === 1) return inputs[0];
  const dtypes = unitedDtypes(inputs);
  const parts = inputs.map((input, position) => {
    const byName = new Map(outputOf(input).map((field) => [field.name, field]));
    let fits = true;
    const columns = [...dtypes].map(([name, dtype]): Computed => {
      const field = byName.get(name);
      if (field && sameDtype(field.dtype, dtype)) return passOn(field);
      if (!field && how === 'vertical') {
        throw new SchemaError(
          `concat: frame ${position + 1} has no column '${name}'. Pass { how: 'diagonal' } to fill it with nulls.`,
        );
      }
      fits = false;
      return { field: newField(name, dtype), expr: field ? castTo(columnOf(field), dtype) : literal(null, dtype) };
    });
    return { plan: fits ? input : project(input, columns), columns };
  });

  const columns = [...dtypes].map(([name, dtype], i) => ({
    field: newField(name, dtype),
    from: parts.map((part) => part.columns[i].field),
  }));
  return { kind: 'concat', inputs: parts.map((part) => part.plan), columns };
}

function unitedDtypes(inputs: readonly Plan[]): Map<string, Dtype> {
  const dtypes = new Map<string, Dtype>();
  for (const [position, input] of inputs.entries()) {
    for (const { name, dtype } of outputOf(input)) {
      const earlier = dtypes.get(name) ?? 'null';
      const united = supertype(earlier, dtype);
      if (!united) {
        throw new SchemaError(
          `concat: the column '${name}' is ${formatDtype(dtype)} in frame ${position + 1}, ` +
            `but ${formatDtype(earlier)} before it. Cast one to suit the other.`,
        );
      }
      dtypes.set(name, united);
    }
  }
  return dtypes;
}
