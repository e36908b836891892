/** The footer of a Parquet file, which says where everything else is. */
import { decodeUtf8 } from '../../column/utf8.js';
import { type Bytes, joinBytes, readRange } from '../bytes.js';
import { expectSound } from '../damage.js';
import type { ColumnChunk, FileMetaData } from './format.js';
import { decodeStruct, encodeStruct } from './thrift.js';

export const MAGIC = new TextEncoder().encode('PAR1');
const TAIL_BYTES = 4 + MAGIC.length;

/** The footer, and the position at which it starts. */
export function readFooter(bytes: Bytes): [footer: FileMetaData, start: number] {
  const end = bytes.size - TAIL_BYTES;
  if (end < MAGIC.length) throw new Error('it is too short to be a Parquet file');
  const tail = readRange(bytes, end, bytes.size);
  const magic = decodeUtf8(tail.subarray(4));
  if (magic === 'PARE') throw new Error('it is encrypted, which is not supported');
  if (magic !== 'PAR1') {
    if (decodeUtf8(readRange(bytes, 0, MAGIC.length)) !== 'PAR1') throw new Error('it is not a Parquet file');
    throw new Error('it starts as a Parquet file but does not end as one, so it was probably cut short');
  }
  const start = end - new DataView(tail.buffer).getUint32(0, true);
  expectSound(start >= MAGIC.length, 'its footer claims to be longer than the file');
  const decoded = decodeStruct<FileMetaData>(readRange(bytes, start, end));
  expectSound(decoded, 'its footer cannot be understood');
  return [decoded[0], start];
}

/** The value of a key in the file's metadata. */
export function metadataAt({ field_5: pairs }: FileMetaData, key: string): string | undefined {
  const value = pairs?.find((pair) => decodeUtf8(pair.field_1) === key)?.field_2;
  return value && decodeUtf8(value);
}

/** What ends a file. */
export function encodeFooter(footer: FileMetaData): Uint8Array {
  const encoded = encodeStruct(footer);
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, encoded.length, true);
  return joinBytes([encoded, length, MAGIC]);
}

/** The pages of one leaf in one row group. */
export interface Pages {
  readonly start: number;
  readonly end: number;
  readonly codec: number;
  readonly values: number;
  readonly uncompressedBytes: number;
  /** Those that the footer lists, which may not be all. */
  readonly encodings: readonly number[];
}

export function pagesOf({ field_1: path, field_3: meta, field_8: encryption }: ColumnChunk, file: Bytes): Pages {
  if (encryption) throw new Error('it is encrypted, which is not supported');
  if (path?.length) throw new Error(`its data is in another file, '${decodeUtf8(path)}'`);
  const { field_2: encodings = [], field_4: codec, field_5: values, field_6: uncompressed, field_7: size } = meta!;
  // Writers put 0 for a page that is not there.
  const offsets = [meta!.field_9, meta!.field_11].map(Number).filter((offset) => offset > 0);
  const start = Math.min(...offsets);
  const end = start + Number(size);
  expectSound(start <= end && end <= file.size, 'its pages lie outside the file');
  expectSound(uncompressed >= 0 && values >= 0, 'its metadata is incomplete');
  return { start, end, codec, values: Number(values), uncompressedBytes: Number(uncompressed), encodings };
}
