import { listRows, type Rows } from '../../../exec/column/rows.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { badArgument } from '../../lazy/arguments.js';
import type { SampleOptions } from '../../lazy/verbs/sample.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { tableOf } from '../tables.js';
import { checkValueOptions } from '../value-options.js';
import { type Index, pinned, trustedIndex } from './core.js';
import { type LabelSelector, type PositionSelector, positionIn, rowsByLabel, rowsByPosition } from './select.js';

/** Some of the labels, as an index. The selectors and the counts are those of a frame. */
export class IndexSelecting<L> {
  /** The label at a position, which counts from the end if it is negative. One past either end is a `LabelError`. */
  iat(position: number, options?: ValueOptions): L;
  iat(this: Index<L>, position: number, options?: unknown): L {
    const read = this.reader(options === undefined ? undefined : checkValueOptions('iat', options));
    return read(positionIn('iat', this.length, position));
  }

  /** The first label, or null if there is none. */
  first(): L | null;
  first(this: Index<L>): L | null {
    return this.length > 0 ? this.iat(0) : null;
  }

  /** The last label, or null if there is none. */
  last(): L | null;
  last(this: Index<L>): L | null {
    return this.length > 0 ? this.iat(-1) : null;
  }

  /** The labels that a label, a list of them, a boolean series, `between` or `levels` selects. */
  loc(selector: LabelSelector): Index<L>;
  loc(this: Index<L>, selector: LabelSelector): Index<L> {
    const index = pinned(this);
    return index.picked(rowsByLabel('loc', index, selector));
  }

  /** The labels that a position, a list of positions or of booleans, or `slice` selects. */
  iloc(selector: PositionSelector): Index<L>;
  iloc(this: Index<L>, selector: PositionSelector): Index<L> {
    const index = pinned(this);
    return index.picked(rowsByPosition('iloc', index, selector));
  }

  /** All but the labels that `loc` would select. */
  dropLoc(selector: LabelSelector): Index<L>;
  dropLoc(this: Index<L>, selector: LabelSelector): Index<L> {
    return without(this, rowsByLabel('dropLoc', this, selector));
  }

  /** All but the labels that `iloc` would select. */
  dropIloc(selector: PositionSelector): Index<L>;
  dropIloc(this: Index<L>, selector: PositionSelector): Index<L> {
    return without(this, rowsByPosition('dropIloc', this, selector));
  }

  /** The first `n` labels, 5 by default, or all but the last `-n`. */
  head(n?: number): Index<L>;
  head(this: Index<L>, n?: number): Index {
    return onlyLabels(this).head(n).index;
  }

  /** The last `n` labels, 5 by default, or all but the first `-n`. */
  tail(n?: number): Index<L>;
  tail(this: Index<L>, n?: number): Index {
    return onlyLabels(this).tail(n).index;
  }

  /** Up to `length` labels, or else all, from position `offset` on. A negative offset counts from the end. */
  slice(offset: number, length?: number): Index<L>;
  slice(this: Index<L>, offset: number, length?: number): Index {
    return onlyLabels(this).slice(offset, length).index;
  }

  /** Labels drawn at random: those that a frame's `sample` would keep. With replacement, they may repeat. */
  sample(...args: [n?: number, options?: Omit<SampleOptions, 'n' | 'fraction'>] | [options: SampleOptions]): Index<L>;
  sample(this: Index<L>, ...args: Parameters<Frame['sample']>): Index {
    return onlyLabels(trustedIndex(this.levels, true)).sample(...args).index;
  }

  /** The labels for which a function, or a boolean series, is true. */
  filter(condition: Series<boolean | null> | { test(label: L, position: number): unknown }['test']): Index<L>;
  filter(this: Index<L>, condition: unknown): Index<L> {
    if (condition instanceof Series && condition.dtype === 'bool')
      return pinned(this).picked(rowsByLabel('filter', this, condition));
    if (typeof condition !== 'function')
      throw badArgument('filter', 'the condition', 'a function or a boolean series', condition);
    const read = this.reader();
    return labelsWhere(this, (row) => condition(read(row), row));
  }

  /** The labels that are not null. In a hierarchy, those with no null in any level. */
  dropNulls(): Index<NonNullable<L>>;
  dropNulls(this: Index<L>): Index {
    const masks = this.levels.flatMap(({ column }) => (column.valid ? [column.valid] : []));
    return masks.length === 0 ? this : labelsWhere(this, (row) => masks.every((valid) => valid[row] === 1));
  }

  /** Like `dropNulls`, for each label that `isFalsy`. */
  dropFalsy(): Index<NonNullable<L>>;
  dropFalsy(this: Index<L>): Index {
    const falsy = this.levels.map((_, level) => this.level(level).isFalsy().picked(null, this));
    return this.dropLoc(falsy.reduce((any, inLevel) => any.or(inLevel)));
  }
}

export function labelsWhere<L>(index: Index<L>, test: (row: number) => unknown): Index<L> {
  return pinned(index).picked(listRows({ start: 0, end: index.length }).filter(test));
}

function without<L>(index: Index<L>, rows: Rows): Index<L> {
  const dropped = new Uint8Array(index.length);
  for (const row of listRows(rows)) dropped[row] = 1;
  return labelsWhere(index, (row) => dropped[row] === 0);
}

function onlyLabels(index: Index): Frame {
  return new Frame(tableOf([], index.length), undefined, pinned(index));
}
