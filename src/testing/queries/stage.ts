/** A query under construction, with the rows that it gives so far. */
import { runSync } from '../../../exec/runtime/task.js';
import { ComputeError, LazuliError } from '../../../planner/errors.js';
import type { Field } from '../../../planner/expr/nodes.js';
import { outputOf } from '../../../planner/plan/fields.js';
import type { Plan } from '../../../planner/plan/nodes.js';
import type { LazyFrame } from '../../lazy/lazy-frame.js';
import type { Call } from '../code.js';
import { interpret, withSources } from '../reference/interpret.js';
import type { Row } from '../rows.js';
import { unlessRefused } from './refusal.js';
import { isSteady } from './rounding.js';

/** What expressions are drawn for. */
export interface Table {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

export interface Stage extends Table {
  readonly code: Call<LazyFrame>;
  /** Whether it ends in an error, and so has no rows. */
  readonly fails: boolean;
}

/** The query with its rows, if it is well-typed, has one right answer, and fails only if `errors` allows that. */
export function stageOf(code: Call<LazyFrame>, errors: boolean): Stage | undefined {
  return unlessRefused(() =>
    runSync(
      withSources(code.value.query, (plan, sources) => {
        const rowsByNode = new Map<Plan, readonly Row[]>();
        try {
          interpret(plan, sources, rowsByNode);
        } catch (error) {
          // A crash is a fault, which the test must get to see.
          if (error instanceof LazuliError && !(errors && error instanceof ComputeError)) throw error;
        }
        const stage = { code, fields: outputOf(plan), rows: rowsByNode.get(plan) ?? [], fails: !rowsByNode.has(plan) };
        return stage.fields.length > 0 && isSteady(plan, rowsByNode) ? stage : undefined;
      }),
    ),
  );
}
