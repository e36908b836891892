/** Writing NumPy's arrays. A header gives an array's length and its longest text, so the table is held in memory. */
import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, flag, resolveOptions } from '../../../planner/functions/options.js';
import { type Dtype, kindOf, type NamedDtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isFloat, isTemporal, unitOf } from '../../../planner/types/traits.js';
import { bytesOf } from '../../column/buffers.js';
import { getterOf } from '../../column/read.js';
import type { ResultStream } from '../../column/result.js';
import { findFile } from '../../host/files.js';
import { listFiles, type NewFile, pathIn, replaceFiles } from '../../host/folders.js';
import { type Capacity, cannotHold, type Described, describe, parseManifest } from '../books/manifest.js';
import { readRange } from '../bytes.js';
import { encodeZip } from '../zip.js';
import { NAT, NUMBER_TYPES } from './elements.js';
import { MANIFEST_FILE, NPY, VALID, ZEROS } from './files.js';
import { encodeHeader } from './header.js';

/** How NPY is written. */
export interface NpyWriteOptions {
  /** Whether the path is a folder, for the files that an NPZ archive would hold. By default it is one array of records. */
  readonly folder?: boolean;
}

const RECORDS: Capacity = { format: 'NumPy', mostColumns: Infinity };

const FILES: Capacity = {
  ...RECORDS,
  columnNames: {
    forbidden: /[/\\:*?"<>|\p{Cc}\p{Cs}\ufeff]|^\.|\.(?=(?:valid|zeros|npy)(?:_\d+)?$)/giu,
    longest: 60,
    ignoresCase: true,
    reserved: [],
    expects: 'a file name',
  },
};

const PIECE_BYTES = 1 << 20;

/** A column as NumPy holds it. */
interface Packing {
  readonly descr: string;
  readonly size: number;
  /** The elements of the rows from `start` up to `end`. */
  pack(start: number, end: number): Uint8Array;
}

/** One array of records, which has no room for labels or for a mask. */
export async function* encodeNpy(stream: ResultStream, options?: NpyWriteOptions): AsyncIterable<Uint8Array> {
  const { folder } = resolveOptions({ folder: flag(false) }, options, 'The NPY writer');
  if (folder) throw new SchemaError("The option 'folder' needs a path, and cannot go with 'partitionBy'.");
  const table = await describe(stream, RECORDS);
  let rows = 0;
  const packings = table.columns.map((column, i) => {
    const scalars = scalarsIn(table, i);
    rows = scalars.length;
    checkFitsAlone(column, scalars);
    return packingOf(scalars, column.dtype);
  });
  yield encodeHeader(
    packings.map(({ descr }, i) => [table.columns[i].name, descr]),
    rows,
  );
  const stride = packings.reduce((sum, { size }) => sum + size, 0);
  yield* inPieces(rows, stride, (start, end) => {
    const records = new Uint8Array((end - start) * stride);
    let offset = 0;
    for (const { size, pack } of packings) {
      const packed = pack(start, end);
      for (let row = 0, at = 0; at < packed.length; row++) {
        for (let byte = 0; byte < size; byte++) records[row * stride + offset + byte] = packed[at++];
      }
      offset += size;
    }
    return records;
  });
}

function checkFitsAlone(column: NamedDtype, scalars: readonly Scalar[]): void {
  if (scalars.includes(null) && !isFloat(column.dtype) && !isTemporal(column.dtype))
    throw cannotHold('One NPY array', column, 'It has nulls: fill them, or write NPZ.');
  if (scalars.some(trailingZeros)) throw cannotHold('One NPY array', column, 'A value ends in a zero: write NPZ.');
}

export function encodeNpz(stream: ResultStream, options?: object): AsyncIterable<Uint8Array> {
  checkOptionNames([], options, 'The NPZ writer');
  return encodeZip(arrayFiles(stream), false);
}

/** Replaces the files that an earlier call put there, and no others. */
export async function writeNpyFolder(folder: string, stream: ResultStream): Promise<void> {
  const home = await findFile(pathIn(folder, MANIFEST_FILE)).catch(() => undefined);
  const note = home && readRange({ name: home.path, size: home.size, home }, 0, home.size);
  const columns = parseManifest(note && new TextDecoder().decode(note))?.columns ?? [];
  const earlier = new Set(
    columns.flatMap(({ name, stored }) => ['', VALID, ZEROS].map((part) => (stored ?? name) + part + NPY)),
  );
  const outdated = note ? (await listFiles(folder)).filter((name) => earlier.has(name)) : [];
  await replaceFiles(folder, arrayFiles(stream), outdated);
}

/** An array for each column, and beside them whatever is needed to read the table back as it was. */
async function* arrayFiles(stream: ResultStream): AsyncIterable<NewFile> {
  const table = await describe(stream, FILES);
  for (const [i, { name, dtype }] of table.columns.entries()) {
    const scalars = scalarsIn(table, i);
    yield arrayFile(name, scalars, dtype);
    const valid = scalars.map((value) => value !== null);
    if (valid.includes(false)) yield arrayFile(name + VALID, valid, 'bool');
    if (scalars.some(trailingZeros)) yield arrayFile(name + ZEROS, scalars.map(trailingZeros), 'uint32');
  }
  async function* manifest(): AsyncIterable<Uint8Array> {
    yield new TextEncoder().encode(JSON.stringify(table.manifest));
  }
  yield { name: MANIFEST_FILE, pieces: manifest() };
}

function arrayFile(name: string, scalars: readonly Scalar[], dtype: Dtype): NewFile {
  async function* pieces(): AsyncIterable<Uint8Array> {
    const { descr, size, pack } = packingOf(scalars, dtype);
    yield encodeHeader(descr, scalars.length);
    yield* inPieces(scalars.length, size, pack);
  }
  return { name: name + NPY, pieces: pieces() };
}

function* inPieces(rows: number, rowBytes: number, pack: Packing['pack']): Generator<Uint8Array> {
  const step = Math.ceil(PIECE_BYTES / rowBytes);
  for (let start = 0; start < rows; start += step) yield pack(start, Math.min(rows, start + step));
}

/** What NumPy has no type for is given as text. */
function scalarsIn({ columns, chunks }: Described, position: number): Scalar[] {
  const { dtype } = columns[position];
  const isSpelt = ['decimal', 'category'].includes(kindOf(dtype));
  return chunks.flatMap((chunk) => {
    const get = getterOf(chunk.columns[position], dtype);
    const scalars = Array.from({ length: chunk.length }, (_, row) => get(row));
    return isSpelt ? scalars.map((value) => (value === null ? null : formatScalar(value, dtype))) : scalars;
  });
}

function trailingZeros(value: Scalar): number {
  if (typeof value !== 'string' && !(value instanceof Uint8Array)) return 0;
  let end = value.length;
  while (end > 0 && (value[end - 1] === 0 || value[end - 1] === '\0')) end--;
  return value.length - end;
}

/** A null is NaN among floats, NaT among times, and otherwise zero or empty. */
function packingOf(scalars: readonly Scalar[], dtype: Dtype): Packing {
  const numbers = (descr: string, code: string, missing: Int): Packing => {
    const type = NUMBER_TYPES.get(code)!;
    const convert = code === 'i8' || code === 'u8' ? BigInt : Number;
    const pack: Packing['pack'] = (start, end) => {
      const values = new type(new ArrayBuffer((end - start) * type.BYTES_PER_ELEMENT));
      for (let row = start; row < end; row++) values[row - start] = convert((scalars[row] ?? missing) as Int);
      return bytesOf(values);
    };
    return { descr, size: type.BYTES_PER_ELEMENT, pack };
  };
  const kind = kindOf(dtype);
  const [, letter, bits] = /^([iuf])\D+(\d+)$/.exec(kind === 'bigint' ? 'int64' : kind) ?? [];
  if (letter) {
    const code = `${letter}${Number(bits) / 8}`;
    return numbers(`${bits === '8' ? '|' : '<'}${code}`, code, letter === 'f' ? Number.NaN : 0);
  }
  if (kind === 'bool' || kind === 'null') return numbers('|b1', 'u1', 0);
  if (kind === 'date') return numbers('<M8[D]', 'i8', NAT);
  if (isTemporal(dtype)) return numbers(`<${kind === 'timestamp' ? 'M' : 'm'}8[${unitOf(dtype)}]`, 'i8', NAT);
  return kind === 'binary' ? paddedBytes(scalars as (Uint8Array | null)[]) : paddedText(scalars as (string | null)[]);
}

function paddedBytes(values: readonly (Uint8Array | null)[]): Packing {
  const size = values.reduce((most, value) => Math.max(most, value?.length ?? 0), 1);
  const pack: Packing['pack'] = (start, end) => {
    const packed = new Uint8Array((end - start) * size);
    for (let row = start; row < end; row++) packed.set(values[row] ?? [], (row - start) * size);
    return packed;
  };
  return { descr: `|S${size}`, size, pack };
}

function paddedText(values: readonly (string | null)[]): Packing {
  const width = values.reduce(
    (most, text) => (text && text.length > most ? Math.max(most, [...text].length) : most),
    1,
  );
  const pack: Packing['pack'] = (start, end) => {
    const points = new Uint32Array((end - start) * width);
    for (let row = start; row < end; row++) {
      let at = (row - start) * width;
      for (const char of values[row] ?? '') points[at++] = char.codePointAt(0)!;
    }
    return bytesOf(points);
  };
  return { descr: `<U${width}`, size: width * 4, pack };
}
