/** `*`, with `EXCLUDE`, `REPLACE` and `RENAME`. */
import { SchemaError } from '../../errors.js';
import type { ExprNode } from '../../expr/nodes.js';
import { suggest } from '../../suggest.js';
import { isKind } from '../../types/dtype.js';
import type { Expression, Star } from '../syntax/ast.js';
import { schemaError } from '../syntax/place.js';
import { NameIndex } from './name-index.js';
import type { Scope, ScopeColumn } from './scope.js';
import { spreadStruct } from './unnest.js';

export interface StarColumn {
  readonly name: string;
  /** The column itself, or what is to replace it. */
  readonly value: ExprNode | Expression;
  /** Whether the star gave it its name, which other clauses may then use. */
  readonly isAlias: boolean;
}

export function expandStar({ table, exclude, replace, rename }: Star, scope: Scope, text: string): StarColumn[] {
  const columns = fieldsNamedBy(table, scope) ?? scope.star(table);
  if (columns.length === 0) throw new SchemaError('* needs a FROM clause with at least one column.');
  const index = new NameIndex(columns);
  const tables = [...new Set(columns.map((column) => column.table?.toLowerCase()))];
  const changes = new Map<ScopeColumn, StarColumn | null>();

  /** A bare name means the column of that name in every table. */
  const change = (
    clause: string,
    path: readonly string[],
    at: number,
    to: (old: ScopeColumn) => StarColumn | null,
  ): void => {
    const [name, owner] = [path[path.length - 1], path.slice(0, -1).join('.').toLowerCase()];
    const matches = (owner === '' ? tables : [owner]).flatMap((one) =>
      index.find(name, (column) => column.table?.toLowerCase() === one),
    );
    if (matches.length === 0) {
      throw schemaError(
        text,
        at,
        `${clause}: * has no column '${path.join('.')}'. ${suggest(name, index.names(), 'columns')}`,
      );
    }
    for (const column of matches) {
      if (changes.has(column)) throw schemaError(text, at, `${clause}: the column '${name}' is listed already.`);
      changes.set(column, to(column));
    }
  };
  for (const { path, at } of exclude) change('EXCLUDE', path, at, () => null);
  for (const { name, at, expression } of replace)
    change('REPLACE', [name], at, () => ({ name, value: expression, isAlias: true }));
  for (const { column, name } of rename)
    change('RENAME', column.path, column.at, ({ expr }) => ({ name, value: expr, isAlias: true }));

  return columns.flatMap((column) =>
    changes.has(column) ? (changes.get(column) ?? []) : { name: column.name, value: column.expr, isAlias: false },
  );
}

/** `name.*` stands for the fields of a struct, if no table has that name. */
function fieldsNamedBy(name: string | null, scope: Scope): ScopeColumn[] | undefined {
  if (name === null || scope.columns.some(({ table }) => table?.toLowerCase() === name.toLowerCase())) return undefined;
  const owner = scope.find([name])?.expr;
  if (!owner || !isKind(owner.dtype, 'struct')) return undefined;
  return spreadStruct(name, owner, false).map((field) => ({ ...field, table: name, merged: false }));
}
