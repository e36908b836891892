import { LimitError } from '../errors.js';
import { type ColumnId, type ExprNode, newField } from '../expr/nodes.js';
import { copyPlan } from '../plan/copy.js';
import { outputOf } from '../plan/fields.js';
import type { Plan } from '../plan/nodes.js';
import { postOrder } from '../tree.js';
import { type Flat, joinOnBindings, valued } from './bindings.js';
import { type Arguments, parametersIn } from './subquery.js';

/** Some subqueries read their input twice, so the steps of a plan can double with each level of them. */
const MOST_COPIED_STEPS = 100_000;

/** Copies plans for one query, up to a limit. */
export class Copier {
  #steps = 0;

  copy(plan: Plan): Plan {
    this.#steps += postOrder(plan).length;
    if (this.#steps <= MOST_COPIED_STEPS) return copyPlan(plan);
    throw new LimitError(
      `The subqueries nest so deeply that their joins would take over ${MOST_COPIED_STEPS.toLocaleString('en-US')} ` +
        'steps. Collect an inner one first, and pass it as a table.',
    );
  }
}

/** The rows that a correlated plan is run for, as a source of values for its parameters. */
export class OuterRows {
  constructor(
    private readonly rows: Plan,
    readonly args: Arguments,
    private readonly copier: Copier,
    /** Whether the plan may be run only for the values that these rows have. */
    readonly isGuard: boolean,
  ) {}

  /** The parameters that the expressions read, but for those of a query further out. */
  readBy(exprs: readonly ExprNode[]): ColumnId[] {
    return parametersIn(exprs).flatMap(({ id }) => (this.args.has(id) ? id : []));
  }

  /** Each combination of values that the parameters take, once. */
  domain(parameters: Iterable<ColumnId>): Flat {
    const ids = [...new Set(parameters)];
    const keys = ids.map((id) => {
      const expr = this.args.get(id)!;
      return { field: newField(expr.kind === 'column' ? expr.name : 'outer', expr.dtype), expr };
    });
    const plan = this.copier.copy({ kind: 'aggregate', inputs: [this.rows], keys, aggregates: [], ordered: false });
    return { plan, bindings: new Map(outputOf(plan).map((field, i) => [ids[i], { field, nullable: true }])) };
  }

  /** The rows of `flat` that meet the conditions, with bindings for `parameters` too. Any that it lacks cost a join. */
  binding(flat: Flat, parameters: readonly ColumnId[], conditions: readonly ExprNode[] = []): Flat {
    if (conditions.length === 0 && parameters.every((id) => flat.bindings.has(id))) return flat;
    const domain = this.domain([...flat.bindings.keys(), ...parameters]);
    return {
      plan: joinOnBindings('inner', valued(flat), domain, conditions),
      bindings: new Map([...domain.bindings, ...flat.bindings]),
    };
  }
}
