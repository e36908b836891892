/** An as-of join. The right side is collected and laid out once, and the left streams past it on all threads. */

import { bindCall } from '../../../planner/bind/call.js';
import { columnOf } from '../../../planner/expr/nodes.js';
import { outputOf } from '../../../planner/plan/fields.js';
import type { AsofJoinPlan } from '../../../planner/plan/nodes.js';
import { allocate } from '../../column/buffers.js';
import type { Chunk } from '../../column/column.js';
import { concatChunks } from '../../column/concat.js';
import { withStore } from '../../kernels/store.js';
import { type Layout, layOut, type RightSide } from '../../operators/asof/right-side.js';
import type { Execution, Flow } from '../execution.js';
import { arranged, keyedSides, keySpecs } from './join.js';
import { filtered } from './rowwise.js';

export function lowerAsofJoin(execution: Execution<AsofJoinPlan>, flows: Flow[]): Flow {
  const { plan } = execution;
  const { how, strategy, allowExactMatches, tolerance, sorted } = plan;
  const keys = [{ ...plan.on, nullsEqual: false }, ...plan.keys];
  const [left, right] = keyedSides(execution, flows, keys);
  const [on, ...by] = keySpecs(keys, left, right);
  // A row with a null in a key that matches no null can never be found.
  const required = [on, ...by].filter((key) => !key.nullsEqual).map(({ build }) => columnOf(right.fields[build]));
  const candidates = filtered(
    execution,
    right.flow,
    right.fields,
    required.map((key) => bindCall('isNotNull', [key])),
  );
  const output = outputOf(plan);

  return execution.later(function* () {
    const chunks = yield* execution.collect(candidates);
    if (chunks.length === 0) return how === 'left' ? arranged(execution, left, output) : execution.flowOf([]);
    const side = laidOut(chunks, { fields: right.fields, by, on: { position: on.build, dtype: on.dtype }, sorted });
    const flow = execution.through(left.flow, {
      kind: 'asof',
      right: side,
      by,
      on,
      how,
      strategy,
      allowExactMatches,
      tolerance,
    });
    return arranged(execution, { flow, fields: [...left.fields, ...right.fields] }, output);
  });
}

function laidOut(chunks: readonly Chunk[], layout: Layout): RightSide {
  return withStore((store) => layOut(concatChunks(chunks, allocate), layout, store));
}
