/** Frames from values that come with their labels, or from labels alone. */
import { pickRows } from '../../../exec/column/rows.js';
import { distinctLabels } from '../../../exec/labels/match.js';
import { toColumn } from '../../../exec/values/to-column.js';
import { LabelError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { checkTuples } from '../../lazy/arguments.js';
import { showLabel } from '../errors.js';
import { type Index, trustedIndex } from '../index/core.js';
import { asIndex, type IndexLike, levelsOf } from '../index/from.js';
import { fromValue as seriesOfValue } from '../series/from-labels.js';
import { assemble, type Frame } from './core.js';

interface Options {
  /** A name for the frame. */
  readonly name?: string;
  /** The dtype of every column. Left out, it is inferred. */
  readonly dtype?: Dtype;
}

const OPTIONS = { name: optional(text(undefined, [])), dtype: optional(dtypeOption) };

/**
 * A frame that has one value in every cell. Its rows have the labels `index`, or are that many.
 *
 * @example Frame.fromValue(0, ['Oslo', 'Lima'], [2023, 2024])
 */
export function fromValue(value: unknown, index: IndexLike | number, columns: IndexLike, options?: Options): Frame {
  const { name, dtype } = resolveOptions(OPTIONS, options, 'fromValue');
  const series = seriesOfValue(value, index, { dtype });
  const columnIndex = asIndex('fromValue', columns);
  return assemble(Array(columnIndex.length).fill(series.column), { index: series.index, columnIndex, name });
}

/**
 * A frame from its cells, in any order. Rows and columns come as they are first seen, and the other cells are null.
 *
 * @example Frame.fromCells([['Oslo', 2023, 763], ['Lima', 2024, 9]])
 */
export function fromCells(
  cells: Iterable<readonly [row: unknown, column: unknown, value: unknown]>,
  options?: Options,
): Frame {
  const { name, dtype } = resolveOptions(OPTIONS, options, 'fromCells');
  const [rowLabels, columnLabels, values] = checkTuples('fromCells', ['row', 'column', 'value'], cells);
  const [rows, columns] = [axisOf(rowLabels), axisOf(columnLabels)];
  const gathered = Array.from({ length: columns.index.length }, () => ({
    values: [] as unknown[],
    positions: new Int32Array(rows.index.length).fill(-1),
  }));
  for (const [cell, value] of values.entries()) {
    const column = gathered[columns.ids[cell]];
    if (column.positions[rows.ids[cell]] >= 0) {
      const place = `row ${showLabel(rowLabels[cell])} and column ${showLabel(columnLabels[cell])}`;
      throw new LabelError(`fromCells: the cell in ${place} is given twice. To aggregate repeats, use pivot().`);
    }
    column.positions[rows.ids[cell]] = column.values.push(value) - 1;
  }
  const made = gathered.map(({ values, positions }, i) => {
    const given = toColumn(values, { dtype, place: () => `fromCells: column ${showLabel(columns.index.reader()(i))}` });
    return { dtype: given.dtype, parts: pickRows(given.parts, given.dtype, positions) };
  });
  return assemble(made, { index: rows.index, columnIndex: columns.index, name });
}

/** The distinct labels, and the position among them of each that was given. */
function axisOf(labels: readonly unknown[]): { index: Index; ids: Int32Array } {
  const levels = levelsOf('fromCells', labels);
  const { ids, firsts } = distinctLabels(levels);
  return { index: trustedIndex(levels, false).picked(firsts), ids };
}
