import { listRows } from '../../../exec/column/rows.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { rowReader } from '../../../exec/values/from-column.js';
import type { AnyName } from '../../lazy/types/names.js';
import type { Fields, ValueAt } from '../../lazy/types/rows.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import {
  type LabelSelector,
  onlyPositionOf,
  type PositionSelector,
  positionIn,
  rowsByLabel,
  rowsByPosition,
} from '../index/select.js';
import { positionOf } from '../tables.js';
import { checkValueOptions } from '../value-options.js';
import type { Frame } from './core.js';

/** The row type after selecting columns, which the compiler can follow only for names. */
export type Narrowed<Row, Columns> = [Row] extends [infer Known]
  ? [Columns] extends [undefined | symbol]
    ? Known
    : [Columns] extends [(infer Name extends keyof Known) | readonly (infer Name extends keyof Known)[]]
      ? Pick<Known, Name>
      : unknown
  : never;

export type AnyValue<Row> = Fields<Row>[keyof Fields<Row>];

function valueAt(method: string, frame: Frame, row: number, column: number, options: unknown): unknown {
  return (
    options === undefined ? frame.readerAt(column) : rowReader(frame.table, column, checkValueOptions(method, options))
  )(row);
}

/** The position of the column with a label or, failing that, with that name. */
export function columnPosition(method: string, frame: Frame, label: unknown): number {
  const isLabel = frame.columnLabels !== undefined && frame.columnLabels.find(label) >= 0;
  return (
    (isLabel ? undefined : positionOf(frame.table, label as string)) ?? onlyPositionOf(method, frame.columnIndex, label)
  );
}

/** Cells, rows and columns by label and by position. */
export class FrameSelecting<Row> {
  /** The value in the row and the column with these labels. An unknown or repeated label is a `LabelError`. */
  at<Column extends AnyName<Row>, const Options extends ValueOptions = Defaults>(
    row: unknown,
    column: Column,
    options?: Options,
  ): HandedOut<ValueAt<Row, Column>, Options>;
  at(this: Frame<Row>, row: unknown, column: unknown, options?: unknown): unknown {
    const position = columnPosition('at', this, column);
    return valueAt('at', this, onlyPositionOf('at', this.index, row), position, options);
  }

  /** The value in the row and the column at these positions. Negative ones count from the end. */
  iat<const Options extends ValueOptions = Defaults>(
    row: number,
    column: number,
    options?: Options,
  ): HandedOut<AnyValue<Row>, Options>;
  iat(this: Frame<Row>, row: number, column: number, options?: unknown): unknown {
    return valueAt('iat', this, positionIn('iat', this.height, row), positionIn('iat', this.width, column), options);
  }

  /**
   * The rows, and of them the columns, that a label, a list of labels, a boolean series, `between`, `levels` or `all`
   * selects, always as a frame. An ISO prefix such as `'2024-03'` selects a period of dates. An unknown label is a
   * `LabelError`.
   */
  loc<const Columns = undefined>(rows: LabelSelector, columns?: Columns): Frame<Narrowed<Row, Columns>>;
  loc(this: Frame<Row>, rows: LabelSelector, columns?: LabelSelector): Frame {
    const narrowed =
      columns === undefined
        ? this
        : this.pickedColumns(listRows(rowsByLabel('loc', this.columnIndex, columns, 'columns')));
    return narrowed.picked(rowsByLabel('loc', this.index, rows));
  }

  /** Like `loc`, by position: a position, a list of positions or of booleans, `slice` or `all`. */
  iloc(rows: PositionSelector): Frame<Row>;
  iloc(rows: PositionSelector, columns: PositionSelector): Frame;
  iloc(this: Frame<Row>, rows: PositionSelector, columns?: PositionSelector): Frame {
    const narrowed =
      columns === undefined ? this : this.pickedColumns(listRows(rowsByPosition('iloc', this.columnIndex, columns)));
    return narrowed.picked(rowsByPosition('iloc', this.index, rows));
  }
}
