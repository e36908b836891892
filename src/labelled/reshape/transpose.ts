import { layOut, rowMajor } from '../../../exec/labels/grid.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { assemble, type Frame } from '../frame/core.js';
import { sameIndex } from '../index/align.js';
import { defaultIndex, type Index } from '../index/core.js';
import { checkCells, endToEnd } from './cells.js';

/** Each row of a frame as a column. */
export function rowsAsColumns(method: string, frame: Frame): ColumnParts[] {
  checkCells(method, frame.width, frame.height);
  return layOut(endToEnd(frame), rowMajor(frame.width, frame.height));
}

/** Labels of columns for use on rows, where those that only count from 0 are the default ones again. */
export function asRowLabels(labels: Index): Index {
  const counting = defaultIndex(labels.length);
  return labels.dtype === 'int64' && labels.name === undefined && sameIndex(labels, counting) ? counting : labels;
}

export class FrameTranspose {
  /**
   * The frame with its rows as columns and its columns as rows, each under the label that it had. The values take the
   * dtype that holds them all, which is `'object'` if the columns are of different kinds.
   */
  transpose(this: Frame): Frame {
    const labels = { index: asRowLabels(this.columnIndex), columnIndex: this.index, name: this.name };
    return assemble(rowsAsColumns('transpose', this), labels);
  }
}
