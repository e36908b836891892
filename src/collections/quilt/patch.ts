/** The parts of a quilt: what is known of each without its rows, and the ways to read those. */
import type { Table, TableRef } from '../../../exec/formats/table.js';
import { drainQuery, loadAsync } from '../../../exec/runtime/query.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Query } from '../../../planner/plan/query.js';
import { showLabel } from '../../labelled/errors.js';
import { Frame, frameOfResult } from '../../labelled/frame/core.js';
import { len } from '../../lazy/expr/starts.js';
import { LazyFrame } from '../../lazy/lazy-frame.js';
import type { Bus } from '../bus/bus.js';
import type { Part } from '../bus/part.js';

export class Patch {
  constructor(
    readonly part: Part,
    /** Its label, as errors show it. */
    readonly shown: string,
    /** Its frame with no rows, which has its dtypes and the labels of its columns. */
    readonly blank: Frame,
    readonly height: number,
  ) {}

  /**
   * Some of its columns, with the labels of its rows. This loads the part, unless only a few columns are wanted in
   * `allRows`: the next such call will want others, so those are read and no more.
   */
  async take(columns: Int32Array, allRows: boolean): Promise<Frame> {
    if (allRows && columns.length < this.blank.width) return this.read(columns, true);
    return this.#checked(await this.part.load()).pickedColumns(columns);
  }

  /** Some of its columns, without loading the part. Its rows have their own labels only if `labelled`. */
  async read(columns: Int32Array, labelled: boolean): Promise<Frame> {
    const { frame } = this.part;
    if (frame) return this.#checked(frame).pickedColumns(columns);
    if (columns.length > 0 || (labelled && !this.blank.index.isDefault))
      return this.#checked(frameOfResult(await loadAsync(this.query(columns, labelled))));
    return new Frame({ columns: [], chunks: this.height > 0 ? [{ length: this.height, columns: [] }] : [] });
  }

  query(columns: Int32Array, labelled: boolean): Query {
    const names = Array.from(columns, (position) => this.blank.table.columns[position].name);
    const query: Query = { kind: 'loc', inputs: [this.part.query], rows: null, columns: () => names };
    return labelled ? query : new LazyFrame(query).resetIndex({ drop: true }).query;
  }

  misfit(fault: string): SchemaError {
    return new SchemaError(`Quilt: the part ${this.shown} does not line up. ${fault}`);
  }

  #checked(frame: Frame): Frame {
    if (frame.height === this.height) return frame;
    throw this.misfit(`It had ${this.height} rows when the quilt was made, and now has ${frame.height}.`);
  }
}

export async function patchesOf({ parts, labels }: Bus): Promise<Patch[]> {
  const patches: Patch[] = [];
  for (const [i, part] of parts.entries()) patches.push(new Patch(part, showLabel(labels[i]), ...(await survey(part))));
  return patches;
}

/** A part is loaded only if nothing else can tell its dtypes and its height, as with a query or CSV from elsewhere. */
async function survey(part: Part): Promise<[blank: Frame, height: number]> {
  const { query, shape } = part.origin;
  if (!part.frame && (shape || (await withKnownDtypes(query)))) {
    const blank = await drainQuery(query, { optimize: false }, async (outline) =>
      frameOfResult({ ...outline, chunks: [] }),
    );
    return [blank, shape?.[0] ?? (await countRowsOf(query))];
  }
  const frame = part.frame ?? (await part.load());
  return [frame.sliced(0, 0), frame.height];
}

async function countRowsOf(query: Query): Promise<number> {
  const counted = await new LazyFrame(query).resetIndex({ drop: true }).select(len()).collect();
  return counted.iat(0, 0) as number;
}

/** The table that a query does no more than scan, if its dtypes are not guesses. */
export async function withKnownDtypes(query: Query): Promise<Table | undefined> {
  const table = query.kind === 'source' ? await (query.source as TableRef).open({}) : undefined;
  return table?.revise ? undefined : table;
}
