/** The functions that run each later argument only on the rows that need it, so that an earlier one can guard it. */
import type { ScalarName } from '../../planner/functions/table.js';
import type { Column } from '../column/column.js';
import { and, type Mask, maskOf, not, rowsWhere, trueMask } from '../column/mask.js';
import { mergePatches, type Patch } from '../column/merge.js';
import { sequence } from '../column/numbers.js';
import { broadcast, gather, take } from '../column/take.js';
import { connect } from '../functions/logic.js';

/** Computes an argument for some rows of the batch, which are in order: a value for each, or one for all. */
export type Deferred = (rows: Int32Array) => Column;

export function runBranches(fn: ScalarName, first: Column, rest: readonly Deferred[]): Column {
  if (fn === 'case') return runCase(first, rest);
  if (fn === 'fillNull')
    return runChain(
      first,
      rest,
      ({ valid }) => valid && not(valid),
      (_, next) => next,
    );
  const decisive = fn === 'or';
  const undecided = (column: Column): Mask => not(and(decisive ? maskOf(column) : not(maskOf(column)), column.valid));
  return runChain(first, rest, undecided, (sofar, next) => connect(decisive, sofar(), next));
}

function runCase(first: Column, rest: readonly Deferred[]): Column {
  const patches: Patch[] = [];
  let rows = sequence(first.length);
  for (let i = 0; i < rest.length - 1 && rows.length > 0; i += 2) {
    const holds = trueMask(i === 0 ? first : broadcast(rest[i - 1](rows), rows.length));
    const chosen = gather(rows, rowsWhere(holds));
    if (chosen.length === 0) continue;
    patches.push({ rows: chosen, values: rest[i](chosen) });
    rows = gather(rows, rowsWhere(not(holds)));
  }
  if (rows.length > 0) patches.push({ rows, values: rest[rest.length - 1](rows) });
  return mergePatches(patches, first.length);
}

/** Combines each argument into the rows that are still `open`, which is null if none are. */
function runChain(
  first: Column,
  rest: readonly Deferred[],
  open: (column: Column) => Mask | null,
  combine: (sofar: () => Column, next: Column) => Column,
): Column {
  const patches: Patch[] = [];
  let rows = sequence(first.length);
  let values = first;
  for (const argument of rest) {
    const mask = open(values);
    const remaining = mask && rowsWhere(mask);
    if (!remaining || remaining.length === 0) break;
    const sofar = values;
    const settled = rowsWhere(not(mask));
    if (settled.length > 0) patches.push({ rows: gather(rows, settled), values: take(sofar, settled) });
    rows = gather(rows, remaining);
    values = combine(() => take(sofar, remaining), broadcast(argument(rows), rows.length));
  }
  return mergePatches([...patches, { rows, values }], first.length);
}
