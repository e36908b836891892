import { type Thresholds, thresholds } from '../../exec/runtime/options.js';

/** So small that a few dozen rows are split among threads, partitioned, and flushed part-way. */
export const TINY: Thresholds = {
  morselRows: 8,
  parallelRows: 0,
  partitionRows: 4,
  localGroups: 5,
  broadcastRows: 6,
  negligibleRows: 0,
  takeTurns: true,
};

export async function withThresholds<T>(changes: Partial<Thresholds>, work: () => T | Promise<T>): Promise<T> {
  const usual = thresholds.current;
  thresholds.current = { ...usual, ...changes };
  try {
    return await work();
  } finally {
    thresholds.current = usual;
  }
}
