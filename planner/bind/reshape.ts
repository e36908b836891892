/** The verbs that move values between rows and columns. */
import { SchemaError } from '../errors.js';
import { columnOf, type Field, newField } from '../expr/nodes.js';
import { noRows, project } from '../plan/build.js';
import { type ExplodePlan, type Plan, passOn } from '../plan/nodes.js';
import type { ExplodeQuery, UnpivotQuery } from '../plan/query.js';
import { type Dtype, formatDtype, isKind, itemOf } from '../types/dtype.js';
import { supertype } from '../types/supertype.js';
import { isComparable, isNested, isNumeric } from '../types/traits.js';
import { castTo, describe } from './call.js';
import type { Relation } from './relation.js';
import { checkDistinct } from './scope.js';
import { selectedByAny } from './selectors.js';

export function bindExplode(input: Relation, query: ExplodeQuery): Relation | ExplodePlan {
  const { emptyAsNull, keepNulls } = query;
  const columns = selectedByAny(query.columns, input.scope, 'explode').map((from) => {
    const { name, dtype } = from;
    if (isKind(dtype, 'list') || isKind(dtype, 'map')) return { field: newField(name, itemOf(dtype)), from };
    const advice = isKind(dtype, 'struct') ? 'Use unnest() for a struct.' : 'Make lists first, as with str.split().';
    throw new SchemaError(`explode needs lists, but got ${describe(columnOf(from))}. ${advice}`);
  });
  return columns.length === 0 ? input : { kind: 'explode', inputs: [input.toPlan()], columns, emptyAsNull, keepNulls };
}

export function bindUnpivot(input: Relation, query: UnpivotQuery): Plan {
  const { scope } = input;
  const index = selectedByAny(query.index, scope, 'unpivot');
  const inIndex = new Set(index);
  const on = query.on ? selectedByAny(query.on, scope, 'unpivot') : scope.fields.filter((field) => !inIndex.has(field));
  const variable = newField(query.variableName, 'string');
  const value = newField(query.valueName, stackedDtype(on));
  const output = [...index, variable, value];
  const names = output.map(({ name }) => name);
  checkDistinct(names, 'unpivot', 'Pass another variableName or valueName.');
  if (on.length === 0) return noRows(output);

  const casts = on.map((field) => ({
    field: newField(field.name, value.dtype),
    expr: castTo(columnOf(field), value.dtype),
  }));
  const inputs = [project(input.toPlan(), [...index.map(passOn), ...casts])] as const;
  return { kind: 'unpivot', inputs, index, on: casts.map(({ field }) => field), variable, value };
}

/** The dtype that holds the values of all the columns. As in Polars, booleans give way to numbers, and both to text. */
function stackedDtype(columns: readonly Field[]): Dtype {
  const hasText = columns.some(({ dtype }) => dtype === 'string');
  const hasNumbers = columns.some(({ dtype }) => isNumeric(dtype));
  let stacked: Dtype = 'null';
  for (const column of columns) {
    let { dtype } = column;
    if (hasText && isComparable(dtype) && !isNested(dtype)) dtype = 'string';
    else if (hasNumbers && dtype === 'bool') dtype = 'null';
    const united = supertype(stacked, dtype);
    if (!united) {
      throw new SchemaError(
        `unpivot cannot stack ${describe(columnOf(column))} under values of ${formatDtype(stacked)}. ` +
          "Cast the columns to one dtype, or choose fewer with the option 'on'.",
      );
    }
    stacked = united;
  }
  return stacked;
}
