/** Questions about a join. */
import type { ExprNode } from '../expr/nodes.js';
import type { JoinKey, JoinPlan } from './nodes.js';

export type JoinSide = 'left' | 'right';

export const SIDES = ['left', 'right'] as const;

export function otherSide(side: JoinSide): JoinSide {
  return side === 'left' ? 'right' : 'left';
}

export function inputAt({ inputs }: JoinPlan, side: JoinSide): JoinPlan['inputs'][number] {
  return inputs[side === 'left' ? 0 : 1];
}

/** The side whose order the result follows. */
export function leadingSide({ how }: JoinPlan): JoinSide {
  return how === 'right' ? 'right' : 'left';
}

/** The side that is held in a hash table, while the other streams past it. */
export function buildSide(join: JoinPlan): JoinSide {
  return join.build ?? otherSide(leadingSide(join));
}

/** Whether the rows of a side are of no use to the join unless they match. */
export function needsMatch({ how }: JoinPlan, side: JoinSide): boolean {
  return how === 'inner' || how === 'semi' || how === otherSide(side) || (how === 'anti' && side === 'right');
}

/** Whether the join's result has the columns of a side, and never fills them with nulls. */
export function isUnpadded({ how }: JoinPlan, side: JoinSide): boolean {
  return how === 'inner' || how === side || (side === 'left' && (how === 'semi' || how === 'anti'));
}

/** A key as the condition that it stands for. */
export function equalityOf({ left, right, nullsEqual }: JoinKey): ExprNode {
  return { kind: 'call', fn: nullsEqual ? 'eqMissing' : 'eq', inputs: [left, right], options: {}, dtype: 'bool' };
}
