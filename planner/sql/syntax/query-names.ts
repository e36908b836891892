/** A subquery as DuckDB writes it in the name of a result column. */
import { foldUp } from '../../tree.js';
import { commaSeparated } from '../spelling/words.js';
import type { CommonTable, Expression, FromItem, Grouping, Join, Query, QueryBody, Select, SelectItem } from './ast.js';

/** How the parts of a query are written. */
export interface Writers {
  expression(expression: Expression): string;
  name(name: string): string;
}

export class QueryWriter {
  constructor(private readonly write: Writers) {}

  query({ with: tables, body, orderBy, limit, offset }: Query): string {
    const { expression } = this.write;
    const keys =
      'all' in orderBy
        ? [`COLUMNS(*)${orderBy.all.words}`]
        : orderBy.map((item) => expression(item.expression) + item.words);
    return [
      listed('WITH ', tables.map(this.#commonTable)),
      this.#body(body),
      listed(' ORDER BY ', keys),
      this.#clause('LIMIT', limit),
      this.#clause('OFFSET', offset),
    ].join('');
  }

  readonly #commonTable = ({ name, columns, query }: CommonTable): string => {
    const names = columns.map((column) => this.write.name(column.name));
    return `${this.write.name(name)}${listed(' (', names, ')')} AS (${this.query(query)})`;
  };

  #body(body: QueryBody): string {
    switch (body.kind) {
      case 'query':
        return this.query(body);
      case 'select':
        return this.#select(body);
      case 'values': {
        const rows = body.rows.map((row) => `(${commaSeparated(row.map(this.write.expression))})`);
        return `SELECT * FROM (VALUES ${commaSeparated(rows)}) AS valueslist`;
      }
      case 'setOperations':
        return body.steps.reduce(
          (left, { operator, all, byName, operand }) =>
            `(${left}) ${operator}${all ? ' ALL' : ''}${byName ? ' BY NAME' : ''} (${this.#body(operand)})`,
          this.#body(body.first),
        );
    }
  }

  #select({ distinct, distinctOn, items, from, where, groupBy, having, qualify }: Select): string {
    return [
      distinct ? 'SELECT DISTINCT ' : 'SELECT ',
      listed('ON (', distinctOn.map(this.write.expression), ') '),
      commaSeparated(items.map(this.#item)),
      from ? ` FROM ${foldUp(from, this.#from)}` : '',
      this.#clause('WHERE', where),
      listed(' GROUP BY ', groupBy === 'all' ? ['ALL'] : (groupBy ?? []).map(this.#grouping)),
      this.#clause('HAVING', having),
      this.#clause('QUALIFY', qualify),
    ].join('');
  }

  #clause(word: string, expression: Expression | null): string {
    return expression ? ` ${word} ${this.write.expression(expression)}` : '';
  }

  readonly #item = (item: SelectItem): string => {
    const { expression, name } = this.write;
    const named = (value: Expression, alias: string | null): string =>
      alias === null ? expression(value) : `${expression(value)} AS ${name(alias)}`;
    if (item.kind === 'item') return named(item.expression, item.alias);
    const replaced = item.replace.map((column) => named(column.expression, column.name));
    const renamed = item.rename.map(({ column, name }) => named(column, name));
    return [
      item.table === null ? '*' : `${name(item.table)}.*`,
      listed(' EXCLUDE (', item.exclude.map(expression), ')'),
      listed(' REPLACE (', replaced, ')'),
      listed(' RENAME (', renamed, ')'),
    ].join('');
  };

  readonly #grouping = (grouping: Grouping): string => {
    if (grouping.kind !== 'list') {
      const word = grouping.kind === 'sets' ? 'GROUPING SETS' : grouping.kind.toUpperCase();
      return `${word} (${commaSeparated(grouping.parts.map(this.#grouping))})`;
    }
    const keys = grouping.expressions.map(this.write.expression);
    return keys.length === 1 ? keys[0] : `(${commaSeparated(keys)})`;
  };

  readonly #from = (item: FromItem, [left, right]: string[]): string => {
    const { expression, name } = this.write;
    switch (item.kind) {
      case 'table':
        return name(item.name);
      case 'function':
        return expression(item.call);
      case 'derived':
        return `(${this.query(item.query)})`;
      case 'aliased':
        return `${left} AS ${name(item.name)}${listed('(', item.columns.map(name), ')')}`;
      case 'join':
        return this.#join(item, left, right);
    }
  };

  #join({ how, asof, on, using }: Join, left: string, right: string): string {
    if (using === 'positional') return `${left} POSITIONAL JOIN ${right}`;
    const joined = `${asof ? 'ASOF ' : ''}${how.toUpperCase()} JOIN ${right}`;
    if (using === 'natural') return `${left} NATURAL ${joined}`;
    if (on) return `${left} ${joined} ON (${this.write.expression(on)})`;
    const names = using.map(({ name }) => this.write.name(name));
    return names.length > 0 ? `${left} ${joined} USING (${commaSeparated(names)})` : `${left} , ${right}`;
  }
}

/** The parts between commas, or nothing at all if there are none. */
function listed(opening: string, parts: readonly string[], closing = ''): string {
  return parts.length === 0 ? '' : opening + commaSeparated(parts) + closing;
}
