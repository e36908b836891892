/** Moving rows to the labels of the columns, and back. */
import { listRows } from '../../../exec/column/rows.js';
import { concatLevels, type Level, levelOf, partsOf, pickLabels } from '../../../exec/labels/level.js';
import { LabelError } from '../../../planner/errors.js';
import { resolveOptions } from '../../../planner/functions/options.js';
import {
  RESET_INDEX_OPTIONS,
  type ResetIndexOptions,
  SET_INDEX_OPTIONS,
  type SetIndexOptions,
} from '../../lazy/verbs/labels.js';
import { columnsOf } from '../frame/aligning.js';
import { labelsOfNames, nameOfLabel } from '../frame/column-labels.js';
import { assemble, type Frame } from '../frame/core.js';
import { checkedIndex, defaultIndex, type Index, trustedIndex } from '../index/core.js';
import { levelPositions } from '../index/levels.js';
import { type LabelSelector, rowsByLabel } from '../index/select.js';
import { rowsAsColumns } from './transpose.js';

export class FrameHeaders {
  /**
   * The frame with the rows that a selector of `loc` picks as the labels of its columns. Several make a hierarchy.
   *
   * @example frame.setColumnIndex([0, 1])
   */
  setColumnIndex(rows: LabelSelector, options?: SetIndexOptions): Frame;
  setColumnIndex(this: Frame, rows: LabelSelector, given?: unknown): Frame {
    const method = 'setColumnIndex';
    const { unique, append } = resolveOptions(SET_INDEX_OPTIONS, given, method);
    const chosen = listRows(rowsByLabel(method, this.index, rows ?? []));
    if (chosen.length === 0) throw new LabelError(`${method} needs the label of a row.`);
    const nameOf = (row: number): string | undefined =>
      this.index.isDefault ? undefined : nameOfLabel(this.index.reader()(row));
    const levels = rowsAsColumns(method, this.picked(chosen)).map((row, i) => levelOf(row, nameOf(chosen[i])));
    const columnIndex = checkedIndex(method, append ? [...this.columnIndex.levels, ...levels] : levels, unique);
    const taken = new Set(chosen);
    const rest = this.picked(listRows({ start: 0, end: this.height }).filter((row) => !taken.has(row)));
    return assemble(columnsOf(rest), { index: rest.index, columnIndex, name: this.name });
  }

  /**
   * The frame with its columns labelled from 0. The levels of the old labels become its first rows, or with `drop` are
   * left out. A column that is not of its label's kind becomes `'object'`.
   */
  resetColumnIndex(options?: ResetIndexOptions): Frame;
  resetColumnIndex(this: Frame, given?: unknown): Frame {
    const { drop, level } = resolveOptions(RESET_INDEX_OPTIONS, given, 'resetColumnIndex');
    const { levels } = this.columnIndex;
    const chosen = levelPositions('resetColumnIndex', this.columnIndex, level ?? [...levels.keys()]);
    const kept = levels.filter((_, position) => !chosen.includes(position));
    const columnIndex = kept.length > 0 ? trustedIndex(kept, true) : defaultIndex(this.width);
    if (drop) return assemble(columnsOf(this), { index: this.index, columnIndex, name: this.name });

    const columns = columnsOf(this).map((column, start) => {
      const header = chosen.map((position) => pickLabels(levels[position], { start, end: start + 1 }));
      return partsOf(concatLevels([...header, levelOf(column)]));
    });
    const names = chosen.map((position) => levels[position].name ?? `level_${position}`);
    return assemble(columns, { index: afterNames(names, this.index), columnIndex, name: this.name });
  }
}

/** The labels of some new rows, which are names in the outer level, and then the old ones. */
function afterNames(names: readonly string[], index: Index): Index {
  if (index.isDefault) return defaultIndex(names.length + index.length);
  const [text] = labelsOfNames(names).levels;
  const none = new Int32Array(names.length).fill(-1);
  const lengthened = (level: Level, depth: number): Level =>
    concatLevels([depth === 0 ? { ...text, name: level.name } : pickLabels(level, none), level]);
  const lenient = trustedIndex(index.levels.map(lengthened), true);
  return index.allowsRepeats || !lenient.isUnique ? lenient : trustedIndex(lenient.levels, false);
}
