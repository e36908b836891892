import { SchemaError } from '../../errors.js';
import { columnOf, type ExprNode, type Field } from '../../expr/nodes.js';
import { suggest } from '../../suggest.js';
import { quoteName } from '../spelling/words.js';
import { NameIndex } from './name-index.js';

export interface ScopeColumn {
  readonly name: string;
  /** The name or alias of its table, if that has one. */
  readonly table: string | null;
  /** A column of the plan or, for the key of a full join with `USING`, whichever of two is not null. */
  readonly expr: ExprNode;
  /** Whether `USING` merged it into another, so that it is reached only through its table. */
  readonly merged: boolean;
}

/** The columns that a clause can name. */
export class Scope {
  readonly columns: readonly ScopeColumn[];
  #index: NameIndex<ScopeColumn> | undefined;

  constructor(columns: readonly ScopeColumn[]) {
    this.columns = columns;
  }

  static of(fields: readonly Field[], table: string | null = null): Scope {
    return new Scope(fields.map((field) => ({ name: field.name, table, expr: columnOf(field), merged: false })));
  }

  /** The column that `name` or `table.name` means, if any. */
  find(path: readonly string[]): ScopeColumn | undefined {
    const name = path[path.length - 1];
    const table = path.slice(0, -1).join('.').toLowerCase();
    this.#index ??= new NameIndex(this.columns);
    const matches = this.#index.find(name, (column) =>
      path.length === 1 ? !column.merged : column.table?.toLowerCase() === table,
    );
    if (matches.length > 1) throw ambiguous(path.join('.'), matches);
    return matches[0];
  }

  /** Like `find`, but an unknown name is an error, which may suggest one of `otherNames` too. */
  get(path: readonly string[], otherNames: () => string[] = () => []): ScopeColumn {
    const column = this.find(path);
    if (column) return column;
    const name = path[path.length - 1];
    const candidates = this.star(path.length > 1 ? path.slice(0, -1).join('.') : null).map(
      (candidate) => candidate.name,
    );
    const advice = suggest(name, path.length > 1 ? candidates : candidates.concat(otherNames()), 'columns');
    throw new SchemaError(`Unknown column '${path.join('.')}'. ${advice}`);
  }

  /** The columns that `*` or `table.*` stands for. */
  star(table: string | null): ScopeColumn[] {
    if (table === null) return this.columns.filter((column) => !column.merged);
    const columns = this.columns.filter((column) => column.table?.toLowerCase() === table.toLowerCase());
    if (columns.length > 0) return columns;
    const tables = new Set(this.columns.flatMap((column) => column.table ?? []));
    throw new SchemaError(`Unknown table '${table}'. ${suggest(table, [...tables], 'tables here')}`);
  }
}

function ambiguous(written: string, matches: readonly ScopeColumn[]): SchemaError {
  const spellings = new Set(
    matches.map(({ table, name }) => (table === null ? quoteName(name) : `${quoteName(table)}.${quoteName(name)}`)),
  );
  const advice =
    spellings.size > 1 ? `Write ${[...spellings].slice(0, 4).join(' or ')}.` : 'Give each table an alias of its own.';
  return new SchemaError(`The column name '${written}' is ambiguous. ${advice}`);
}
