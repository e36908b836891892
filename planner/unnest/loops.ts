/** A correlated recursive query runs for all the outer rows at once: each round hands its bindings on to the next. */
import { SchemaError } from '../errors.js';
import { type ColumnId, newField } from '../expr/nodes.js';
import { project } from '../plan/build.js';
import { expressionsOf } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type LastRoundPlan, type Loop, type Plan, passOn, type RecursivePlan } from '../plan/nodes.js';
import { postOrder, postOrderOfAll } from '../tree.js';
import { boundFields, type Flat } from './bindings.js';
import type { OuterRows } from './outer-rows.js';
import type { Subquery } from './subquery.js';

export class CorrelatedLoops {
  /** The parameters that each recursive query reads, in its start or its step. */
  readonly #parameters = new Map<Loop, ColumnId[]>();

  constructor(
    root: Plan,
    private readonly outer: OuterRows,
  ) {
    for (const plan of postOrder(root)) {
      if (plan.kind === 'recursive')
        this.#parameters.set(plan.loop, outer.readBy(postOrder<Plan>(plan).flatMap(expressionsOf)));
    }
  }

  lastRound(plan: LastRoundPlan): Flat {
    return this.#withBindings(plan);
  }

  recursive(plan: RecursivePlan, inputs: readonly Flat[]): Flat {
    const ids = this.#parameters.get(plan.loop)!;
    const readsOtherLoop = inputs.some(({ bindings }) => [...bindings.keys()].some((id) => !ids.includes(id)));
    if (readsOtherLoop || (ids.length > 0 && isReadInSubquery(plan.loop, plan))) {
      throw new SchemaError(
        `The recursive query '${plan.loop.name}' cannot both read the outer query and be read in a subquery. Use a join.`,
      );
    }
    const [start, step] = inputs.map((input, i) => {
      const { plan: rows, bindings } = this.outer.binding(input, ids);
      return project(rows, [...outputOf(plan.inputs[i]), ...ids.map((id) => bindings.get(id)!.field)].map(passOn));
    });
    return this.#withBindings({ ...plan, inputs: [start, step] });
  }

  #withBindings(plan: RecursivePlan | LastRoundPlan): Flat {
    const bindings = new Map(
      this.#parameters
        .get(plan.loop)
        ?.map((id) => [id, { field: newField('outer', this.outer.args.get(id)!.dtype), nullable: true }]),
    );
    return { plan: { ...plan, fields: [...plan.fields, ...boundFields({ plan, bindings })] }, bindings };
  }
}

function isReadInSubquery(loop: Loop, root: Plan): boolean {
  return postOrderOfAll(postOrder(root).flatMap(expressionsOf)).some((node) => {
    if (node.kind !== 'subquery') return false;
    const { plan } = node.body as Subquery;
    return (
      postOrder(plan).some((step) => step.kind === 'lastRound' && step.loop === loop) || isReadInSubquery(loop, plan)
    );
  });
}
