/** `WITH` and `WITH RECURSIVE`. */
import { checkComparable } from '../../bind/call.js';
import { LazuliError } from '../../errors.js';
import { columnOf, type Field, newField } from '../../expr/nodes.js';
import { project } from '../../plan/build.js';
import { outputOf } from '../../plan/fields.js';
import type { Plan } from '../../plan/nodes.js';
import { distinctNames } from '../../types/names.js';
import { type CommonTable, hasClauses, queryOf } from '../syntax/ast.js';
import { atPlace, schemaError } from '../syntax/place.js';
import { Catalog, type Definition } from './catalog.js';
import type { QueryContext } from './context.js';
import { bindSetOperations, checkWidths, withDtypes } from './set-operations.js';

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
    const plan = table.recursive ? bindRecursive(table, context) : context.bindQuery(table.query, context);
    return withColumnNames(plan, table);
  } catch (error) {
    if (error instanceof LazuliError) return error;
    throw error;
  }
}

/** The last operand of a `UNION` is the step, and may read the table. What comes before it is the start, and sets the dtypes. */
function bindRecursive(table: CommonTable, outer: QueryContext): Plan {
  const { name, at, query } = table;
  const { body } = query;
  const last = body.kind === 'setOperations' ? body.steps.at(-1) : undefined;
  if (body.kind !== 'setOperations' || last?.operator !== 'UNION') return outer.bindQuery(query, outer);
  if (last.byName || hasClauses({ ...query, with: [] })) {
    throw schemaError(outer.text, at, `The recursive query '${name}' cannot have BY NAME, ORDER BY, LIMIT or OFFSET.`);
  }

  const context = withCommonTables(query.with, outer);
  const start = context.bindQuery(queryOf({ ...body, steps: body.steps.slice(0, -1) }), context);
  const newFields = (): Field[] =>
    outputOf(start).map((field) => newField(field.name, field.dtype === 'null' ? 'int32' : field.dtype));
  const loop = { name };
  const lastRound = withColumnNames({ kind: 'lastRound', inputs: [], loop, fields: newFields() }, table);
  const catalog = new Catalog(context.catalog);
  catalog.define(name, lastRound);
  const step = context.bindQuery(queryOf(last.operand), { ...context, catalog });
  if (!catalog.isUsed(lastRound)) return bindSetOperations([last], [start, step], outer.text);

  const fields = newFields();
  checkWidths(last, fields, outputOf(step), outer.text);
  return atPlace(outer.text, last.at, () => {
    if (!last.all) for (const field of fields) checkComparable(columnOf(field), 'UNION');
    const dtypes = fields.map(({ dtype }) => dtype);
    const inputs = [withDtypes(start, dtypes), withDtypes(step, dtypes)] as const;
    return { kind: 'recursive', inputs, loop, fields, distinct: !last.all };
  });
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
