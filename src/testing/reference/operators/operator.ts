import { outputOf } from '../../../../planner/plan/fields.js';
import type { Loop, Plan } from '../../../../planner/plan/nodes.js';
import type { Source } from '../../../../planner/plan/source.js';
import type { Row } from '../../rows.js';
import { Evaluator } from '../evaluate.js';

/** All the rows and columns of each table that a plan scans. */
export type Sources = ReadonlyMap<Source, readonly Row[]>;

/** The last round of each recursion that a node stands in the step of. */
export type Rounds = ReadonlyMap<Loop, readonly Row[]>;

/** The rows of a node, with their values in the order of its output, from those of its inputs. */
export type Operator<P extends Plan> = (
  plan: P,
  inputs: readonly (readonly Row[])[],
  sources: Sources,
  looping: { readonly rounds: Rounds; interpretAgain(step: Plan, rounds: Rounds): readonly Row[] },
) => readonly Row[];

/** Evaluates on the rows of the plans, side by side. */
export function over(...plans: readonly Plan[]): Evaluator {
  return new Evaluator(plans.flatMap(outputOf));
}
