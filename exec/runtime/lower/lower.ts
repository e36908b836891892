/** Physical planning: each plan node turns the flows of its inputs into its own. Nothing runs until a flow is asked to. */

import type { Plan } from '../../../planner/plan/nodes.js';
import { postOrder } from '../../../planner/tree.js';
import { Execution, type Flow, type Shared } from '../execution.js';
import { lowerAggregate } from './aggregate.js';
import { lowerJoin } from './join.js';
import { lowerAsofJoin } from './join-asof.js';
import { lowerMapBatches } from './map-batches.js';
import { lowerPick } from './pick.js';
import { lowerExplode, lowerUnpivot } from './reshape.js';
import { lowerConcat, lowerEmpty, lowerFilter, lowerProject, lowerRowIndex, lowerScan } from './rowwise.js';
import { lowerSample } from './sample.js';
import { lowerSlice } from './slice.js';
import { lowerSort } from './sort.js';
import { lowerWindow } from './window.js';

type Lowerings = { readonly [P in Plan as P['kind']]: (execution: Execution<P>, inputs: Flow[]) => Flow };

const lowerings: Lowerings = {
  scan: lowerScan,
  empty: lowerEmpty,
  filter: lowerFilter,
  project: lowerProject,
  aggregate: lowerAggregate,
  window: lowerWindow,
  join: lowerJoin,
  sort: lowerSort,
  slice: lowerSlice,
  concat: lowerConcat,
  rowIndex: lowerRowIndex,
  explode: lowerExplode,
  unpivot: lowerUnpivot,
  asofJoin: lowerAsofJoin,
  sample: lowerSample,
  pick: lowerPick,
  mapBatches: lowerMapBatches,
};

/** The flow of a plan's rows, and the means to run it. Nodes are numbered in post-order. */
export function lower(root: Plan, shared: Shared): { execution: Execution; flow: Flow } {
  const flows = new Map<Plan, Flow>();
  let execution: Execution | undefined;
  for (const [number, plan] of postOrder(root).entries()) {
    execution = new Execution(plan, number, shared);
    const flow = lowerings[plan.kind](
      execution as never,
      plan.inputs.map((input) => flows.get(input)!),
    );
    flows.set(plan, shared.figures ? execution.through(flow, null) : flow);
  }
  return { execution: execution!, flow: flows.get(root)! };
}
