/** What work costs, in units of one row that looks itself up in a hash table. */
import type { Plan } from '../plan/nodes.js';
import { foldUp } from '../tree.js';

/** A held row is copied, and then indexed by every thread. */
const BUILD = 4;
const SORT = 8;

export function joinCost(probeRows: number, buildRows: number, pairsTried: number): number {
  return probeRows + BUILD * buildRows + pairsTried;
}

export function sortCost(rows: number): number {
  return SORT * rows;
}

const scanned = new WeakMap<Plan, number>();

/** The rows of all the tables that a plan reads. It needs no statistics, and so tells cheaply if a plan is too small to tune. */
export function rowsScanned(plan: Plan): number {
  const own = (node: Plan): number =>
    node.kind === 'scan' ? node.source.estimatedRows : node.kind === 'counter' ? node.count : 0;
  return foldUp(plan, (node, inputs: number[]) => inputs.reduce((sum, rows) => sum + rows, own(node)), scanned);
}
