/** A user's function of whole batches. The steps before and after it still run on all threads. */
import { columnOf } from '../../../planner/expr/nodes.js';
import { outputOf } from '../../../planner/plan/fields.js';
import type { BatchCallback, MapBatchesPlan } from '../../../planner/plan/nodes.js';
import type { NamedDtype } from '../../../planner/types/dtype.js';
import type { Chunk } from '../../column/column.js';
import type { Result } from '../../column/result.js';
import { sliceChunk } from '../../column/slice.js';
import type { Execution, Flow } from '../execution.js';
import { emit, type Producer, Stream } from '../stream.js';
import { awaited } from '../task.js';
import { projected } from './rowwise.js';

export interface BatchMapper extends BatchCallback {
  /** The rows that stand for a batch, which must have just the `expected` columns. */
  apply(batch: Result, expected: readonly NamedDtype[]): readonly Chunk[] | Promise<readonly Chunk[]>;
}

export function lowerMapBatches(execution: Execution<MapBatchesPlan>, [input]: Flow[]): Flow {
  const { inputs, reads, fields, callback } = execution.plan;
  const { batchSize } = execution.settings;
  const columns = reads.map(({ name, dtype }) => ({ name, dtype }));
  const given = projected(execution, input, outputOf(inputs[0]), reads.map(columnOf));

  function* mapped(): Producer<Chunk> {
    const chunks = execution.stream(given);
    for (let chunk = yield* chunks.next(); chunk; chunk = yield* chunks.next()) {
      for (let start = 0; start < chunk.length; start += batchSize) {
        const batch = sliceChunk(chunk, start, Math.min(chunk.length, start + batchSize));
        const results = yield* awaited((callback as BatchMapper).apply({ columns, chunks: [batch] }, fields));
        for (const result of results) if (result.length > 0) yield emit(result);
      }
    }
  }
  return execution.wavesOf(new Stream(mapped()));
}
