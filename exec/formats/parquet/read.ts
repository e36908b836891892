/** Reading one row group, a piece at a time, on any thread. */
import type { Chunk, Column } from '../../column/column.js';
import { releasingEach } from '../../kernels/scratch.js';
import type { Bytes } from '../bytes.js';
import { type Codecs, loadCodecs } from '../codecs.js';
import { reading } from '../damage.js';
import { pieceRows } from '../stored.js';
import type { Morsels } from '../table.js';
import { FLAT_CODECS, FlatCursor, suitsFlatCursor } from './flat.js';
import type { Pages } from './footer.js';
import { Repetition } from './format.js';
import { fileOfColumn, GeneralCursor, windowFor } from './general.js';
import { PageReader } from './pages.js';
import type { SchemaNode, Shape } from './schema.js';

export interface ParquetMorsels extends Morsels {
  readonly reader: 'parquet';
  readonly file: Bytes;
  readonly columns: readonly ColumnToRead[];
  readonly groups: readonly GroupToRead[];
  /** Whether parquet-wasm reads every column, which is how tests hold our own decoder to it. */
  readonly generalOnly?: boolean;
}

export interface ColumnToRead {
  /** How errors name it. */
  readonly place: string;
  readonly node: SchemaNode;
  readonly shape: Shape;
}

export interface GroupToRead {
  readonly rows: number;
  /** How many of them to read, from the first on. */
  readonly length: number;
  /** For each column, those of each of its leaves. */
  readonly pages: readonly (readonly Pages[])[];
}

/** The room that the groups' pages take in the file. */
export function storedBytes(groups: readonly GroupToRead[]): number {
  return groups.flatMap(({ pages }) => pages.flat()).reduce((sum, { start, end }) => sum + end - start, 0);
}

interface Cursor {
  /** The next rows, in scratch memory. */
  read(rows: number): Column;
}

export async function readParquet(morsels: ParquetMorsels, index: number): Promise<Iterable<Chunk>> {
  const group = morsels.groups[index];
  const names = morsels.columns.flatMap(({ shape }, i) =>
    shape.kind === 'leaf' ? (FLAT_CODECS.get(group.pages[i][0].codec) ?? []) : [],
  );
  return chunksOf(morsels, group, await loadCodecs([...new Set(names)]));
}

function flatCursor(file: Bytes, { node, shape }: ColumnToRead, pages: Pages, codecs: Codecs): Cursor | undefined {
  const name = FLAT_CODECS.get(pages.codec);
  if (shape.kind !== 'leaf' || name === undefined) return undefined;
  const reader = new PageReader(
    file,
    pages,
    name ? codecs.get(name) : undefined,
    node.repetition === Repetition.optional,
  );
  return suitsFlatCursor(reader) ? new FlatCursor(reader, shape) : undefined;
}

function* chunksOf(
  { file, columns, generalOnly }: ParquetMorsels,
  group: GroupToRead,
  codecs: Codecs,
): Generator<Chunk> {
  const cursorFor = (column: ColumnToRead, i: number): Cursor =>
    (generalOnly ? undefined : flatCursor(file, column, group.pages[i][0], codecs)) ??
    new GeneralCursor(
      column.place,
      fileOfColumn(file, column.node, group.pages[i], group.rows),
      column.shape,
      windowFor(group.pages[i], group.rows),
    );

  const cursors = columns.map((column, i) => reading(column.place, () => cursorFor(column, i)));
  const bytes = group.pages.flat().reduce((sum, pages) => sum + pages.uncompressedBytes, 0);
  const step = pieceRows(group.rows, bytes, columns.length);
  yield* releasingEach(Math.ceil(group.length / step), (piece) => {
    const length = Math.min(step, group.length - piece * step);
    return { length, columns: cursors.map((cursor, i) => reading(columns[i].place, () => cursor.read(length))) };
  });
}
