/** New values for a block of a frame's cells, matched to them by label or by position. */
import { listRows } from '../../../exec/column/rows.js';
import { isNumberArray } from '../../../exec/values/kinds.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import { checkItems } from '../../lazy/arguments.js';
import type { ColumnInput } from '../columnwise.js';
import { shapeMismatch } from '../errors.js';
import { inputsOf, labelsOn } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import { reindexing, sameIndex } from '../index/align.js';
import { defaultIndex, type Index, pinned } from '../index/core.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { importColumn } from '../series/from.js';
import type { Selection } from './selection.js';

export interface Target {
  readonly frame: Frame;
  /** Left out, it is all the cells. */
  readonly selection?: Selection;
  /** The labels that a series or a flat array is matched to. */
  readonly axis: Axis;
  readonly fill?: LiteralNode | undefined;
}

/**
 * For each selected column, a constant or a column as long as the frame, whose other rows hold anything. `given` is a
 * constant, a series, a frame, or an array of values or of rows.
 */
export function newcomersFor(
  method: string,
  given: unknown,
  { frame, selection, axis, fill }: Target,
): readonly ColumnInput[] {
  const columnIndex = selection ? frame.columnIndex.picked(selection.columns) : frame.columnIndex;
  const shape = [selection?.rows.length ?? frame.height, columnIndex.length];
  const isArray = Array.isArray(given) || (isNumberArray(given) && !(given instanceof Uint8Array));
  const value = isArray ? containerOf(method, given, shape, axis) : given;
  const [rowLabels, columnLabels] = [labelsOn(value, 'rows', axis), labelsOn(value, 'columns', axis)];
  const rows = rowLabels && !isArray ? matched(method, rowLabels, frame.index, selection?.rows) : null;
  const columns =
    columnLabels && !isArray ? matched(method, columnLabels, frame.columnIndex, selection?.columns) : null;
  const placement = { rows: rowLabels && selection ? spread(rows, selection.rows, frame.height) : rows, columns };
  return inputsOf(method, value, placement, { index: frame.index, columnIndex, axis, fill });
}

/**
 * Where `labels` has each of those `chosen` from `own`, or null if it has just those. Default labels go by position,
 * unless they are those of `own`.
 */
function matched(method: string, labels: Index, own: Index, chosen: Int32Array | undefined): Int32Array | null {
  if (sameIndex(labels, own)) return chosen ?? null;
  if (!labels.isDefault) return reindexing(labels, chosen ? pinned(own).picked(chosen) : own, method);
  const length = chosen?.length ?? own.length;
  if (labels.length !== length) throw shapeMismatch(method, 'values without labels', [labels.length], [length]);
  return null;
}

/** `positions`, or else 0, 1, 2 and so on, at the `places` among `length` rows. The others repeat one of them. */
function spread(positions: Int32Array | null, places: Int32Array, length: number): Int32Array {
  const sources = positions ?? listRows({ start: 0, end: places.length });
  const rows = new Int32Array(length).fill(sources[0] ?? -1);
  for (let i = 0; i < places.length; i++) rows[places[i]] = sources[i];
  return rows;
}

function containerOf(method: string, items: ArrayLike<unknown>, [height, width]: number[], axis: Axis): Series | Frame {
  const place = (row: number): string => `${method}: value ${row}`;
  if (!Array.isArray(items) || !Array.isArray(items[0])) {
    const length = axis === 'rows' ? height : width;
    if (items.length !== length) throw shapeMismatch(method, 'the values', [items.length], [length]);
    // Along the columns, each value may be of its own kind.
    return new Series(
      importColumn(method, 'the values', items, { place, dtype: axis === 'rows' ? undefined : 'object' }),
    );
  }
  const misfit =
    items.map((row) => checkItems(method, 'each row', row)).find((row) => row.length !== width) ?? items[0];
  if (items.length !== height || misfit.length !== width)
    throw shapeMismatch(method, 'the values', [items.length, misfit.length], [height, width]);
  const columns = Array.from({ length: width }, (_, i) =>
    importColumn(
      method,
      'the values',
      items.map((row) => row[i]),
      { place },
    ),
  );
  return assemble(columns, { index: defaultIndex(height), columnIndex: defaultIndex(width) });
}
