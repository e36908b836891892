import { Batch } from '../column/batch.js';
import { and, countSet, type Mask, rowsWhere, trueMask } from '../column/mask.js';
import { prepareProgram } from '../expression/evaluate.js';
import type { Program } from '../expression/program.js';
import type { OperatorContext, Step } from './operator.js';

export interface FilterSpec {
  readonly kind: 'filter';
  /** A row must pass each in turn. One that is `guarded` must not see rows that have failed. */
  readonly tests: readonly { readonly program: Program; readonly guarded: boolean }[];
}

// While more than this share of rows is left, testing them all is quicker than gathering the survivors first.
const DENSE = 0.25;

export function filterStep({ tests }: FilterSpec, { store }: OperatorContext): Step {
  const evaluators = tests.map(({ program }) => prepareProgram(program, store));
  return (input) => {
    let batch: Batch = input;
    let passing: Mask | null = null;
    for (const [i, evaluate] of evaluators.entries()) {
      passing = and(trueMask(evaluate(batch)[0]), passing);
      const count = countSet(passing);
      if (count === 0) return [Batch.NONE];
      const next = tests[i + 1];
      if (next && !next.guarded && count > batch.length * DENSE) continue;
      if (count < batch.length) batch = batch.select(rowsWhere(passing));
      passing = null;
    }
    return [batch];
  };
}
