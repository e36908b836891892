/** One formula for each column of a frame, or for each row. */
import { concatLevels, levelOf, partsOf } from '../../../exec/labels/level.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import { oneOf } from '../../../planner/functions/options.js';
import { type FalsyOption, isPresent } from '../../lazy/expr/filling.js';
import { selectorNodes } from '../../lazy/expr/selectors.js';
import { all } from '../../lazy/label-selectors.js';
import { assemble, type Frame } from '../frame/core.js';
import type { Index } from '../index/core.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { summariesAcross, valuesAcross } from './across.js';
import { down } from './down.js';
import type { Formula } from './lanes.js';

export interface AxisOption {
  /** The way that the work runs: down the `'rows'` of each column, which is the default, or across the `'columns'`. */
  readonly axis?: Axis;
}

export const AXIS_OPTION = { axis: oneOf('rows', 'columns') };

/** The labels that work along an axis runs past. */
export function labelsAlong(frame: Frame, axis: Axis): Index {
  return axis === 'rows' ? frame.index : frame.columnIndex;
}

/** An aggregate along an axis. Results that no dtype holds together, such as text and numbers, are `'object'`s. */
export function summariesAlong(method: string, frame: Frame, axis: Axis, formula: Formula): Series {
  if (axis === 'columns') return new Series(summariesAcross(method, frame, formula), undefined, frame.index);
  const results = down(frame, formula).map((column) => levelOf(column));
  const column = results.length > 0 ? partsOf(concatLevels(results)) : { dtype: 'null' as const, parts: [] };
  return new Series(column, undefined, frame.columnIndex);
}

/** A value for each cell. Across the columns, all come to have one dtype. */
export function valuesAlong(method: string, frame: Frame, axis: Axis, formula: Formula): Frame {
  return assemble(axis === 'rows' ? down(frame, formula) : valuesAcross(method, frame, formula), frame);
}

/** Whether each cell is not missing. Unlike the cells, these flags are of one kind all along a row. */
export function presence(method: string, frame: Frame, { falsy = false }: FalsyOption): Frame {
  return valuesAlong(method, frame, 'rows', (values) => isPresent(values, falsy));
}

/** The columns that names, patterns and selectors choose to judge rows by. With none, that is all of them. */
export function chosenColumns(method: string, frame: Frame, choices: readonly unknown[], axis: Axis): Frame {
  if (choices.length === 0) return frame;
  if (axis === 'columns') {
    throw new SchemaError(`${method}: with { axis: 'columns' } it looks at every column, so none can be named.`);
  }
  const terms = selectorNodes(method, choices).map((selector): Term => ({ kind: 'selector', inputs: [], selector }));
  return frame.follow({ kind: 'select', inputs: [frame.query], terms });
}

/** The rows or the columns for which a series with the same labels is true. */
export function keeping(frame: Frame, axis: Axis, flags: Series): Frame {
  if (flags.length === 0) return frame;
  return axis === 'rows' ? frame.loc(flags) : frame.loc(all, flags);
}
