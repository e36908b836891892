import type { BatchMapper } from '../../../../exec/runtime/lower/map-batches.js';
import { columnOf } from '../../../../planner/expr/nodes.js';
import type { MapBatchesPlan } from '../../../../planner/plan/nodes.js';
import { rowsOf, tableOfRows } from '../../rows.js';
import { undefinedHere } from '../evaluate.js';
import { type Operator, over } from './operator.js';

/** All the rows are one batch. */
export const mapBatches: Operator<MapBatchesPlan> = ({ inputs: [input], callback, reads, fields }, [rows]) => {
  if (rows.length === 0) return [];
  const evaluator = over(input);
  const batch = rows.map((row) => evaluator.values(reads.map(columnOf), row));
  const chunks = (callback as BatchMapper).apply(tableOfRows(reads, batch), fields);
  if (!(chunks instanceof Promise)) return rowsOf({ columns: fields, chunks });
  chunks.catch(() => {});
  throw undefinedHere('mapBatches with an async function');
};
