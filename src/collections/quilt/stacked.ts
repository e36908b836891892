/** Parts one below another. They share their columns, and the labels of their rows are read when they are needed. */
import { countRows, listRows, type Rows } from '../../../exec/column/rows.js';
import { commonDtype, type Level, levelAs, levelOf, pickLabels } from '../../../exec/labels/level.js';
import { locate } from '../../../exec/labels/match.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { LabelError } from '../../../planner/errors.js';
import { type Dtype, formatDtype } from '../../../planner/types/dtype.js';
import { supertype } from '../../../planner/types/supertype.js';
import { showLabel } from '../../labelled/errors.js';
import { Frame } from '../../labelled/frame/core.js';
import { sameIndex } from '../../labelled/index/align.js';
import { defaultIndex, type Index, trustedIndex } from '../../labelled/index/core.js';
import type { LabelSelector } from '../../labelled/index/select.js';
import { columnAt, tableOf } from '../../labelled/tables.js';
import type { Fabric, Joining } from './fabric.js';
import { partsMatching } from './narrowing.js';
import type { Patch } from './patch.js';
import { Cuts, type LabelledShare, leadOf, Seams } from './seams.js';

const NO_COLUMNS = new Int32Array(0);

export class Stacked implements Fabric {
  readonly axis = 'rows';
  readonly seams: Seams;
  readonly height: number;
  readonly blank: Frame;
  /** For each part, where it has each column of the whole. */
  readonly positions: readonly Int32Array[];
  #lastLabels: { readonly parts: string; readonly index: Index } | undefined;

  constructor(
    readonly patches: readonly Patch[],
    private readonly joining: Joining,
  ) {
    const allowsRepeats = !joining.unique || patches.some(({ blank }) => blank.index.allowsRepeats);
    const heights = patches.map(({ height }) => height);
    this.seams = new Seams(patches, heights, joining.outer?.levels ?? [], allowsRepeats);
    this.height = this.seams.length;
    this.positions = patches.map((patch) => matchColumns(patch, patches[0]));
    const first = patches[0]?.blank;
    const columns = (first?.columns ?? []).map((name, column) => ({ name, dtype: this.#dtypeOf(column, name) }));
    this.blank = new Frame({ columns, chunks: [] }, undefined, this.#blankIndex(), first?.columnLabels);
  }

  #dtypeOf(column: number, name: string): Dtype {
    return this.patches.reduce<Dtype>((before, patch, i) => {
      const { dtype } = patch.blank.table.columns[this.positions[i][column]];
      const united = supertype(before, dtype);
      if (united) return united;
      throw patch.misfit(
        `Its column '${name}' is ${formatDtype(dtype)}, but is ${formatDtype(before)} in the parts before it.`,
      );
    }, 'null');
  }

  /** A part with no rows has no say in the labels. */
  #blankIndex(): Index {
    const filled = this.height > 0 ? this.patches.filter(({ height }) => height > 0) : this.patches.slice(0, 1);
    const indexes = filled.map(({ blank }) => blank.index);
    if (filled.length === 0 || (!this.joining.outer && indexes.every(({ isDefault }) => isDefault)))
      return defaultIndex(0);
    const inner = leadOf(filled, ({ blank }) => blank.index).blank.index.names.map((name, depth) => {
      const levels = indexes.map((index) => index.levels[depth]);
      return levelOf(
        { dtype: commonDtype(levels), parts: [] },
        levels.every((level) => level.name === name) ? name : undefined,
      );
    });
    const outer = this.seams.outer.map((level) => pickLabels(level, NO_COLUMNS));
    return trustedIndex([...outer, ...inner], this.seams.allowsRepeats);
  }

  index(): Promise<Index> {
    return this.#labelsOf([...this.patches.keys()]);
  }

  async locate(selector: LabelSelector, find: (labels: Index) => Rows): Promise<Rows> {
    const matching = this.joining.outer && partsMatching(this.joining.outer, selector);
    if (!matching) return find(await this.index());
    const labels = await this.#labelsOf(matching);
    const among = new Cuts(matching.map((i) => this.patches[i].height));
    const inWhole = (row: number, place = among.patchAt(row)): number =>
      this.seams.starts[matching[place]] + row - among.starts[place];
    try {
      const rows = find(labels);
      if (rows instanceof Int32Array || matching.length !== 1) return listRows(rows).map((row) => inWhole(row));
      return { start: inWhole(rows.start, 0), end: inWhole(rows.end, 0) };
    } catch (error) {
      // A label of an inner level that these parts lack is no error if another has it.
      if (error instanceof LabelError) return find(await this.index());
      throw error;
    }
  }

  async #labelsOf(chosen: readonly number[]): Promise<Index> {
    const parts = chosen.join();
    if (this.#lastLabels?.parts === parts) return this.#lastLabels.index;
    if (this.blank.index.isDefault) return defaultIndex(this.height);
    const shares: LabelledShare[] = [];
    for (const patch of chosen) {
      if (this.patches[patch].height === 0) continue;
      const { index } = await this.patches[patch].read(NO_COLUMNS, true);
      shares.push({ patch, levels: this.innerLevels(index) });
    }
    this.#lastLabels = { parts, index: shares.length > 0 ? this.seams.join(shares) : this.blank.index };
    return this.#lastLabels.index;
  }

  async select(rows: Rows, columns: Int32Array): Promise<Frame> {
    const blank = this.blank.pickedColumns(columns);
    const { shares, order } = this.seams.split(rows);
    if (shares.length === 0) return blank;
    const pieces: ColumnParts[][] = [];
    const labels: LabelledShare[] = [];
    for (const { patch, lines } of shares) {
      const own = columns.map((column) => this.positions[patch][column]);
      const frame = await this.patches[patch].take(own, countRows(rows) === this.height);
      const { table } = frame.picked(lines, defaultIndex(countRows(lines)));
      pieces.push(blank.table.columns.map(({ dtype }, i) => partsAs(columnAt(table, i), dtype)));
      if (!blank.index.isDefault) labels.push({ patch, levels: this.innerLevels(frame.index, lines) });
    }
    const joined = blank.table.columns.map((column, i) => ({
      ...column,
      parts: pieces.flatMap((piece) => piece[i].parts),
    }));
    const index = labels.length > 0 ? this.seams.join(labels) : undefined;
    const frame = new Frame(tableOf(joined, countRows(rows)), undefined, index, blank.columnLabels);
    return order ? frame.picked(order) : frame;
  }

  /** The labels of a part's rows, or of some of them, with the names and the dtypes that they have in the whole. */
  innerLevels(index: Index, rows?: Rows): Level[] {
    return this.blank.index.levels.slice(this.seams.outer.length).map(({ name, dtype }, depth) => {
      const level = index.levels[depth];
      return { ...levelAs(rows ? pickLabels(level, rows) : level, dtype), name };
    });
  }
}

/** Where a part has each column of the first. It must have them all and no others, in any order. */
function matchColumns(patch: Patch, first: Patch): Int32Array {
  const [own, wanted] = [patch.blank.columnIndex, first.blank.columnIndex];
  if (own.length + wanted.length === 0 || sameIndex(own, wanted)) return listRows({ start: 0, end: own.length });
  const positions = positionsIn(own, wanted);
  const [lacking, extra] = [positions.indexOf(-1), positionsIn(wanted, own).indexOf(-1)];
  if (lacking >= 0)
    throw patch.misfit(`It lacks the column ${showLabel(wanted.reader()(lacking))}, which ${first.shown} has.`);
  if (extra >= 0)
    throw patch.misfit(`It has the column ${showLabel(own.reader()(extra))}, which ${first.shown} lacks.`);
  if (own.isUnique && wanted.isUnique) return positions;
  throw patch.misfit(`The labels of its columns repeat, and are not in the order of those of ${first.shown}.`);
}

/** A column of a part in the dtype that it has in the whole. */
export function partsAs({ dtype, parts }: ColumnParts, to: Dtype): ColumnParts {
  return { dtype: to, parts: parts.map((column) => levelAs({ dtype, column }, to).column) };
}

function positionsIn(index: Index, labels: Index): Int32Array {
  return index.depth === labels.depth ? locate(index.levels, labels.levels) : new Int32Array(labels.length).fill(-1);
}
