import type { LastRoundPlan, RecursivePlan } from '../../../../planner/plan/nodes.js';
import { compareScalars } from '../../../../planner/types/scalar.js';
import type { Row } from '../../rows.js';
import type { Operator } from './operator.js';

export const recursive: Operator<RecursivePlan> = ({ inputs: [, step], loop, distinct }, [start], _, looping) => {
  const all: Row[] = [];
  for (let given = start; ; ) {
    const before = all.length;
    for (const row of given) if (!distinct || all.every((seen) => compareScalars(seen, row) !== 0)) all.push(row);
    if (all.length === before) return all;
    given = looping.interpretAgain(step, new Map(looping.rounds).set(loop, all.slice(before)));
  }
};

export const lastRound: Operator<LastRoundPlan> = ({ loop }, _inputs, _sources, { rounds }) => rounds.get(loop) ?? [];
