import { listRows } from '../../../exec/column/rows.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Container } from '../axes.js';
import { booleans, constantColumn } from '../columnwise.js';
import { withValues } from '../frame/cellwise.js';
import { Frame } from '../frame/core.js';
import { type LabelSelector, type PositionSelector, rowsByLabel } from '../index/select.js';
import { Series } from '../series/core.js';
import { frameOf, like } from './containers.js';
import { complement, flagsAt, selectionOf } from './selection.js';

/** What the methods give, and take after the selector of rows, for one kind of container. */
export interface Shapes {
  readonly same: unknown;
  readonly narrowed: unknown;
  readonly booleans: unknown;
  readonly labels: readonly unknown[];
  readonly positions: readonly unknown[];
}

/** Leaving out, or marking, what `loc` and `iloc` select. */
export class Dropping<Of extends Shapes> {
  /** All but the rows that `loc` would select, and in a frame the columns. Where a selector is `undefined`, none go. */
  dropLoc(rows: LabelSelector): Of['same'];
  dropLoc(rows: LabelSelector, ...columns: Of['labels']): Of['narrowed'];
  dropLoc(this: Container, rows: unknown, ...[columns]: readonly unknown[]): unknown {
    return dropped('dropLoc', this, rows, columns);
  }

  /** Like `dropLoc`, by position. */
  dropIloc(rows: PositionSelector): Of['same'];
  dropIloc(rows: PositionSelector, ...columns: Of['positions']): Of['narrowed'];
  dropIloc(this: Container, rows: unknown, ...[columns]: readonly unknown[]): unknown {
    return dropped('dropIloc', this, rows, columns);
  }

  /** Booleans of the same shape, which are true where `loc` would select. */
  maskLoc(rows: LabelSelector, ...columns: Of['labels']): Of['booleans'];
  maskLoc(this: Container, rows: unknown, ...[columns]: readonly unknown[]): unknown {
    return marked('maskLoc', this, rows, columns);
  }

  /** Like `maskLoc`, by position. */
  maskIloc(rows: PositionSelector, ...columns: Of['positions']): Of['booleans'];
  maskIloc(this: Container, rows: unknown, ...[columns]: readonly unknown[]): unknown {
    return marked('maskIloc', this, rows, columns);
  }
}

function dropped(method: string, container: Container, rows: unknown = [], columns: unknown = []): Container {
  const gone = selectionOf(method, container, rows, columns);
  const narrowed =
    container instanceof Frame ? container.pickedColumns(complement(gone.columns, container.width)) : container;
  return gone.rows.length === 0 ? narrowed : narrowed.picked(complement(gone.rows, container.index.length));
}

function marked(method: string, container: Container, rows: unknown, columns: unknown): Container {
  const frame = frameOf(container);
  const selection = selectionOf(method, container, rows, columns);
  const [some, none] = [booleans(flagsAt(selection.rows, frame.height)), constantColumn(frame.height, 'bool', false)];
  const marks = Array.from(flagsAt(selection.columns, frame.width), (flag) => (flag ? some : none));
  return like(container, withValues(frame, marks));
}

type Condition<T> = Series<boolean | null> | { test(value: T, label: unknown): unknown }['test'];

/** The run of values at the start of a series. */
export class Leading<T> {
  /** The values before the first for which a function, or a boolean series, is not true. */
  takeWhile(condition: Condition<T>): Series<T>;
  takeWhile(this: Series<T>, condition: unknown): Series<T> {
    return this.picked({ start: 0, end: lengthOfRun('takeWhile', this, condition) });
  }

  /** The values from the first for which a function, or a boolean series, is not true. */
  dropWhile(condition: Condition<T>): Series<T>;
  dropWhile(this: Series<T>, condition: unknown): Series<T> {
    return this.picked({ start: lengthOfRun('dropWhile', this, condition), end: this.length });
  }
}

function lengthOfRun(method: string, series: Series, condition: unknown): number {
  let length = 0;
  if (typeof condition === 'function') {
    const label = series.index.reader();
    while (length < series.length && condition(series.reader(length), label(length))) length++;
  } else if (condition instanceof Series && condition.dtype === 'bool') {
    const rows = listRows(rowsByLabel(method, series.index, condition));
    while (rows[length] === length) length++;
  } else throw badArgument(method, 'the condition', 'a function or a boolean series', condition);
  return length;
}
