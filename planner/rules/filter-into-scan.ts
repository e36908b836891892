import type { Plan } from '../plan/nodes.js';
import { MOST_CONJUNCTS, pushConjuncts } from './pushdown.js';

/**
 * Hands a filter to the scan, which may then skip whole parts of a file.
 *
 *   before: filter(p AND q, scan)
 *   after:  scan with filters p, q
 *
 * Not if the scan has a limit, which counts the rows that pass its filters.
 */
export function filterIntoScan(plan: Plan): Plan {
  if (plan.kind !== 'filter') return plan;
  const [scan] = plan.inputs;
  if (scan.kind !== 'scan' || scan.limit !== null || scan.filters.length >= MOST_CONJUNCTS) return plan;
  return pushConjuncts(
    plan,
    () => true,
    (moved) => ({ ...scan, filters: [...scan.filters, ...moved] }),
  );
}
