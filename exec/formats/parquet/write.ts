/**
 * Writing Parquet. parquet-wasm writes each row group as a file of its own, and those are joined under one footer. So
 * only one row group is ever in memory, and nothing is asked of the query before the last has been taken.
 */
import type { RecordBatch } from 'apache-arrow';
import type { WriterProperties } from 'parquet-wasm/node';
import { FormatError, LazuliError, messageOf } from '../../../planner/errors.js';
import { count, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { isKind, type NamedDtype } from '../../../planner/types/dtype.js';
import { containsDtype } from '../../../planner/types/traits.js';
import type { Chunk } from '../../column/column.js';
import type { ResultStream } from '../../column/result.js';
import { sliceChunk } from '../../column/slice.js';
import { arrowLibrary, type ParquetLibrary } from '../../host/libraries.js';
import { BatchWriter } from '../arrow/export.js';
import { portionsOf } from '../arrow/portions.js';
import { IpcEncoder } from '../arrow/write.js';
import { encodeFooter, MAGIC, readFooter } from './footer.js';
import type { ColumnChunk, FileMetaData, RowGroup, SchemaElement } from './format.js';
import { withParquetLibrary } from './library.js';
import { Byte } from './thrift.js';

const COMPRESSIONS = {
  none: 'UNCOMPRESSED',
  snappy: 'SNAPPY',
  gzip: 'GZIP',
  brotli: 'BROTLI',
  zstd: 'ZSTD',
  lz4: 'LZ4_RAW',
} as const;

/** How Parquet is written. */
export interface ParquetWriteOptions {
  /** How pages are compressed. `'snappy'`, the default, is the fastest to read, and `'zstd'` makes smaller files. */
  readonly compression?: 'none' | 'snappy' | 'gzip' | 'brotli' | 'zstd' | 'lz4';
  /** The most rows in a row group, which is what readers skip and share among threads. 262,144 by default. */
  readonly rowGroupSize?: number;
}

type Settings = Required<ParquetWriteOptions>;

const OPTIONS = {
  compression: oneOf('snappy', 'none', 'gzip', 'brotli', 'zstd', 'lz4'),
  rowGroupSize: count(1 << 18, 1),
};

/** A row group also ends once its values take this much room. */
const MOST_GROUP_BYTES = 1 << 27;

/** The bytes of a Parquet file, a row group at a time. */
export async function* encodeParquet(
  { columns, chunks }: ResultStream,
  options: ParquetWriteOptions = {},
): AsyncIterable<Uint8Array> {
  const settings = resolveOptions(OPTIONS, options, 'Writing Parquet');
  checkColumns(columns);
  const writer = new BatchWriter(arrowLibrary(), columns, 'Parquet');
  const [empty] = writeFile(writer, [], settings);
  const groups: RowGroup[] = [];
  let position = MAGIC.length;
  yield MAGIC.slice();
  for await (const batches of rowGroupsOf(chunks, writer, settings.rowGroupSize)) {
    const [footer, pages] = writeFile(writer, batches, settings);
    groups.push(...footer.field_4.map((group) => movedGroup(group, BigInt(position - MAGIC.length))));
    position += pages.length;
    yield pages;
  }
  const rows = groups.reduce((sum, group) => sum + group.field_3, 0n);
  yield encodeFooter({ ...empty, field_2: empty.field_2.map(withByteWidths), field_3: rows, field_4: groups });
}

function checkColumns(columns: readonly NamedDtype[]): void {
  if (columns.length === 0) throw new FormatError('Parquet cannot hold a table without columns. Select at least one.');
  for (const { name, dtype } of columns) {
    if (!containsDtype(dtype, (part) => isKind(part, 'struct') && part.names.length === 0)) continue;
    throw new FormatError(`Parquet cannot hold the struct without fields in column '${name}'. Drop the column.`);
  }
}

async function* rowGroupsOf(
  chunks: AsyncIterable<Chunk>,
  writer: BatchWriter,
  mostRows: number,
): AsyncIterable<RecordBatch[]> {
  const batches: RecordBatch[] = [];
  let rows = 0;
  let bytes = 0;
  for await (const whole of chunks) {
    for (const { chunk, bytes: size } of portionsOf(whole)) {
      for (let start = 0; start < chunk.length; ) {
        const length = Math.min(chunk.length - start, mostRows - rows);
        batches.push(writer.batch(sliceChunk(chunk, start, start + length)));
        start += length;
        rows += length;
        bytes += (size * length) / chunk.length;
        if (rows < mostRows && bytes < MOST_GROUP_BYTES) continue;
        yield batches.splice(0);
        rows = 0;
        bytes = 0;
      }
    }
  }
  if (rows > 0) yield batches;
}

/** The footer of a file that holds the batches, and the bytes of its pages. */
function writeFile(
  writer: BatchWriter,
  batches: readonly RecordBatch[],
  settings: Settings,
): [FileMetaData, Uint8Array] {
  const encoder = new IpcEncoder(arrowLibrary(), writer.schema, 'stream');
  for (const batch of batches) encoder.add(batch);
  const stream = encoder.finish();
  try {
    const home = withParquetLibrary('write a row group', (library) =>
      library.writeParquet(library.Table.fromIPCStream(stream), propertiesFor(library, settings)),
    );
    const [footer, end] = readFooter({ name: 'a row group', size: home.length, home });
    return [footer, home.subarray(MAGIC.length, end)];
  } catch (cause) {
    if (cause instanceof LazuliError) throw cause;
    throw new FormatError(`Cannot write the table as Parquet: ${messageOf(cause)}.`, { cause });
  }
}

function propertiesFor(library: ParquetLibrary, { compression, rowGroupSize }: Settings): WriterProperties {
  return new library.WriterPropertiesBuilder()
    .setCompression(library.Compression[COMPRESSIONS[compression]])
    .setStatisticsEnabled(library.EnabledStatistics.Chunk)
    .setMaxRowGroupSize(Math.min(rowGroupSize, 2 ** 31))
    .build();
}

/** The group as it is `shift` bytes later in a file. Its page index is left out, since that holds positions too. */
function movedGroup({ field_1: chunks, field_2: bytes, field_3: rows }: RowGroup, shift: bigint): RowGroup {
  const moved = chunks.map(({ field_3: meta }): ColumnChunk => {
    const { field_9: data, field_11: dictionary } = meta!;
    return { field_2: 0n, field_3: { ...meta!, field_9: data + shift, field_11: dictionary && dictionary + shift } };
  });
  return { field_1: moved, field_2: bytes, field_3: rows };
}

/** An integer's bit width is the footer's one 8-bit field, which reading it has made a number like the others. */
function withByteWidths(element: SchemaElement): SchemaElement {
  const integer = element.field_10?.field_10;
  return integer
    ? { ...element, field_10: { field_10: { ...integer, field_1: new Byte(Number(integer.field_1)) } } }
    : element;
}
