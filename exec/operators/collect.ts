import { ChunkBuilder } from '../column/builder.js';
import type { OperatorContext, Sink } from './operator.js';

export interface CollectSpec {
  readonly kind: 'collect';
  /** How many rows make a chunk worth handing on before its morsel is done. */
  readonly rows: number;
}

// Spelt-out strings make some rows large, and a chunk's offsets must not pass 2 GiB.
const MOST_BYTES = 128 << 20;

export function isFull(builder: ChunkBuilder, rows: number): boolean {
  return builder.length >= rows || builder.bytes >= MOST_BYTES;
}

/** Copies batches out of scratch memory, about a morsel to a chunk. */
export function collectSink({ rows }: CollectSpec, { store }: OperatorContext): Sink {
  const builder = new ChunkBuilder(store);
  return {
    push(batch) {
      builder.append(batch.toChunk());
      return isFull(builder, rows) ? builder.flush() : undefined;
    },
    endMorsel: () => builder.flush(),
  };
}
