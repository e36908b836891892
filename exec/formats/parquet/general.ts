/**
 * The decoder for nested columns and the rarer encodings, which is parquet-wasm.
 *
 * It is handed a small file made of one column's pages in one row group, under a schema without annotations. So it
 * sees only the bytes that are needed and gives physical values, and what those mean is settled in one place.
 */
import {
  type Column,
  intColumn,
  type ListColumn,
  listColumn,
  type StructColumn,
  structColumn,
} from '../../column/column.js';
import { concat } from '../../column/concat.js';
import { restrict } from '../../column/mask.js';
import { totalLength } from '../../column/slice.js';
import { dtypeOf } from '../arrow/dtypes.js';
import { Importer } from '../arrow/import.js';
import { type IpcContents, readIpc } from '../arrow/ipc.js';
import { type Bytes, readInto } from '../bytes.js';
import { expectSound } from '../damage.js';
import { storedIntegers } from '../stored.js';
import { encodeFooter, MAGIC, type Pages } from './footer.js';
import { type ColumnChunk, Encoding, Physical, type SchemaElement } from './format.js';
import { withParquetLibrary } from './library.js';
import { toLogical } from './logical.js';
import { type Leaf, leavesOf, type SchemaNode, type Shape } from './schema.js';

/** Nothing tells how large rows are once spelt out, so a few are read first, and then as many as fill this. */
const FIRST_ROWS = 4096;
const WINDOW_BYTES = 1 << 26;

/** How many rows to read first. parquet-wasm cannot skip through differences in blocks as long as DuckDB's. */
export function windowFor(leafPages: readonly Pages[], rows: number): number {
  return leafPages.some(({ encodings }) => encodings.includes(Encoding.deltas)) ? rows : FIRST_ROWS;
}

/** Gives the rows of a column in one row group, in order. */
export class GeneralCursor {
  readonly #importer = new Importer();
  #windowRows: number;
  #decodedRows = 0;
  #window: IpcContents | undefined;
  /** The next row to give: its batch in the window, and its place in that. */
  #batch = 0;
  #row = 0;

  constructor(
    private readonly place: string,
    private readonly file: Uint8Array,
    private readonly shape: Shape,
    firstRows: number,
  ) {
    this.#windowRows = firstRows;
  }

  read(rows: number): Column {
    const parts: Column[] = [];
    for (let wanted = rows; wanted > 0; ) {
      if (!this.#window || this.#batch === this.#window.batches.length) this.#window = this.#decode();
      const [field] = this.#window.fields;
      const { length, columns } = this.#window.batches[this.#batch];
      const end = Math.min(this.#row + wanted, length);
      parts.push(assemble(this.#importer.column(columns[0], field.type, dtypeOf(field)!, this.#row, end), this.shape));
      wanted -= end - this.#row;
      this.#row = end === length ? 0 : end;
      if (end === length) this.#batch++;
    }
    return concat(parts);
  }

  #decode(): IpcContents {
    const options = {
      offset: this.#decodedRows,
      limit: this.#windowRows,
      batchSize: Math.min(this.#windowRows, 1 << 15),
    };
    const home = withParquetLibrary(`read ${this.place}`, (library) =>
      library.readParquet(this.file, options).intoIPCStream(),
    );
    const window = readIpc({ name: this.place, size: home.length, home });
    const rows = totalLength(window.batches);
    expectSound(rows > 0, 'its pages hold fewer rows than their row group');
    this.#decodedRows += rows;
    this.#windowRows = Math.ceil((rows * WINDOW_BYTES) / home.length);
    this.#batch = 0;
    return window;
  }
}

function assemble(stored: Column, shape: Shape): Column {
  switch (shape.kind) {
    case 'leaf':
      return toLogical(asPhysical(stored, shape), shape);
    case 'wrapper':
      return restrict(assemble((stored as StructColumn).fields[0], shape.inner), stored.valid);
    case 'list': {
      const { offsets, items, valid } = stored as ListColumn;
      return listColumn(offsets, assemble(items, shape.inner), valid);
    }
    case 'struct': {
      const { length, fields, valid } = stored as StructColumn;
      const assembled = shape.fields.map((field, i) => assemble(restrict(fields[i], valid), field));
      return structColumn(length, assembled, valid);
    }
  }
}

/** Undoes what `physicalOf` does to integers of 32 bits. */
function asPhysical(stored: Column, { physical }: Leaf): Column {
  const isWidened = physical === Physical.int32 && stored.kind === 'int' && stored.values instanceof BigInt64Array;
  return isWidened && stored.length > 0 ? intColumn(storedIntegers(stored, 4), stored.valid) : stored;
}

/** A Parquet file with one row group and one column, whose leaves have the given pages of `source`. */
export function fileOfColumn(source: Bytes, node: SchemaNode, leafPages: readonly Pages[], rows: number): Uint8Array {
  const starts = [MAGIC.length];
  for (const { start, end } of leafPages) starts.push(starts.at(-1)! + end - start);
  const physicals = new Map(leavesOf(node).map((leaf, i) => [leaf, physicalOf(leaf, leafPages[i])]));
  const chunks = [...physicals.values()].map((physical, i) => chunkAt(starts[i], leafPages[i], physical));
  const footer = encodeFooter({
    field_1: 1,
    field_2: [{ field_4: nameAt(0), field_5: 1 }, ...elementsOf(node, 0, physicals)],
    field_3: BigInt(rows),
    field_4: [{ field_1: chunks, field_2: 0n, field_3: BigInt(rows) }],
  });

  const file = new Uint8Array(starts.at(-1)! + footer.length);
  file.set(MAGIC);
  leafPages.forEach(({ start }, i) => {
    readInto(source, start, file.subarray(starts[i], starts[i + 1]));
  });
  file.set(footer, starts.at(-1));
  return file;
}

function nameAt(position: number): Uint8Array {
  return new TextEncoder().encode(String(position));
}

/** What a column of differences alone may list: levels have encodings too. */
const ONLY_DELTAS: readonly number[] = [Encoding.deltas, Encoding.runs, Encoding.bitPacked];

/**
 * The type that parquet-wasm is told. It would turn int96 into nanoseconds, which overflow, so it is asked for the
 * bytes. It refuses the differences of 33 bits that DuckDB writes for int32, and those read the same as int64.
 */
function physicalOf({ stored }: SchemaNode, { encodings }: Pages): number {
  const { physical } = stored!;
  if (physical === Physical.int96) return Physical.fixedBytes;
  const isDeltas = encodings.includes(Encoding.deltas) && encodings.every((encoding) => ONLY_DELTAS.includes(encoding));
  return physical === Physical.int32 && isDeltas ? Physical.int64 : physical;
}

function elementsOf(node: SchemaNode, position: number, physicals: ReadonlyMap<SchemaNode, number>): SchemaElement[] {
  const { repetition, stored, children } = node;
  const element: SchemaElement = { field_3: repetition, field_4: nameAt(position) };
  if (stored) return [{ ...element, field_1: physicals.get(node), field_2: stored.size }];
  return [{ ...element, field_5: children.length }, ...children.flatMap((child, i) => elementsOf(child, i, physicals))];
}

function chunkAt(position: number, pages: Pages, physical: number): ColumnChunk {
  return {
    field_2: 0n,
    field_3: {
      field_1: physical,
      field_2: [Encoding.plain],
      field_3: [nameAt(0)],
      field_4: pages.codec,
      field_5: BigInt(pages.values),
      field_6: BigInt(pages.uncompressedBytes),
      field_7: BigInt(pages.end - pages.start),
      field_9: BigInt(position),
    },
  };
}
