import { prepareProgram } from '../expression/evaluate.js';
import type { Program } from '../expression/program.js';
import type { OperatorContext, Step } from './operator.js';

export interface ProjectSpec {
  readonly kind: 'project';
  /** For each column, its position in the input, or null if it is the program's next output. */
  readonly columns: readonly (number | null)[];
  readonly program: Program;
}

export function projectStep({ columns, program }: ProjectSpec, { store }: OperatorContext): Step {
  const evaluate = prepareProgram(program, store);
  return (batch) => {
    const computed = evaluate(batch);
    let next = 0;
    return [batch.arrange(columns.map((position) => position ?? computed[next++]))];
  };
}
