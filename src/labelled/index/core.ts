import { intColumn } from '../../../exec/column/column.js';
import { keep } from '../../../exec/column/keep.js';
import { sequence } from '../../../exec/column/numbers.js';
import type { Getter } from '../../../exec/column/read.js';
import { countRows, type Rows } from '../../../exec/column/rows.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { type Level, pickLabels } from '../../../exec/labels/level.js';
import { Lookup } from '../../../exec/labels/lookup.js';
import { distinctLabels } from '../../../exec/labels/match.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { valueReader } from '../../../exec/values/from-column.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { duplicateLabel } from '../errors.js';

/** What an index is made of. With no levels it is the default one, whose labels are the positions. */
interface Makings {
  readonly length: number;
  readonly levels?: readonly Level[];
  readonly allowsRepeats: boolean;
}

/**
 * The labels of a series, or of a frame's rows or columns, each of type `L`. It never changes. Make one with
 * `Index.from`. Labels are unique unless it was made with `{ unique: false }`.
 */
export class Index<out L = unknown> {
  /** The number of labels. */
  readonly length: number;
  /**
   * Whether it is the index that a container has when none is set, which files and SQL do not see.
   * @internal
   */
  readonly isDefault: boolean;
  /** @internal */
  readonly allowsRepeats: boolean;
  private madeLevels: readonly Level[] | undefined;
  private madeLookup: Lookup | undefined;
  private madeReader: Getter<L> | undefined;
  private foundRepeat: readonly [first: number, second: number] | null | undefined;

  /** @internal */
  constructor(makings: Makings) {
    if (makings?.allowsRepeats === undefined) throw new SchemaError('Make an Index with Index.from().');
    this.length = makings.length;
    this.isDefault = makings.levels === undefined;
    this.allowsRepeats = makings.allowsRepeats;
    this.madeLevels = makings.levels;
  }

  /** The number of levels, which is more than 1 only in a hierarchy. */
  get depth(): number {
    return this.madeLevels?.length ?? 1;
  }

  /** The name of its first or only level. */
  get name(): string | undefined {
    return this.madeLevels?.[0].name;
  }

  /** The name of each level. */
  get names(): (string | undefined)[] {
    return this.madeLevels?.map(({ name }) => name) ?? [undefined];
  }

  /** The dtype of its labels: `'object'` if they are of mixed kinds, or are the arrays of a hierarchy. */
  get dtype(): Dtype {
    return this.depth > 1 ? 'object' : this.dtypes[0];
  }

  /** The dtype of each level. */
  get dtypes(): Dtype[] {
    return this.madeLevels?.map(({ dtype }) => dtype) ?? ['int64'];
  }

  /** Whether no label repeats. */
  get isUnique(): boolean {
    return !this.allowsRepeats || this.firstRepeat() === null;
  }

  /** @internal */
  get levels(): readonly Level[] {
    this.madeLevels ??= [{ dtype: 'int64', column: withScratch(() => keep(intColumn(sequence(this.length)))) }];
    return this.madeLevels;
  }

  /** @internal */
  get lookup(): Lookup {
    this.madeLookup ??= new Lookup(this.levels);
    return this.madeLookup;
  }

  /**
   * Gives the label at a position, which must exist.
   * @internal
   */
  reader(options?: ValueOptions): Getter<L> {
    if (!options && this.madeReader) return this.madeReader;
    const place = (row: number): string => `The label at position ${row}`;
    const levels = this.levels.map(({ column, dtype }) => valueReader(column, dtype, options ?? {}, place));
    const read = (levels.length === 1 ? levels[0] : (row: number) => levels.map((level) => level(row))) as Getter<L>;
    if (!options) this.madeReader = read;
    return read;
  }

  /**
   * The first position of a label, or -1.
   * @internal
   */
  find(label: unknown): number {
    if (!this.isDefault) return this.lookup.find(label);
    const position = typeof label === 'bigint' ? Number(label) : (label as number);
    return Number.isInteger(position) && position >= 0 && position < this.length ? position + 0 : -1;
  }

  /**
   * The labels of some rows, which must not repeat unless this index allows it. Those of a default index start afresh.
   * @internal
   */
  picked(rows: Rows): Index<L> {
    if (this.isDefault) return defaultIndex(countRows(rows)) as Index as Index<L>;
    return trustedIndex(
      this.levels.map((level) => pickLabels(level, rows)),
      this.allowsRepeats,
    );
  }

  /**
   * Throws if a label repeats, which `method` cannot work with.
   * @internal
   */
  requireUnique(method: string, advice = 'Drop or aggregate the repeats first.'): this {
    const repeat = this.allowsRepeats ? this.firstRepeat() : null;
    if (repeat) throw duplicateLabel(method, this.reader()(repeat[0]), ...repeat, advice);
    return this;
  }

  private firstRepeat(): readonly [number, number] | null {
    if (this.foundRepeat !== undefined) return this.foundRepeat;
    const { rises, repeats, falls } = this.lookup.trend;
    this.foundRepeat = null;
    if (!repeats && !(rises && falls)) return null;
    const { ids, firsts } = distinctLabels(this.levels);
    const second = firsts.length === ids.length ? -1 : ids.findIndex((id, row) => id !== row);
    if (second >= 0) this.foundRepeat = [firsts[ids[second]], second];
    return this.foundRepeat;
  }
}

/** The class of the indexes that have several levels. */
export class IndexHierarchy extends Index {}

/** The labels from 0 up, which cost nothing until they are needed. */
export function defaultIndex(length: number): Index<number> {
  return new Index({ length, allowsRepeats: false });
}

/** An index of levels whose labels are known to be unique, unless it `allowsRepeats`. */
export function trustedIndex<L = unknown>(levels: readonly Level[], allowsRepeats: boolean): Index<L> {
  const makings = { length: levels[0].column.length, levels, allowsRepeats };
  return levels.length > 1 ? (new IndexHierarchy(makings) as Index<L>) : new Index(makings);
}

/** An index of any levels. If it is to be `unique`, a repeated label is an error from `method`. */
export function checkedIndex<L = unknown>(method: string, levels: readonly Level[], unique: boolean): Index<L> {
  const lenient = trustedIndex<L>(levels, true);
  if (!unique) return lenient;
  lenient.requireUnique(method, 'Drop the repeats, or pass { unique: false } to keep them.');
  return trustedIndex(levels, false);
}

/** The same labels as an index that is set, and so keeps them when rows are picked. */
export function pinned<L>(index: Index<L>): Index<L> {
  return index.isDefault ? trustedIndex(index.levels, false) : index;
}
