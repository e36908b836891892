import type { ColumnParts } from '../../../exec/values/to-column.js';
import { SchemaError } from '../../../planner/errors.js';
import { literal } from '../../../planner/expr/nodes.js';
import { commonDtype } from '../../../planner/functions/coercion.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { formatDtype } from '../../../planner/types/dtype.js';
import { badArgument } from '../../lazy/arguments.js';
import { callTerm } from '../../lazy/terms.js';
import type { Literal, OperandValue } from '../../lazy/types/values.js';
import type { Container } from '../axes.js';
import { asColumn, booleans, type ColumnInput, computeColumns, type Overwrite, overwritten } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import type { AlongOptions, OrCells } from '../frame/cell-signatures.js';
import { SERIES_AXIS, withValues } from '../frame/cellwise.js';
import { Frame } from '../frame/core.js';
import { pinned } from '../index/core.js';
import type { Axis, LabelSelector, PositionSelector } from '../index/select.js';
import { fillOf } from '../pairing.js';
import type { Series } from '../series/core.js';
import { frameOf, isContainer, like } from './containers.js';
import { newcomersFor } from './newcomers.js';
import { flagsAt, type Selection, selectionOf } from './selection.js';

export interface AssignOptions {
  /** Stands for the value at a label that the new values lack. By default it is null. */
  readonly fillValue?: Literal;
}

type ForSeries = Literal | ArrayLike<unknown> | Series;
type ForFrame = ForSeries | Frame;
/** A value, or a function from what it replaces to one. */
export type OrMade<Value, From> = Value | { make(old: From): Value }['make'];
export type Cell<Value> = Value extends readonly (infer Item)[]
  ? Cell<Item>
  : Value extends Frame
    ? unknown
    : Value extends Series
      ? OperandValue<Value> | null
      : OperandValue<Value>;

/** New series in which some values are others. */
export class SeriesAssigning<T> {
  /**
   * The series with new values where `loc` would select: a constant, an array in the order selected, a series that is
   * matched by label, or what a function makes of the old ones. The dtype widens to hold them.
   */
  assignLoc<Value extends ForSeries>(
    selector: LabelSelector,
    value: OrMade<Value, Series<T>>,
    options?: AssignOptions,
  ): Series<T | Cell<Value>>;
  assignLoc(this: Series, selector: unknown, value: unknown, options?: unknown): Container {
    return assigned('assignLoc', this, [selector], value, options);
  }

  /** Like `assignLoc`, by position. */
  assignIloc<Value extends ForSeries>(
    selector: PositionSelector,
    value: OrMade<Value, Series<T>>,
    options?: AssignOptions,
  ): Series<T | Cell<Value>>;
  assignIloc(this: Series, selector: unknown, value: unknown, options?: unknown): Container {
    return assigned('assignIloc', this, [selector], value, options);
  }

  /** The values where a boolean series is true, and elsewhere `other`, or null. Either may be a function of the series. */
  where<Value extends ForSeries = null>(
    condition: OrMade<Series, Series<T>>,
    other?: OrMade<Value, Series<T>>,
  ): Series<T | Cell<Value>>;
  where(this: Series, condition: unknown, other?: unknown): Container {
    return replaced('where', this, condition, other, 'rows');
  }

  /** The opposite of `where`: `other`, or null, where the condition is true. */
  mask<Value extends ForSeries = null>(
    condition: OrMade<Series, Series<T>>,
    other?: OrMade<Value, Series<T>>,
  ): Series<T | Cell<Value>>;
  mask(this: Series, condition: unknown, other?: unknown): Container {
    return replaced('mask', this, condition, other, 'rows');
  }
}

/** New frames in which some cells are others. Columns that are left alone are shared. */
export class FrameAssigning<Row> {
  /**
   * The frame with new values where `loc` would select: a constant, an array of rows, a frame that is matched by label,
   * or what a function makes of the old ones. A series or a flat array runs down a column that is selected by its
   * label alone, and otherwise along each row, unless `axis` says which.
   *
   * @example frame.assignLoc(['x', 'y'], 'price', (old) => old.mul(2))
   */
  assignLoc<Value extends ForFrame>(
    rows: LabelSelector,
    columns: LabelSelector,
    value: OrMade<Value, Frame>,
    options?: AssignOptions & AlongOptions,
  ): Frame<OrCells<Row, Cell<Value>>>;
  assignLoc(this: Frame, rows: unknown, columns: unknown, value: unknown, options?: unknown): Container {
    return assigned('assignLoc', this, [rows, columns], value, options);
  }

  /** Like `assignLoc`, by position. */
  assignIloc<Value extends ForFrame>(
    rows: PositionSelector,
    columns: PositionSelector,
    value: OrMade<Value, Frame>,
    options?: AssignOptions & AlongOptions,
  ): Frame<OrCells<Row, Cell<Value>>>;
  assignIloc(this: Frame, rows: unknown, columns: unknown, value: unknown, options?: unknown): Container {
    return assigned('assignIloc', this, [rows, columns], value, options);
  }

  /**
   * The values where a boolean frame, or a boolean series of the rows, is true; and elsewhere `other`, or null. Either
   * may be a function of the frame. A label that the condition lacks counts as false, and so does null.
   */
  where<Value extends ForFrame = null>(
    condition: OrMade<Frame | Series, Frame<Row>>,
    other?: OrMade<Value, Frame<Row>>,
    options?: AlongOptions,
  ): Frame<OrCells<Row, Cell<Value>>>;
  where(this: Frame, condition: unknown, other?: unknown, options?: unknown): Container {
    return replaced('where', this, condition, other, resolveOptions(SERIES_AXIS, options, 'where').axis);
  }

  /** The opposite of `where`: `other`, or null, where the condition is true. */
  mask<Value extends ForFrame = null>(
    condition: OrMade<Frame | Series, Frame<Row>>,
    other?: OrMade<Value, Frame<Row>>,
    options?: AlongOptions,
  ): Frame<OrCells<Row, Cell<Value>>>;
  mask(this: Frame, condition: unknown, other?: unknown, options?: unknown): Container {
    return replaced('mask', this, condition, other, resolveOptions(SERIES_AXIS, options, 'mask').axis);
  }

  /** Those of `cells()` where a condition like that of `where` is true. */
  cellsWhere(condition: OrMade<Frame | Series, Frame<Row>>): Series;
  cellsWhere(this: Frame, condition: unknown): Series {
    const chosen = withValues(this, conditionsOf('cellsWhere', this, condition, true));
    return this.cells().loc(chosen.cells().cast('bool'));
  }
}

function assigned(
  method: string,
  container: Container,
  [rows, columns]: unknown[],
  given: unknown,
  options: unknown,
): Container {
  const frame = frameOf(container);
  if (given === undefined)
    throw new SchemaError(`${method} needs the new values after its selectors. Give null for none.`);
  const selection = selectionOf(method, container, rows, columns);
  const { fillValue, ...along } = checkOptionNames(
    container === frame ? ['fillValue', 'axis'] : ['fillValue'],
    options,
    method,
  );
  const isOneColumn = selection.columns.length === 1 && (container !== frame || isSingle(columns));
  const { axis } = resolveOptions({ axis: isOneColumn ? oneOf('rows', 'columns') : SERIES_AXIS.axis }, along, method);
  const target = { frame, selection, axis, fill: fillOf(method, fillValue) };
  const value = typeof given === 'function' ? given(selected(container, selection)) : given;
  const newcomers = newcomersFor(method, forKind(method, container, value), target);
  return like(container, withNewcomers(method, frame, selection, newcomers));
}

/** Whether a selector is one label or position, and not a list or a range that happens to pick one. */
function isSingle(selector: unknown): boolean {
  return selector instanceof Date || !['object', 'symbol', 'undefined'].includes(typeof selector);
}

/** Default labels are kept here, so that what is made of the selection finds its way back. */
function selected(container: Container, { rows, columns }: Selection): Container {
  const narrowed = container instanceof Frame ? container.pickedColumns(columns) : container;
  return narrowed.picked(rows, pinned(container.index).picked(rows));
}

function forKind(method: string, container: Container, value: unknown): unknown {
  if (container instanceof Frame || !(value instanceof Frame)) return value;
  throw badArgument(method, 'the new values', 'a constant, an array or a series', value);
}

export function withNewcomers(
  method: string,
  frame: Frame,
  { rows, columns }: Selection,
  values: readonly ColumnInput[],
): Frame {
  if (rows.length === 0) return frame;
  const result = columnsOf(frame);
  const flags = flagsAt(rows, frame.height);
  const [where, isWhole] = [booleans(flags), !flags.includes(0)];
  const changes = Array.from(columns, (position, i) => ({
    position,
    column: result[position],
    where,
    value: values[i],
  }));
  // A column that has none of its old values left may become one of any kind.
  const isNew = ({ column, value }: Overwrite): boolean => isWhole && !commonDtype([column, value]);
  for (const { position, value } of changes.filter(isNew)) result[position] = asColumn(value, frame.height);
  const merges = changes.filter((change) => !isNew(change));
  for (const [i, column] of overwritten(method, frame.height, merges).entries()) result[merges[i].position] = column;
  return withValues(frame, result);
}

function replaced(
  method: 'where' | 'mask',
  container: Container,
  condition: unknown,
  other: unknown,
  axis: Axis,
): Container {
  const frame = frameOf(container);
  const conditions = conditionsOf(method, container, condition, method === 'mask');
  const given = forKind(method, container, typeof other === 'function' ? other(container) : other);
  const values = newcomersFor(method, given, { frame, axis });
  const overwrites = columnsOf(frame).map((column, i) => ({ column, where: conditions[i], value: values[i] }));
  return like(container, withValues(frame, overwritten(method, frame.height, overwrites)));
}

/** For each column, whether the condition is true, or if not `holding` whether it is not. */
function conditionsOf(method: string, container: Container, given: unknown, holding: boolean): ColumnParts[] {
  const frame = frameOf(container);
  const condition = forKind(method, container, typeof given === 'function' ? given(container) : given);
  if (!isContainer(condition)) throw badArgument(method, 'the condition', 'a series or a frame of booleans', condition);
  const columns = newcomersFor(method, condition, { frame, axis: 'rows' });
  const misfit = columns.find(({ dtype }) => dtype !== 'bool' && dtype !== 'null');
  if (misfit) throw new SchemaError(`${method}: the condition must hold booleans, not ${formatDtype(misfit.dtype)}.`);
  const inputs = columns.map((column) => [column, literal(true, 'bool')]);
  return computeColumns(frame.height, inputs, (terms) => callTerm(holding ? 'eqMissing' : 'neMissing', terms));
}
