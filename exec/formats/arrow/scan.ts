/** Scanning Arrow IPC files and streams. Only the buffers of the columns that are asked for are read. */

import type { Dtype, NamedDtype } from '../../../planner/types/dtype.js';
import { distinctNames } from '../../../planner/types/names.js';
import type { Chunk } from '../../column/column.js';
import { totalLength } from '../../column/slice.js';
import { releasingEach } from '../../kernels/scratch.js';
import { restoreLabels } from '../../labels/description.js';
import { thresholds } from '../../runtime/options.js';
import { Stream } from '../../runtime/stream.js';
import type { Bytes } from '../bytes.js';
import { type CodecName, type Codecs, loadCodecs } from '../codecs.js';
import { reading, UNREADABLE, unsupportedType } from '../damage.js';
import { pieceRows } from '../stored.js';
import type { Morsels, ScanRequest, Table } from '../table.js';
import { loaded } from './buffers.js';
import { dtypeOf } from './dtypes.js';
import { Importer, largeFields } from './import.js';
import { type IpcBatch, type IpcContents, readIpc } from './ipc.js';
import { LABELS_KEY } from './labels.js';
import { type ArrowData, type ArrowField, type ArrowType, describeType } from './types.js';

export interface ArrowMorsels extends Morsels {
  readonly reader: 'arrow';
  readonly columns: readonly { readonly place: string; readonly type: ArrowType; readonly dtype: Dtype }[];
  readonly codecs: readonly CodecName[];
  /** The rows of each morsel: part of a long batch, or several short ones. */
  readonly spans: readonly (readonly Span[])[];
}

interface Span {
  readonly batch: IpcBatch;
  readonly start: number;
  readonly length: number;
}

export async function openArrow(bytes: Bytes): Promise<Table> {
  const contents = reading(`'${bytes.name}'`, () => readIpc(bytes));
  const { fields, metadata, batches, codecs } = contents;
  const large = sampleLargeFields(contents, await loadCodecs(codecs));
  const dtypes = fields.map((field) => dtypeOf(field, large));
  const names = distinctNames(fields.map(({ name }) => name));
  const stored = names.map((name, i): NamedDtype => ({ name, dtype: dtypes[i] ?? UNREADABLE }));
  return {
    label: `arrow ${bytes.name}`,
    columns: stored,
    labels: restoreLabels(metadata.get(LABELS_KEY), stored, `'${bytes.name}'`),
    estimatedRows: totalLength(batches),
    scan(request: ScanRequest): Stream<Morsels> {
      const columns = request.columns.map(({ position }) => {
        const place = `column '${names[position]}' of '${bytes.name}'`;
        const [{ type }, dtype] = [fields[position], dtypes[position]];
        if (!dtype) throw unsupportedType(place, describeType(type));
        return { place, type, dtype };
      });
      const spans = spansOf(batches, request);
      const rows = totalLength(spans.flat());
      const morsels: ArrowMorsels = { reader: 'arrow', count: spans.length, rows, columns, codecs, spans };
      const share = (rows / totalLength(batches)) * (columns.length / fields.length) || 0;
      return Stream.of<Morsels>({ ...morsels, fileBytes: Math.round(bytes.size * share), local: columns.length === 0 });
    },
  };
}

const SAMPLE_VALUES = 1 << 20;

/** Arrow has no statistics, so some values are looked at: all those of a small file, and both ends of a large one. */
function sampleLargeFields({ fields, batches }: IpcContents, codecs: Codecs): Set<ArrowField> {
  const large = new Set<ArrowField>();
  const rows = Math.ceil(SAMPLE_VALUES / 2 / fields.length);
  let seen = 0;
  const sample = (data: ArrowData): ArrowData => {
    seen += data.length;
    return { ...loaded(data, codecs), length: Math.min(data.length, rows) };
  };
  for (const [order, batch] of [...batches.slice(-1), ...batches.slice(0, -1)].entries()) {
    if (order > 1 && seen > SAMPLE_VALUES) break;
    fields.forEach((field, i) => {
      try {
        for (const found of largeFields(field, batch.columns[i], sample)) large.add(found);
      } catch {
        // A damaged column is reported if it is read, and must not keep the others from being.
      }
    });
  }
  return large;
}

function spansOf(batches: readonly IpcBatch[], { columns, filters, limit }: ScanRequest): Span[][] {
  const { morselRows } = thresholds.current;
  const morsels: Span[][] = [];
  let wanted = (filters.length === 0 ? limit : null) ?? Number.POSITIVE_INFINITY;
  let room = 0;
  for (const whole of batches) {
    const batch = { ...whole, columns: columns.map(({ position }) => whole.columns[position]) };
    const step = batch.divisible ? morselRows : batch.length;
    for (let start = 0; start < batch.length && wanted > 0; start += step) {
      const length = Math.min(step, batch.length - start, wanted);
      if (length > room) {
        morsels.push([]);
        room = morselRows;
      }
      morsels.at(-1)!.push({ batch, start, length });
      room -= length;
      wanted -= length;
    }
  }
  return morsels;
}

const importer = new Importer();

export async function readArrow(morsels: ArrowMorsels, index: number): Promise<Iterable<Chunk>> {
  return chunksOf(morsels.columns, morsels.spans[index], await loadCodecs(morsels.codecs));
}

function* chunksOf(columns: ArrowMorsels['columns'], spans: readonly Span[], codecs: Codecs): Generator<Chunk> {
  for (const { batch, start, length } of spans) {
    const arrays = columns.map(({ place }, i) => reading(place, () => loaded(batch.columns[i], codecs)));
    const step = pieceRows(batch.length, batch.byteLength, columns.length);
    yield* releasingEach(Math.ceil(length / step), (piece) => {
      const from = start + piece * step;
      const to = Math.min(from + step, start + length);
      return {
        length: to - from,
        columns: columns.map(({ place, type, dtype }, i) =>
          reading(place, () => importer.column(arrays[i], type, dtype, from, to)),
        ),
      };
    });
  }
}
