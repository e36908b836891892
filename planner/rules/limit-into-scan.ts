import type { Plan } from '../plan/nodes.js';
import { isLimit, limitInto } from './limits.js';

/**
 * Stops reading once there are enough rows.
 *
 *   before: slice(0, n, scan)
 *   after:  scan with limit n
 */
export function limitIntoScan(plan: Plan): Plan {
  if (!isLimit(plan)) return plan;
  const [scan] = plan.inputs;
  return scan.kind === 'scan' ? limitInto(plan, scan) : plan;
}
