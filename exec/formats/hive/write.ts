/** Writing a table as files under folders named `key=value`. One file is open at a time, however many folders there are. */
import { FormatError, SchemaError } from '../../../planner/errors.js';
import { suggest } from '../../../planner/suggest.js';
import { formatDtype, type NamedDtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { formatScalar, parserFor } from '../../../planner/types/text.js';
import { bucketRows } from '../../column/buckets.js';
import type { Chunk } from '../../column/column.js';
import { keep } from '../../column/keep.js';
import { getterOf } from '../../column/read.js';
import type { Outline, ResultStream } from '../../column/result.js';
import { sliceChunk } from '../../column/slice.js';
import { take } from '../../column/take.js';
import { pathOf } from '../../host/files.js';
import { isFolder, listFiles, type NewFile, replaceFiles } from '../../host/folders.js';
import { scratch, withScratch } from '../../kernels/scratch.js';
import { thresholds } from '../../runtime/options.js';
import { FolderNames } from './names.js';

/** How a result is divided among files. */
export interface PartitionOptions {
  /** Makes the path a folder, with a folder named `key=value` inside it for each value of each of these columns in turn. */
  readonly partitionBy?: string | readonly string[];
  /** Whether the files hold those columns too, which keeps their dtypes and their order. By default they do not. */
  readonly includeKeys?: boolean;
}

export interface FileKind {
  readonly extension: string;
  encode(stream: ResultStream): AsyncIterable<Uint8Array>;
}

interface Key extends NamedDtype {
  readonly position: number;
}

/** Rows wait in memory until they have the cells of this many morsels of one column. Then each folder gets a file. */
const HELD_MORSELS = 256;
/** The files that such a write makes, and so the only ones that it removes. */
const WRITTEN_FILE = /^(?:[^/]+=[^/]*\/)*part-\d{5,}\.[\w.]+$/;

/** Replaces what an earlier such write left in the folder, once all of the new files are complete. */
export async function writePartitioned(
  place: string | URL,
  stream: ResultStream,
  kind: FileKind,
  { partitionBy = [], includeKeys = false }: PartitionOptions,
): Promise<void> {
  const folder = pathOf(place);
  const keys = [...new Set([partitionBy].flat())].map((name) => keyNamed(name, stream.columns));
  if (keys.length === stream.columns.length && !includeKeys) {
    throw new SchemaError('Partitioning by every column leaves the files with none. Pass { includeKeys: true }.');
  }
  const existing = (await isFolder(folder)) ? await listFiles(folder) : [];
  const foreign = existing.find((name) => !WRITTEN_FILE.test(name));
  if (foreign !== undefined) {
    throw new FormatError(
      `Cannot write '${folder}': it holds '${foreign}', which is no part of an earlier partitioned write. ` +
        'Empty it, or choose another folder.',
    );
  }
  await replaceFiles(folder, filesOf(stream, keys, includeKeys, kind), existing);
}

function keyNamed(name: string, columns: readonly NamedDtype[]): Key {
  const names = columns.map((column) => column.name);
  const position = names.indexOf(name);
  if (position < 0)
    throw new SchemaError(`Cannot partition by '${name}': no such column. ${suggest(name, names, 'columns')}`);
  if (name === '') throw new SchemaError('Cannot partition by a column with an empty name. Rename it.');
  const { dtype } = columns[position];
  if (dtype === 'null' || (dtype !== 'binary' && parserFor(dtype))) return { name, dtype, position };
  throw new SchemaError(`Cannot partition by '${name}', which is ${formatDtype(dtype)}. Make a string of it first.`);
}

async function* filesOf(
  stream: ResultStream,
  keys: readonly Key[],
  includeKeys: boolean,
  { extension, encode }: FileKind,
): AsyncIterable<NewFile> {
  const left = new Set(includeKeys ? [] : keys.map(({ position }) => position));
  const stored = <T>(columns: readonly T[]): T[] => columns.filter((_, position) => !left.has(position));
  const keepsLabels = !keys.some(
    ({ name, position }) => left.has(position) && stream.labelling?.columns.includes(name),
  );
  const outline = { ...stream, columns: stored(stream.columns), labelling: keepsLabels ? stream.labelling : undefined };
  const fileOf = (folder: Folder, chunks: readonly Chunk[], shape: Outline = outline): NewFile => ({
    name: `${folder.path}part-${String(folder.files++).padStart(5, '0')}.${extension}`,
    pieces: encode({ ...shape, chunks: inTurn(chunks) }),
  });

  const root = new Folder('', keys);
  const held = new Map<Folder, Chunk[]>();
  function* flush(): Generator<NewFile> {
    for (const [folder, chunks] of held) yield fileOf(folder, chunks);
    held.clear();
  }
  let rows = 0;
  let heldCells = 0;
  for await (const chunk of stream.chunks) {
    for (const [folder, piece] of divide(chunk, root, keys, stored)) {
      if (!held.has(folder)) held.set(folder, []);
      held.get(folder)!.push(piece);
    }
    rows += chunk.length;
    heldCells += chunk.length * chunk.columns.length;
    if (heldCells < HELD_MORSELS * thresholds.current.morselRows) continue;
    yield* flush();
    heldCells = 0;
  }
  yield* flush();
  // With no rows there are no folders, but the columns can still be read back.
  if (rows === 0) yield fileOf(root, [], stream);
}

async function* inTurn(chunks: readonly Chunk[]): AsyncIterable<Chunk> {
  yield* chunks;
}

/** The rows of a chunk by their folders. In each they keep their order. */
function divide(
  chunk: Chunk,
  root: Folder,
  keys: readonly Key[],
  stored: <T>(columns: readonly T[]) => T[],
): [Folder, Chunk][] {
  return withScratch(() => {
    const getters = keys.map(({ position, dtype }) => getterOf(chunk.columns[position], dtype));
    const ids = scratch(Int32Array, chunk.length);
    const folders = new Map<Folder, number>();
    for (let row = 0; row < chunk.length; row++) {
      let folder = root;
      for (const get of getters) folder = folder.inner(get(row));
      if (!folders.has(folder)) folders.set(folder, folders.size);
      ids[row] = folders.get(folder)!;
    }
    const { starts, rows } = bucketRows(ids, folders.size);
    const columns = stored(chunk.columns).map((column) => withScratch(() => keep(take(column, rows))));
    return Array.from(folders, ([folder, id]) => [
      folder,
      sliceChunk({ length: chunk.length, columns }, starts[id], starts[id + 1]),
    ]);
  });
}

class Folder {
  /** How many it has been given. */
  files = 0;
  readonly #inner = new Map<Scalar, Folder>();
  #names: FolderNames | undefined;

  /** `keys` are those of the folders inside it. */
  constructor(
    readonly path: string,
    private readonly keys: readonly Key[],
  ) {}

  inner(value: Scalar): Folder {
    // A map takes the two zeros for one key, and a folder's name is all that keeps the sign.
    const key = Object.is(value, -0) ? '-0' : value;
    let folder = this.#inner.get(key);
    if (folder) return folder;
    const [{ name, dtype }, ...deeper] = this.keys;
    this.#names ??= new FolderNames(name);
    folder = new Folder(`${this.path}${this.#names.add(value === null ? null : formatScalar(value, dtype))}/`, deeper);
    this.#inner.set(key, folder);
    return folder;
  }
}
