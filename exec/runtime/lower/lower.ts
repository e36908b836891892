/** Physical planning: each plan node turns the flows of its inputs into its own. Nothing runs until a flow is asked to. */

import type { Plan } from '../../../planner/plan/nodes.js';
import { foldUp, postOrder } from '../../../planner/tree.js';
import { Exchange, Execution, type Flow, type Shared } from '../execution.js';
import { lowerAggregate } from './aggregate.js';
import { lowerJoin } from './join.js';
import { lowerAsofJoin } from './join-asof.js';
import { lowerMapBatches } from './map-batches.js';
import { lowerPick } from './pick.js';
import { type Looping, lowerLastRound, lowerRecursive, type Rounds } from './recursive.js';
import { lowerExplode, lowerUnpivot } from './reshape.js';
import {
  lowerConcat,
  lowerCounter,
  lowerEmpty,
  lowerFilter,
  lowerProject,
  lowerRowIndex,
  lowerScan,
} from './rowwise.js';
import { lowerSample } from './sample.js';
import { lowerShared } from './shared.js';
import { lowerSlice } from './slice.js';
import { lowerSort } from './sort.js';
import { lowerWindow } from './window.js';

type Lowerings = {
  readonly [P in Plan as P['kind']]: (execution: Execution<P>, inputs: Flow[], looping: Looping) => Flow;
};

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
  shared: lowerShared,
  mapBatches: lowerMapBatches,
  recursive: lowerRecursive,
  lastRound: lowerLastRound,
  counter: lowerCounter,
};

/** The flow of a plan's rows, and the means to run it. Nodes are numbered in post-order. */
export function lower(root: Plan, shared: Shared): { execution: Execution; flow: Flow } {
  const numbers = new Map(postOrder(root).map((plan, number) => [plan, number]));
  const executionOf = (plan: Plan, exchange: Exchange): Execution =>
    new Execution(plan, numbers.get(plan)!, shared, exchange);
  const flowOf = (top: Plan, rounds: Rounds): Flow => {
    const exchange = new Exchange();
    return foldUp<Plan, Flow>(top, (plan, inputs) => {
      const execution = executionOf(plan, exchange);
      const flow = lowerings[plan.kind](execution as never, inputs, { rounds, lowerAgain: flowOf });
      return shared.figures ? execution.through(flow, null) : flow;
    });
  };
  return { execution: executionOf(root, new Exchange()), flow: flowOf(root, new Map()) };
}
