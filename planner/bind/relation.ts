import { depthOf, isOpaque } from '../expr/facts.js';
import { type ColumnId, columnOf, type ExprNode, newField } from '../expr/nodes.js';
import { DEEPEST_INLINED, substitution } from '../expr/substitute.js';
import { outputOf } from '../plan/fields.js';
import type { Computed, Plan } from '../plan/nodes.js';
import { Scope } from './scope.js';
import { projectWindows } from './windows.js';

/**
 * A query that is being bound: a plan, and the changes to its columns that are not yet a part of it.
 *
 * A projection lists every column, so one for each of 10,000 steps that add a column would take quadratic space.
 * On a wide frame, a run of `withColumns`, `rename` and `drop` therefore shares one projection.
 */
export class Relation {
  readonly scope: Scope;
  #plan: Plan;
  /** How to compute, from `#plan`, the columns that it lacks. Undefined while it gives exactly the scope. */
  #pending: Map<ColumnId, ExprNode> | undefined;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.scope = new Scope(outputOf(plan));
  }

  /** A plan that gives exactly the columns in scope. */
  toPlan(): Plan {
    const pending = this.#pending;
    if (pending) {
      const columns = this.scope.fields.map((field) => ({ field, expr: pending.get(field.id) ?? columnOf(field) }));
      this.#plan = projectWindows(this.#plan, columns);
      this.#pending = undefined;
    }
    return this.#plan;
  }

  /** Adds a step that changes the rows and leaves the columns. */
  pipe(step: (input: Plan) => Plan): this {
    this.#plan = step(this.toPlan());
    return this;
  }

  /** Adds or replaces columns, which are computed from those now in scope and may contain windows. */
  assign(columns: readonly Computed[]): this {
    this.#define(columns);
    for (const { field } of columns) this.scope.put(field);
    return this;
  }

  rename(names: ReadonlyMap<string, string>): this {
    const renamed = [...names].map(([from, to]) => {
      const old = this.scope.get(from, 'rename');
      return { from, field: newField(to, old.dtype), expr: columnOf(old) };
    });
    this.#define(renamed);
    this.scope.replace(new Map(renamed.map(({ from, field }) => [from, field])));
    return this;
  }

  drop(names: readonly string[]): this {
    for (const name of names) this.scope.get(name, 'drop');
    this.#define([]);
    for (const name of names) this.scope.remove(name);
    return this;
  }

  #define(columns: readonly Computed[]): void {
    const inlined = this.#inlined(columns);
    if (!inlined) this.toPlan();
    this.#pending ??= new Map();
    for (const [i, { field, expr }] of columns.entries()) this.#pending.set(field.id, inlined?.[i] ?? expr);
  }

  /** The columns' expressions over `#plan`, if they are to join the pending ones. */
  #inlined(columns: readonly Computed[]): ExprNode[] | undefined {
    if (!this.#pending || !this.scope.isWide) return undefined;
    const inline = substitution(this.#pending);
    const exprs = columns.map(({ expr }) => inline(expr));
    return exprs.some((expr) => isOpaque(expr) || depthOf(expr) > DEEPEST_INLINED) ? undefined : exprs;
  }
}
