/** Values, rows and columns that repeat. Null equals null, and NaN equals NaN. */
import { allocate, bytesOf, copyOf } from '../../../exec/column/buffers.js';
import { bytesColumn, intColumn } from '../../../exec/column/column.js';
import { concatLevels, type Level, levelOf, partsOf } from '../../../exec/labels/level.js';
import { type Distinct, distinctLabels } from '../../../exec/labels/match.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { supertype } from '../../../planner/types/supertype.js';
import { splitOptions } from '../../lazy/arguments.js';
import type { Expr } from '../../lazy/expr/core.js';
import { Tabular } from '../../lazy/tabular.js';
import type { AllChecked, Choices } from '../../lazy/types/names.js';
import type { NullOf, Present } from '../../lazy/types/values.js';
import { KEEP_OPTION, type UniqueOptions } from '../../lazy/verbs/rows.js';
import { booleans } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import type { Frame } from '../frame/core.js';
import { defaultIndex, type Index } from '../index/core.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { columnAt } from '../tables.js';
import { AXIS_OPTION, chosenColumns, keeping } from './along.js';

type Keep = NonNullable<UniqueOptions['keep']>;

export interface DuplicatedOptions {
  /** Which of the copies is not marked: `'none'`, the default, the `'first'` or the `'last'`. */
  readonly keep?: Keep;
}

export interface FrameDuplicatedOptions extends DuplicatedOptions {
  /** Whether the `'rows'` are compared, which is the default, or the `'columns'`. */
  readonly axis?: Axis;
}

const MARK_OPTION = { keep: oneOf('none', 'first', 'last') };

export class SeriesDuplicates<T> {
  /** Whether each value is also somewhere else. */
  isDuplicated(this: Series<T>, options?: DuplicatedOptions): Series<boolean> {
    const { keep } = resolveOptions(MARK_OPTION, options, 'isDuplicated');
    return marks(distinctLabels([levelOf(this.column)]).ids, keep, this.index, this.name);
  }

  /** The distinct values as first seen, and the position of each value among them. That of a null is null. */
  factorize(): { codes: Series<number | NullOf<T>>; values: Series<Present<T>> };
  factorize(this: Series<T>): { codes: Series; values: Series } {
    const level = levelOf(this.column);
    const { ids, firsts } = distinctLabels([level]);
    const { valid } = level.column;
    // Null has a number like any value, and the later numbers close the gap.
    const gap = valid ? firsts.findIndex((row) => valid[row] === 0) : -1;
    const codes = copyOf(ids);
    if (gap >= 0) for (let row = 0; row < codes.length; row++) if (codes[row] > gap) codes[row]--;
    const rows = firsts.filter((_, id) => id !== gap);
    return {
      codes: new Series(partsOf({ dtype: 'int64', column: intColumn(codes, valid) }), this.name, this.index),
      values: this.picked(rows, defaultIndex(rows.length)),
    };
  }
}

export class FrameDuplicates<Row> {
  /** Whether each row is also somewhere else, in the given columns or in all if none is given. */
  isDuplicated<const Given extends Choices<Row, FrameDuplicatedOptions>>(
    ...columnsAndOptions: AllChecked<Row, Given, Expr | RegExp | FrameDuplicatedOptions | undefined>
  ): Series<boolean>;
  isDuplicated(this: Frame<Row>, ...args: unknown[]): Series<boolean> {
    const [columns, given] = splitOptions(args);
    const { keep, axis } = resolveOptions({ ...MARK_OPTION, ...AXIS_OPTION }, given, 'isDuplicated');
    return repeatsOf(chosenColumns('isDuplicated', this, columns, axis), axis, keep);
  }
}

/** The verb, with an axis. */
export class FrameUnique {
  unique(this: Frame, ...args: unknown[]): Frame {
    const [columns, given] = splitOptions(args);
    const { axis: along, ...options } = checkOptionNames(['subset', 'keep', 'axis'], given, 'unique');
    const { axis } = resolveOptions(AXIS_OPTION, { axis: along }, 'unique');
    if (axis === 'rows') return Reflect.apply(Tabular.prototype.unique, this, [...columns, options]);
    const { keep } = resolveOptions(KEEP_OPTION, options, 'unique');
    return keeping(this, axis, repeatsOf(chosenColumns('unique', this, columns, axis), axis, keep).not());
  }
}

function repeatsOf(frame: Frame, axis: Axis, keep: Keep): Series<boolean> {
  return axis === 'rows' ? marks(rowIds(frame), keep, frame.index) : marks(columnIds(frame), keep, frame.columnIndex);
}

/** A number for each row, below the number of rows, that only its copies share. */
function rowIds(frame: Frame): Int32Array {
  if (frame.width === 0) return new Int32Array(frame.height);
  return distinctLabels(columnsOf(frame).map((column) => levelOf(column))).ids;
}

/** The same for the columns. Those of one kind are compared in one dtype, so 1 equals 1.0 but not '1'. */
function columnIds(frame: Frame): Int32Array {
  const kinds: { dtype: Dtype; positions: number[] }[] = [];
  for (const [position, { dtype }] of frame.table.columns.entries()) {
    const kind = kinds.find((known) => supertype(known.dtype, dtype));
    if (!kind) kinds.push({ dtype, positions: [position] });
    else {
      kind.dtype = supertype(kind.dtype, dtype)!;
      kind.positions.push(position);
    }
  }
  const ids = new Int32Array(frame.width);
  for (const { positions } of kinds) {
    const own = distinctColumns(positions.map((position) => levelOf(columnAt(frame.table, position))));
    for (const [i, position] of positions.entries()) ids[position] = positions[own.firsts[own.ids[i]]];
  }
  return ids;
}

/** Each cell becomes the number of its value, and a column is then one binary value. */
function distinctColumns(columns: readonly Level[]): Distinct {
  const cells = bytesOf(distinctLabels([concatLevels(columns)]).ids);
  const offsets = Int32Array.from({ length: columns.length + 1 }, (_, i) => (i * cells.length) / columns.length);
  return distinctLabels([{ dtype: 'binary', column: bytesColumn(offsets, cells) }]);
}

function marks(ids: Int32Array, keep: Keep, index: Index, name?: string): Series<boolean> {
  const flags = allocate(Int8Array, ids.length);
  const sweep = (start: number, step: number): void => {
    const seen = new Int8Array(ids.length);
    for (let row = start; row >= 0 && row < ids.length; row += step) {
      flags[row] |= seen[ids[row]];
      seen[ids[row]] = 1;
    }
  };
  if (keep !== 'last') sweep(0, 1);
  if (keep !== 'first') sweep(ids.length - 1, -1);
  return new Series(booleans(flags), name, index);
}
