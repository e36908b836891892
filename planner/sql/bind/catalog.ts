import { LimitError, SchemaError } from '../../errors.js';
import { copyPlan } from '../../plan/copy.js';
import type { Plan } from '../../plan/nodes.js';
import { postOrder } from '../../tree.js';
import { NameIndex } from './name-index.js';

/** In a chain of tables that each use the last one twice, the steps double with every link. */
const MOST_COPIED_STEPS = 200_000;

/** A table, or what is wrong with its definition, which matters only if it is used. */
export type Definition = Plan | Error;

/** The tables that a query may name. Those of a `WITH` hide any of the same name outside it. */
export class Catalog {
  readonly #tables = new NameIndex<{ readonly name: string; readonly definition: Definition }>();
  readonly #outer: Catalog | undefined;
  readonly #uses: { readonly plans: Set<Plan>; copiedSteps: number };

  constructor(outer?: Catalog) {
    this.#outer = outer;
    this.#uses = outer ? outer.#uses : { plans: new Set(), copiedSteps: 0 };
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
    if (this.isUsed(definition)) return this.#copy(name, definition);
    this.#uses.plans.add(definition);
    return definition;
  }

  isUsed(plan: Plan): boolean {
    return this.#uses.plans.has(plan);
  }

  #copy(name: string, plan: Plan): Plan {
    this.#uses.copiedSteps += postOrder(plan).length;
    if (this.#uses.copiedSteps <= MOST_COPIED_STEPS) return copyPlan(plan);
    throw new LimitError(
      `The tables that this query uses more than once, such as '${name}', come to over ` +
        `${MOST_COPIED_STEPS.toLocaleString('en-US')} steps when spelt out. Collect one of them first.`,
    );
  }

  names(): string[] {
    return this.#tables.names().concat(this.#outer?.names() ?? []);
  }
}
