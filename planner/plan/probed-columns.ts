/** Which scans can drop the rows whose keys a join's build side lacks. */
import type { ColumnId } from '../expr/nodes.js';
import { isComparable, isFloat, isNested } from '../types/traits.js';
import { runsCallback } from './facts.js';
import { buildSide, inputAt, isUnpadded, needsMatch, otherSide, SIDES } from './joins.js';
import { type Origin, originsOf } from './lineage.js';
import type { JoinKey, JoinPlan, Plan, ScanColumn } from './nodes.js';

/** A key is followed through so many steps at most. */
const MOST_STEPS = 64;

/** The columns of scans under the streamed side in which a value is of no use unless the build side's `key` has it. */
export function probedColumns(join: JoinPlan, key: JoinKey): ScanColumn[] {
  const streamed = otherSide(buildSide(join));
  const probe = key[streamed];
  const isPlain = isComparable(probe.dtype) && !isFloat(probe.dtype) && !isNested(probe.dtype);
  if (!needsMatch(join, streamed) || probe.kind !== 'column' || !isPlain) return [];

  const columns = new Set<ScanColumn>();
  const pending: Origin[] = [{ plan: inputAt(join, streamed), id: probe.id }];
  for (let step = 0; step < Math.min(pending.length, MOST_STEPS); step++) {
    const { plan, id } = pending[step];
    if (!keepsRowsApart(plan)) continue;
    if (plan.kind === 'scan') columns.add(plan.columns.find((column) => column.id === id)!);
    const origins = originsOf({ plan, id });
    for (const origin of plan.kind === 'join' ? throughJoin(plan, origins[0]) : origins) pending.push(origin);
  }
  return [...columns];
}

/** Whether taking all the rows with some value from its input takes just the rows with that value from its result. */
function keepsRowsApart(plan: Plan): boolean {
  if (runsCallback(plan)) return false;
  if (plan.kind === 'scan' || plan.kind === 'sort') return plan.limit === null;
  return ['filter', 'project', 'aggregate', 'join', 'concat'].includes(plan.kind);
}

/** The column on its own side, and those on the other that it must equal. */
function throughJoin(join: JoinPlan, origin: Origin): Origin[] {
  const side = SIDES.find((each) => inputAt(join, each) === origin.plan)!;
  if (!isUnpadded(join, side)) return [];
  const other = otherSide(side);
  const isIt = (key: JoinKey): boolean => key[side].kind === 'column' && key[side].id === origin.id;
  const partners: ColumnId[] = join.keys
    .filter(isIt)
    .flatMap((key) => (key[other].kind === 'column' ? [key[other].id] : []));
  return [origin, ...partners.map((id) => ({ plan: inputAt(join, other), id }))];
}
