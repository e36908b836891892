/** Scanning chosen rows of columns in memory. They are gathered a batch at a time, and never stored. */
import type { NamedDtype } from '../../planner/types/dtype.js';
import { type Chunk, type Column, type IntColumn, intColumn } from '../column/column.js';
import { takeAcross } from '../column/rows.js';
import { sliceChunk } from '../column/slice.js';
import { releasingEach } from '../kernels/scratch.js';
import { Stream } from '../runtime/stream.js';
import { alignParts } from '../values/align.js';
import { isCostlyToPost, type MemoryMorsels, memoryMorsels, readMemory } from './memory.js';
import type { Morsels, ScanRequest, Table, TableRef } from './table.js';

export interface PickedColumn extends NamedDtype {
  readonly parts: readonly Column[];
  /** Its row for each row of the table, or -1 for a null. Without these, it has the table's rows as it stands. */
  readonly rows?: Int32Array | null | undefined;
}

interface PickedMorsels extends Morsels {
  readonly reader: 'picked';
  /** The table, with the positions in place of each column that has any. */
  readonly table: MemoryMorsels;
  /** What those are positions in. */
  readonly sources: readonly (Pick<PickedColumn, 'dtype' | 'parts'> | null)[];
}

const STEP_ROWS = 1 << 15;

export function pickedRef(columns: readonly PickedColumn[], height: number): TableRef {
  const table: Table = {
    label: 'frame',
    columns: columns.map(({ name, dtype }) => ({ name, dtype })),
    estimatedRows: height,
    scan: (request: ScanRequest): Stream<Morsels> =>
      Stream.of<Morsels>(
        pickedMorsels(
          request.columns.map(({ position }) => columns[position]),
          height,
        ),
      ),
  };
  return { kind: 'sourceRef', open: () => table };
}

function pickedMorsels(columns: readonly PickedColumn[], height: number): PickedMorsels | MemoryMorsels {
  const table = memoryMorsels(
    alignParts(
      columns.map(({ parts, rows }) => (rows ? [intColumn(rows)] : parts)),
      height,
    ),
  );
  const sources = columns.map(({ dtype, parts, rows }) => (rows ? { dtype, parts } : null));
  if (sources.every((source) => source === null)) return table;
  const local = table.local || sources.some((source) => source && isCostlyToPost(source.parts));
  return { reader: 'picked', count: table.count, rows: height, local, table, sources };
}

export function* readPicked({ table, sources }: PickedMorsels, index: number): Generator<Chunk> {
  for (const chunk of readMemory(table, index)) {
    yield* releasingEach(Math.ceil(chunk.length / STEP_ROWS), (step) => {
      const { length, columns } = sliceChunk(chunk, step * STEP_ROWS, Math.min(chunk.length, (step + 1) * STEP_ROWS));
      const gathered = columns.map((column, i) => {
        const source = sources[i];
        return source ? takeAcross(source.parts, source.dtype, (column as IntColumn).values as Int32Array) : column;
      });
      return { length, columns: gathered };
    });
  }
}
