/** Moving values past labels that stay where they are. */
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { checkInteger } from '../../lazy/arguments.js';
import type { Literal } from '../../lazy/types/values.js';
import { type ByAxis, type Container, linesOf, type OnAxis } from '../axes.js';
import { constantColumn } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import type { OrCells } from '../frame/cell-signatures.js';
import { mapColumns, withValues } from '../frame/cellwise.js';
import type { Frame } from '../frame/core.js';
import { pinned } from '../index/core.js';
import { rolledRows } from '../index/order.js';
import { fillOf } from '../pairing.js';

export interface RollOptions {
  /** Whether the labels move with their values. They do not by default. */
  readonly withLabels?: boolean;
}

export interface ShiftOptions {
  /** The value for the places that are left, in place of null. */
  readonly fillValue?: Literal;
}

export class Rolling<Results extends ByAxis> {
  /** Each value `n` places further on, or back if that is negative. Those that leave one end come in at the other. */
  roll<A extends keyof Results = 'rows'>(n: number, options?: RollOptions & OnAxis<A>): Results[A];
  roll(this: Container, n: unknown, given?: unknown): unknown {
    const [lines, options] = linesOf('roll', this, given, ['withLabels']);
    const { withLabels } = resolveOptions({ withLabels: flag(false) }, options, 'roll');
    const order = rolledRows(lines.labels.length, n);
    return lines.relabel(withLabels ? pinned(lines.labels).picked(order) : lines.labels, order);
  }
}

export class FrameShift<Row> {
  /** Each value `n` rows further down, by default 1, or up if that is negative. The places that are left are null. */
  shift(n?: number, options?: ShiftOptions & OnAxis<'rows'>): Frame<OrCells<Row, null>>;
  /** With `{ axis: 'columns' }`, each column `n` places to the right. It takes its dtype with it. */
  shift(n: number, options: ShiftOptions & OnAxis<'rows' | 'columns'>): Frame;
  shift(this: Frame, n: unknown = 1, given?: unknown): Frame {
    const places = checkInteger('shift', 'the number of places', n);
    const [{ axis }, options] = linesOf('shift', this, given, ['fillValue']);
    if (axis === 'rows') return mapColumns(this, (column) => column.shift(places, options));
    const fill = fillOf('shift', options.fillValue);
    const shifted = columnsOf(this).map(
      ({ dtype }, position, columns) =>
        columns[position - places] ?? constantColumn(this.height, fill?.dtype ?? dtype, fill?.value),
    );
    return withValues(this, shifted);
  }
}
