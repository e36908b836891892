import type { Column } from '../../../exec/column/column.js';
import { type Level, levelAs, levelOf } from '../../../exec/labels/level.js';
import { mixedKey } from '../../../exec/labels/mixed.js';
import { LabelError } from '../../../planner/errors.js';
import { duplicateLabel, showLabel } from '../../labelled/errors.js';
import { Index, IndexHierarchy, trustedIndex } from '../../labelled/index/core.js';
import { importLevel } from '../../labelled/index/from.js';
import { Fitting } from './fitting.js';
import { GrowingTable } from './table.js';

/** The labels of a table that grows. Each method that adds some either adds them all, or throws and adds none. */
export class GrowingLabels {
  private readonly table = new GrowingTable();
  private readonly names: readonly (string | undefined)[];
  private readonly allowsRepeats: boolean;
  private madeIndex: Index | undefined;
  private madePositions: Map<string, number> | undefined;

  constructor(first: Index) {
    this.names = first.names;
    this.allowsRepeats = first.allowsRepeats;
    for (const dtype of first.dtypes) this.table.addColumn(new Fitting(dtype, 'mix'));
    if (first.length > 0)
      this.table.addChunks([{ length: first.length, columns: first.levels.map(({ column }) => column) }]);
    this.madeIndex = first;
  }

  /** The labels so far. They are put in one piece, as an index needs them, only when it is first used. */
  get index(): Index {
    if (this.madeIndex) return this.madeIndex;
    const chunks = this.table.snapshot();
    const levels = this.table.fittings.map(({ dtype }, depth): Level => {
      let whole: Column | undefined;
      return {
        name: this.names[depth],
        dtype,
        get column(): Column {
          whole ??= levelOf({ dtype, parts: chunks.map(({ columns }) => columns[depth]) }).column;
          return whole;
        },
      };
    });
    const makings = { length: this.table.height, levels, allowsRepeats: this.allowsRepeats };
    this.madeIndex = levels.length > 1 ? new IndexHierarchy(makings) : new Index(makings);
    return this.madeIndex;
  }

  addLabel(method: string, label: unknown): void {
    const { fittings } = this.table;
    const parts = fittings.length > 1 ? label : [label];
    if (!Array.isArray(parts) || parts.length !== fittings.length) throw this.otherDepth(method, label);
    const fitted = fittings.map((fitting, depth) => fitting.fit([parts[depth]], () => `${method}: the label`));
    // Text that stands for a date must be known as that date.
    const asRead = parts.map((part, depth) => {
      const { dtype } = fitted[depth][1];
      const isParsed = typeof part === 'string' && dtype !== 'string' && dtype !== 'object';
      return isParsed ? trustedIndex([importLevel(method, [part], dtype)], true).reader()(0) : part;
    });
    this.claim(method, [fittings.length > 1 ? asRead : asRead[0]], () => label);
    for (const [depth, [, fitting]] of fitted.entries()) this.table.widen(depth, fitting);
    this.table.addScalars(
      fitted.map(([scalars]) => scalars),
      1,
    );
    this.madeIndex = undefined;
  }

  /** There must be at least one. */
  addIndex(method: string, index: Index): void {
    if (index.depth !== this.names.length) throw this.otherDepth(method, index.iat(0));
    this.claim(method, exactLabels(index), (i) => index.iat(i));
    const columns = index.levels.map((level, depth) => {
      const fitting = this.table.fittings[depth].widenedFor(level.dtype)!;
      this.table.widen(depth, fitting);
      return levelAs(level, fitting.dtype).column;
    });
    this.table.addChunks([{ length: index.length, columns }]);
    this.madeIndex = undefined;
  }

  /** Notes the labels as taken, unless any of them is. */
  private claim(method: string, labels: readonly unknown[], asGiven: (i: number) => unknown): void {
    if (this.allowsRepeats) return;
    this.madePositions ??= new Map(exactLabels(this.index).map((label, position) => [mixedKey(label), position]));
    const claimed = new Map<string, number>();
    for (const [i, label] of labels.entries()) {
      const [key, position] = [mixedKey(label), this.table.height + i];
      const first = this.madePositions.get(key) ?? claimed.get(key);
      const advice = 'Start from a frame whose index was made with { unique: false } to keep both.';
      if (first !== undefined) throw duplicateLabel(method, asGiven(i), first, position, advice);
      claimed.set(key, position);
    }
    for (const [key, position] of claimed) this.madePositions.set(key, position);
  }

  private otherDepth(method: string, label: unknown): LabelError {
    const wanted = this.names.length > 1 ? `arrays of ${this.names.length} parts` : 'of one level';
    return new LabelError(`${method}: the labels are ${wanted}, and ${showLabel(label)} is not.`);
  }
}

/** The labels, none of them rounded. */
function exactLabels(index: Index): unknown[] {
  return index.toArray({ int64: 'bigint' });
}
