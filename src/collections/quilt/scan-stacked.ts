/** A quilt of rows as a scan: one part after another, none of which is loaded into the bus. */
import { memoryMorsels } from '../../../exec/formats/memory.js';
import type { Morsels, ScanRequest, Table } from '../../../exec/formats/table.js';
import { scanPart } from '../../../exec/formats/united.js';
import { partsOf, pickLabels } from '../../../exec/labels/level.js';
import { emit, type Producer } from '../../../exec/runtime/stream.js';
import { awaited } from '../../../exec/runtime/task.js';
import { alignParts } from '../../../exec/values/align.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import type { ScanColumn } from '../../../planner/plan/nodes.js';
import { columnAt } from '../../labelled/tables.js';
import { depthInScan } from './fabric.js';
import { filterOfParts, labelOfPart } from './narrowing.js';
import { withKnownDtypes } from './patch.js';
import { partsAs, type Stacked } from './stacked.js';

export function* scanStacked(
  whole: Stacked,
  request: ScanRequest,
  opened: Set<Pick<Table, 'close'>>,
): Producer<Morsels> {
  const mayPass = filterOfParts(whole.seams.outer, request);
  for (const [patch, { part, height }] of whole.patches.entries()) {
    if (height === 0 || !mayPass(patch)) continue;
    const table = canStream(whole, patch, request) ? yield* awaited(withKnownDtypes(part.query)) : undefined;
    if (!table) {
      yield emit(yield* awaited(gathered(whole, patch, request)));
      continue;
    }
    opened.add(table);
    yield* scanPart(table, request, (column) => findColumn(whole, patch, column)).items();
    opened.delete(table);
    yield* awaited(table.close?.());
  }
}

/** A part's own scan cannot number its rows, nor give labels of mixed kinds. */
function canStream({ blank, seams, patches }: Stacked, patch: number, { columns }: ScanRequest): boolean {
  const labels = columns.filter(({ position }) => position < depthInScan(blank));
  const areNumbered = patches[patch].blank.index.isDefault;
  return !labels.some(({ position, dtype }) => dtype === 'object' || (areNumbered && position >= seams.outer.length));
}

function findColumn(whole: Stacked, patch: number, { position }: ScanColumn): number | LiteralNode {
  const { outer } = whole.seams;
  const depth = depthInScan(whole.blank);
  if (position < outer.length) return labelOfPart(outer[position], patch);
  if (position < depth) return position - outer.length;
  return depthInScan(whole.patches[patch].blank) + whole.positions[patch][position - depth];
}

/** The columns that are asked for, read whole from one part. */
async function gathered(whole: Stacked, patch: number, { columns }: ScanRequest): Promise<Morsels> {
  const { outer } = whole.seams;
  const depth = depthInScan(whole.blank);
  const data = columns.filter(({ position }) => position >= depth);
  const isLabelled = columns.some(({ position }) => position >= outer.length && position < depth);
  const own = Int32Array.from(data, ({ position }) => whole.positions[patch][position - depth]);
  const { table, index, height } = await whole.patches[patch].read(own, isLabelled);
  const inner = isLabelled ? whole.innerLevels(index) : [];
  let taken = 0;
  const valuesOf = ({ position, dtype }: ScanColumn): ColumnParts => {
    if (position >= depth) return partsAs(columnAt(table, taken++), dtype);
    return partsOf(inner[position - outer.length] ?? pickLabels(outer[position], new Int32Array(height).fill(patch)));
  };
  return memoryMorsels(
    alignParts(
      columns.map((column) => valuesOf(column).parts),
      height,
    ),
  );
}
