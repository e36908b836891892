/** `WITH`. */
import { LazuliError } from '../../errors.js';
import { columnOf, newField } from '../../expr/nodes.js';
import { project } from '../../plan/build.js';
import { outputOf } from '../../plan/fields.js';
import type { Plan } from '../../plan/nodes.js';
import { distinctNames } from '../../types/names.js';
import type { CommonTable } from '../syntax/ast.js';
import { schemaError } from '../syntax/place.js';
import { Catalog, type Definition } from './catalog.js';
import type { QueryContext } from './context.js';

/** The context in which the tables can be named. Each of them can name those before it. */
export function withCommonTables(tables: readonly CommonTable[], outer: QueryContext): QueryContext {
  if (tables.length === 0) return outer;
  const context = { ...outer, catalog: new Catalog(outer.catalog) };
  const names = new Set<string>();
  for (const table of tables) {
    const folded = table.name.toLowerCase();
    if (names.has(folded)) throw schemaError(outer.text, table.at, `WITH defines '${table.name}' twice.`);
    names.add(folded);
    context.catalog.define(table.name, definitionOf(table, context));
  }
  return context;
}

function definitionOf(table: CommonTable, context: QueryContext): Definition {
  try {
    return withColumnNames(context.bindQuery(table.query, context), table);
  } catch (error) {
    if (error instanceof LazuliError) return error;
    throw error;
  }
}

/** As in DuckDB, names beyond the last column are ignored. */
function withColumnNames(plan: Plan, { columns }: CommonTable): Plan {
  const fields = outputOf(plan);
  const names = distinctNames(fields.map(({ name }, i) => columns[i]?.name ?? name));
  return project(
    plan,
    fields.map((field, i) => ({ field: newField(names[i], field.dtype), expr: columnOf(field) })),
  );
}
