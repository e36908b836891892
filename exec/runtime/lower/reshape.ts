/** The plan nodes that turn a row into several. */
import { outputOf } from '../../../planner/plan/fields.js';
import type { ExplodePlan } from '../../../planner/plan/nodes.js';
import { positionsOf } from '../../expression/program.js';
import type { Execution, Flow } from '../execution.js';

export function lowerExplode(execution: Execution<ExplodePlan>, [input]: Flow[]): Flow {
  const { inputs, columns, emptyAsNull, keepNulls } = execution.plan;
  const positions = positionsOf(outputOf(inputs[0]));
  const lists = columns.map(({ field: { name, dtype }, from }) => ({ name, dtype, position: positions.get(from.id)! }));
  return execution.through(input, { kind: 'explode', lists, emptyAsNull, keepNulls });
}
