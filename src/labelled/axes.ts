/** Either axis of a frame, and the only one of a series, for methods that do the same to each. */
import { listRows, type Rows } from '../../exec/column/rows.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../planner/functions/options.js';
import type { Options } from '../../planner/functions/row.js';
import { columnsOf } from './frame/aligning.js';
import { assemble, Frame } from './frame/core.js';
import type { Index } from './index/core.js';
import type { Axis } from './index/select.js';
import type { Series } from './series/core.js';

export type Container = Series | Frame;

/** What a method gives for each axis that its container has. */
export interface ByAxis {
  readonly rows: unknown;
}

export interface OnAxis<A> {
  /** Which labels are meant: those of the `'rows'`, which is the default, or of a frame's `'columns'`. */
  readonly axis?: A;
}

/** The rows or the columns of a container. */
export interface Lines {
  readonly axis: Axis;
  readonly labels: Index;
  /** The container with only some of them, under their own labels. */
  pick(positions: Rows): Container;
  /** The container with other labels, for all of them or for those at `positions`. */
  relabel(labels: Index, positions?: Int32Array): Container;
}

/** The lines that the option `axis` names, and the other options, which must be among `names`. */
export function linesOf(
  method: string,
  container: Container,
  given: unknown,
  names: readonly string[],
): [lines: Lines, options: Options] {
  const { axis, ...options } = checkOptionNames([...names, 'axis'], given, method);
  const declared = { axis: container instanceof Frame ? oneOf('rows', 'columns') : oneOf('rows') };
  return [linesOn(container, resolveOptions(declared, { axis }, method).axis), options];
}

export function linesOn(container: Container, axis: Axis): Lines {
  return axis === 'columns' && container instanceof Frame ? columnLines(container) : rowLines(container);
}

function rowLines(container: Container): Lines {
  return {
    axis: 'rows',
    labels: container.index,
    pick: (positions) => container.picked(positions),
    relabel: (labels, positions) => container.picked(positions ?? null, labels),
  };
}

function columnLines(frame: Frame): Lines {
  return {
    axis: 'columns',
    labels: frame.columnIndex,
    pick: (positions) => frame.pickedColumns(listRows(positions)),
    relabel(columnIndex, positions) {
      const columns = columnsOf(positions ? frame.pickedColumns(positions) : frame);
      return assemble(columns, { index: frame.index, columnIndex, name: frame.name });
    },
  };
}
