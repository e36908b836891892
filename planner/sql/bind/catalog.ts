import { SchemaError } from '../../errors.js';
import { copyPlan } from '../../plan/copy.js';
import type { Plan } from '../../plan/nodes.js';
import { NameIndex } from './name-index.js';

/** A table, or what is wrong with its definition, which matters only if it is used. */
export type Definition = Plan | Error;

/** The tables that a query may name. Those of a `WITH` hide any of the same name outside it. */
export class Catalog {
  readonly #tables = new NameIndex<{ readonly name: string; readonly definition: Definition }>();
  readonly #outer: Catalog | undefined;
  readonly #used: Set<Plan>;

  constructor(outer?: Catalog) {
    this.#outer = outer;
    this.#used = outer ? outer.#used : new Set();
  }

  define(name: string, definition: Definition): void {
    this.#tables.add({ name, definition });
  }

  /** The plan of a table, if there is one by that name. Each use gets column ids of its own. */
  use(name: string): Plan | undefined {
    const matches = this.#tables.find(name);
    if (matches.length === 0) return this.#outer?.use(name);
    if (matches.length > 1) {
      throw new SchemaError(
        `The table name '${name}' could mean ${matches.map((match) => `'${match.name}'`).join(' or ')}. Spell it exactly.`,
      );
    }
    const [{ definition }] = matches;
    if (definition instanceof Error) throw definition;
    if (this.#used.has(definition)) return copyPlan(definition);
    this.#used.add(definition);
    return definition;
  }

  isUsed(plan: Plan): boolean {
    return this.#used.has(plan);
  }

  names(): string[] {
    return this.#tables.names().concat(this.#outer?.names() ?? []);
  }
}
