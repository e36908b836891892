/** Parts side by side. They share the labels of their rows, which stay in memory. */
import type { Chunk, Column } from '../../../exec/column/column.js';
import { countRows, listRows, type Rows } from '../../../exec/column/rows.js';
import { sliceChunk } from '../../../exec/column/slice.js';
import { memoryMorsels } from '../../../exec/formats/memory.js';
import type { Morsels, ScanRequest, Table } from '../../../exec/formats/table.js';
import { streamQuery } from '../../../exec/runtime/query.js';
import { emit, type Producer } from '../../../exec/runtime/stream.js';
import { awaited } from '../../../exec/runtime/task.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { columnsOf } from '../../labelled/frame/aligning.js';
import { labelsOfNames } from '../../labelled/frame/column-labels.js';
import { assemble, Frame } from '../../labelled/frame/core.js';
import { sameIndex } from '../../labelled/index/align.js';
import { defaultIndex, type Index } from '../../labelled/index/core.js';
import type { LabelSelector } from '../../labelled/index/select.js';
import { tableOf } from '../../labelled/tables.js';
import { depthInScan, type Fabric, type Joining } from './fabric.js';
import type { Patch } from './patch.js';
import { leadOf, Seams } from './seams.js';

export class Abreast implements Fabric {
  readonly axis = 'columns';
  readonly seams: Seams;
  readonly height: number;
  readonly blank: Frame;

  private constructor(
    private readonly patches: readonly Patch[],
    { outer, unique }: Joining,
    private readonly labels: Index,
  ) {
    const allowsRepeats = !unique || patches.some(({ blank }) => blank.columnIndex.allowsRepeats);
    const widths = patches.map(({ blank }) => blank.width);
    this.seams = new Seams(patches, widths, outer?.levels ?? [], allowsRepeats);
    this.height = labels.length;
    const shares = patches.flatMap(({ blank }, patch) =>
      blank.width > 0 ? [{ patch, levels: blank.columnIndex.levels }] : [],
    );
    if (shares.length > 0)
      leadOf(
        shares.map(({ patch }) => patches[patch]),
        ({ blank }) => blank.columnIndex,
      );
    const columnIndex = shares.length > 0 ? this.seams.join(shares) : labelsOfNames([]);
    const columns = patches.flatMap(({ blank }) => columnsOf(blank));
    this.blank = assemble(columns, { index: labels.picked({ start: 0, end: 0 }), columnIndex });
  }

  /** Reads the labels of each part's rows in turn, which must be those of the first. */
  static async of(patches: readonly Patch[], joining: Joining): Promise<Abreast> {
    const [first] = patches;
    let labels: Index | undefined;
    for (const patch of patches) {
      if (patch.height !== first.height)
        throw patch.misfit(`It has ${patch.height} rows, and ${first.shown} has ${first.height}.`);
      const { index } = await patch.read(new Int32Array(0), true);
      labels ??= index;
      if (index.length > 0 && !sameIndex(labels, index))
        throw patch.misfit(
          `The labels of its rows are not those of ${first.shown}, in the same order. Reindex it first.`,
        );
    }
    return new Abreast(patches, joining, labels ?? defaultIndex(0));
  }

  async index(): Promise<Index> {
    return this.labels;
  }

  async locate(_selector: LabelSelector, find: (labels: Index) => Rows): Promise<Rows> {
    return find(this.labels);
  }

  async select(rows: Rows, columns: Int32Array): Promise<Frame> {
    const blank = this.blank.pickedColumns(columns);
    const height = countRows(rows);
    if (height === 0) return blank;
    const { shares, order } = this.seams.split(columns);
    const found: ColumnParts[] = [];
    for (const { patch, lines } of shares) {
      const frame = await this.patches[patch].take(listRows(lines), height === this.height);
      for (const column of columnsOf(frame.picked(rows, defaultIndex(height)))) found.push(column);
    }
    const named = blank.columns.map((name, i) => ({ ...found[order![i]], name }));
    return new Frame(tableOf(named, height), undefined, this.labels.picked(rows), blank.columnLabels);
  }

  /** Streams the parts that have any of the columns, in step with one another. */
  *scan({ columns }: ScanRequest, opened: Set<Pick<Table, 'close'>>): Producer<Morsels> {
    const depth = depthInScan(this.blank);
    const data = Int32Array.from(columns, ({ position }) => position - depth).filter((position) => position >= 0);
    const { shares, order } = this.seams.split(data);
    const streams = shares.map(({ patch, lines }) => new Lockstep(this.patches[patch], listRows(lines)));
    for (const stream of streams) opened.add(stream);
    const labels = { length: this.height, columns: depth > 0 ? this.labels.levels.map(({ column }) => column) : [] };
    for (let start = 0, end = 0; start < this.height; start = end) {
      end = this.height;
      for (const stream of streams) end = Math.min(end, start + (yield* awaited(stream.ready())));
      const found = streams.flatMap((stream) => stream.take(end - start));
      const levels = sliceChunk(labels, start, end).columns;
      let taken = 0;
      const wanted = columns.map(({ position }) => (position < depth ? levels[position] : found[order![taken++]]));
      yield emit(memoryMorsels([{ length: end - start, columns: wanted }]));
    }
  }
}

/** Some columns of a part, which are read a batch at a time and handed out by any number of rows. */
class Lockstep {
  readonly #batches: ReturnType<typeof streamQuery>;
  #rest: Chunk = { length: 0, columns: [] };

  constructor(
    private readonly patch: Patch,
    columns: Int32Array,
  ) {
    this.#batches = streamQuery(patch.query(columns, false), { threads: 1 });
  }

  /** How many rows can be taken, which is at least one. */
  async ready(): Promise<number> {
    while (this.#rest.length === 0) {
      const { done, value } = await this.#batches.next();
      if (done) throw this.patch.misfit('It has fewer rows than when the quilt was made.');
      [this.#rest] = value.chunks;
    }
    return this.#rest.length;
  }

  take(rows: number): readonly Column[] {
    const { columns } = sliceChunk(this.#rest, 0, rows);
    this.#rest = sliceChunk(this.#rest, rows, this.#rest.length);
    return columns;
  }

  async close(): Promise<void> {
    await this.#batches.return(undefined);
  }
}
