/** The verbs that move values between rows and columns. */
import { SchemaError } from '../errors.js';
import { columnOf, type Field, literal, newField } from '../expr/nodes.js';
import { noRows, project } from '../plan/build.js';
import { type Computed, type ExplodePlan, type Plan, passOn } from '../plan/nodes.js';
import type { ExplodeQuery, Query, UnpivotQuery } from '../plan/query.js';
import { type Dtype, fieldsOf, formatDtype, isKind, itemOf } from '../types/dtype.js';
import { supertype } from '../types/supertype.js';
import { isComparable, isNested, isNumeric } from '../types/traits.js';
import { bindCall, castTo, describe } from './call.js';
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

export function bindUnnest(input: Relation, { columns, separator }: Query & { kind: 'unnest' }): Plan {
  const { scope } = input;
  const chosen = new Set(
    columns ? selectedByAny(columns, scope, 'unnest') : scope.fields.filter(({ dtype }) => isKind(dtype, 'struct')),
  );
  const spread = scope.fields.flatMap((field) =>
    chosen.has(field) ? fieldsAsColumns(field, separator) : passOn(field),
  );
  const names = spread.map(({ field }) => field.name);
  checkDistinct(names, 'unnest', "Pass a separator, such as { separator: '.' }, to put each struct's name first.");
  return project(input.toPlan(), spread);
}

function fieldsAsColumns(struct: Field, separator: string | null): Computed[] {
  const column = columnOf(struct);
  if (!isKind(struct.dtype, 'struct')) {
    const advice = isNested(struct.dtype) ? ' Use explode() for a list or a map.' : '';
    throw new SchemaError(`unnest needs structs, but got ${describe(column)}.${advice}`);
  }
  return fieldsOf(struct.dtype).map(({ name, dtype }) => ({
    field: newField(separator === null ? name : struct.name + separator + name, dtype),
    expr: bindCall('struct.field', [column, literal(name, 'string')]),
  }));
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
