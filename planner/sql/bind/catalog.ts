import { SchemaError } from '../../errors.js';
import { copyPlan } from '../../plan/copy.js';
import type { Plan } from '../../plan/nodes.js';
import { NameIndex } from './name-index.js';

/** The tables that a query may name. */
export class Catalog {
  readonly #tables: NameIndex<{ readonly name: string; readonly plan: Plan }>;
  readonly #used = new Set<Plan>();

  constructor(names: readonly string[], plans: readonly Plan[]) {
    this.#tables = new NameIndex(names.map((name, i) => ({ name, plan: plans[i] })));
  }

  /** The plan of a table, if there is one by that name. Each use gets column ids of its own. */
  use(name: string): Plan | undefined {
    const matches = this.#tables.find(name);
    if (matches.length === 0) return undefined;
    if (matches.length > 1) {
      throw new SchemaError(
        `The table name '${name}' could mean ${matches.map((match) => `'${match.name}'`).join(' or ')}. Spell it exactly.`,
      );
    }
    const [{ plan }] = matches;
    if (this.#used.has(plan)) return copyPlan(plan);
    this.#used.add(plan);
    return plan;
  }

  names(): string[] {
    return this.#tables.names();
  }
}
