import type { FloatColumn } from '../../../exec/column/column.js';
import { levelOf, partsOf } from '../../../exec/labels/level.js';
import { dot, multiply } from '../../../exec/labels/matrix.js';
import { LabelError, SchemaError } from '../../../planner/errors.js';
import { formatDtype } from '../../../planner/types/dtype.js';
import { isNumeric } from '../../../planner/types/traits.js';
import { badArgument } from '../../lazy/arguments.js';
import { shapeMismatch, showLabel } from '../errors.js';
import { columnsOf } from '../frame/aligning.js';
import { computeEach } from '../frame/cellwise.js';
import { assemble, Frame } from '../frame/core.js';
import { reindexing } from '../index/align.js';
import type { Index } from '../index/core.js';
import { Series } from '../series/core.js';
import { frameOf, isContainer } from './containers.js';

const METHOD = 'matMul';

export class SeriesMatrix {
  /** The sum of the products of the values with the same label, as a float. Both must have the same labels. */
  matMul(other: Series): number | null;
  /** The series as a row, times a matrix whose rows have its labels. */
  matMul(other: Frame): Series<number | null>;
  matMul(this: Series, other: unknown): unknown {
    const right = matchedTo(this.index, [this.length], other);
    const [row] = floatsOf(frameOf(this));
    const totals = floatsOf(right).map((column) => dot(row, column));
    return other instanceof Series ? totals[0] : Series.from(totals, { dtype: 'float64', index: right.columnIndex });
  }
}

export class FrameMatrix {
  /** The matrix times a column that has the labels of its columns, in floats. */
  matMul(other: Series): Series<number | null>;
  /** The matrix product, in floats. The rows of `other` must have the labels of these columns, in any order. */
  matMul(other: Frame): Frame<Record<string, number | null>>;
  matMul(this: Frame, other: unknown): unknown {
    const right = matchedTo(this.columnIndex, [this.height, this.width], other);
    const columns = multiply(floatsOf(this), this.height, floatsOf(right)).map((column) =>
      partsOf({ dtype: 'float64', column }),
    );
    if (other instanceof Series) return new Series(columns[0], other.name, this.index);
    return assemble(columns, { index: this.index, columnIndex: right.columnIndex, name: this.name });
  }
}

/** The right-hand side with its rows in the order of `labels`. Default labels on either side go by position. */
function matchedTo(labels: Index, shape: readonly number[], other: unknown): Frame {
  if (!isContainer(other)) throw badArgument(METHOD, 'the other', 'a Series or a Frame', other);
  const frame = frameOf(other);
  if (frame.height !== labels.length) {
    const width = other instanceof Frame ? [frame.width] : [];
    throw shapeMismatch(
      METHOD,
      `what multiplies [${shape.join(', ')}]`,
      [frame.height, ...width],
      [labels.length, ...width],
    );
  }
  if (labels.isDefault || frame.index.isDefault) return frame;
  const rows = reindexing(frame.index, labels, METHOD);
  if (rows) labels.requireUnique(METHOD);
  const lacking = rows?.indexOf(-1) ?? -1;
  if (lacking < 0) return frame.picked(rows, labels);
  throw new LabelError(
    `${METHOD}: the other has no row ${showLabel(labels.reader()(lacking))}. Use reindex() with a fillValue first.`,
  );
}

function floatsOf(frame: Frame): FloatColumn[] {
  const misfit = columnsOf(frame).find(({ dtype }) => !isNumeric(dtype) && dtype !== 'bool' && dtype !== 'null');
  if (misfit)
    throw new SchemaError(`${METHOD} needs numbers, but '${misfit.name || 'series'}' is ${formatDtype(misfit.dtype)}.`);
  return computeEach(frame, (column) => column.cast('float64')).map((column) => levelOf(column).column as FloatColumn);
}
