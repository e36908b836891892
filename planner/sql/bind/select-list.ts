/** The items after `SELECT`, and the ways in which other clauses refer to them. */
import { SchemaError } from '../../errors.js';
import type { ExprNode } from '../../expr/nodes.js';
import type { Expression, SelectItem, Star } from '../syntax/ast.js';
import { nameOfColumn } from '../syntax/column-names.js';
import { atPlace, schemaError } from '../syntax/place.js';
import type { TextContext } from './context.js';
import { bindExpression, type Names } from './expression.js';
import { NameIndex } from './name-index.js';
import type { Scope } from './scope.js';
import { expandStar } from './star.js';
import { withWindowsInFull } from './window.js';

/** An expression, and where it stands in the text. */
export interface Placed {
  readonly expr: ExprNode;
  readonly at: number;
}

export interface Item extends Placed {
  readonly name: string;
}

export class SelectList {
  readonly items: Item[] = [];
  readonly #aliases = new NameIndex<Item>();
  readonly #scope: Scope;

  /** An item may use the aliases before it. */
  constructor(items: readonly SelectItem[], scope: Scope, context: TextContext) {
    this.#scope = scope;
    for (const item of items) {
      if (item.kind === 'star') atPlace(context.text, item.at, () => this.#addStar(item, context));
      else this.#addItem(item.expression, item.alias, context);
    }
    if (this.items.length === 0) throw new SchemaError('EXCLUDE leaves no column to select.');
  }

  /** The input's columns and the aliases. Where a name is both, the column wins unless `yields` says that it should not. */
  names(yields: (reference: Expression, column: ExprNode) => boolean = () => false): Names {
    const resolve = (reference: Expression & { path: readonly string[] }, column?: ExprNode): ExprNode | undefined =>
      column && !yields(reference, column) ? undefined : this.aliased(reference.path[0])?.expr;
    return { scope: this.#scope, aliases: { resolve, names: () => this.#aliases.names() } };
  }

  aliased(name: string): Item | undefined {
    return this.#aliases.find(name).at(-1);
  }

  #addStar(star: Star, context: TextContext): void {
    for (const { name, value, isAlias } of expandStar(star, this.#scope, context.text)) {
      const expr = 'dtype' in value ? value : bindExpression(value, this.names(), context);
      const item = { name, expr, at: star.at };
      this.items.push(item);
      if (isAlias) this.#aliases.add(item);
    }
  }

  #addItem(expression: Expression, alias: string | null, context: TextContext): void {
    const expr = bindExpression(expression, this.names(), context);
    const column = expression.kind === 'column' ? this.#scope.find(expression.path) : undefined;
    const item = {
      name: alias ?? column?.name ?? nameOfColumn(withWindowsInFull(expression, context)),
      expr,
      at: expression.at,
    };
    this.items.push(item);
    if (alias !== null) this.#aliases.add(item);
  }
}

/** The result column that a whole number in `GROUP BY` or `ORDER BY` counts to, if the expression is such a number. */
export function atPosition<T>(
  columns: readonly T[],
  expression: Expression,
  clause: string,
  text: string,
): T | undefined {
  if (expression.kind !== 'number' || !/^-?\d+$/.test(expression.text)) return undefined;
  const column = columns[Number(expression.text) - 1];
  if (column !== undefined) return column;
  throw schemaError(
    text,
    expression.at,
    `${clause} ${expression.text} is out of range: the result's columns are 1 to ${columns.length}.`,
  );
}
