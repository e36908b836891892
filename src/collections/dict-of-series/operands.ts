/** What meets the series of a `DictOfSeries`: a constant, a series, or a table of them. */
import { LabelError } from '../../../planner/errors.js';
import { oneOf } from '../../../planner/functions/options.js';
import { constantColumn } from '../../labelled/columnwise.js';
import { Frame } from '../../labelled/frame/core.js';
import { pinned } from '../../labelled/index/core.js';
import type { Axis } from '../../labelled/index/select.js';
import { Series } from '../../labelled/series/core.js';
import { badArgument } from '../../lazy/arguments.js';
import { DictOfSeries } from './core.js';
import { namedSeries } from './from.js';

export interface OperandOptions {
  /** The labels that a series is matched to: the `'rows'` of each series, by default, or the names of the `'columns'`. */
  readonly axis?: Axis;
}

export const OPERAND_OPTIONS = { axis: oneOf<Axis>('rows', 'columns') };

export function isTable(value: unknown): value is DictOfSeries | Frame {
  return value instanceof DictOfSeries || value instanceof Frame;
}

export function seriesByName(method: string, table: unknown): ReadonlyMap<string, Series> {
  if (table instanceof DictOfSeries) return table.byName;
  if (!isTable(table)) throw badArgument(method, 'the argument', 'a DictOfSeries or a frame', table);
  return new Map(namedSeries(method, table).map(([name, series]) => [name, labelled(series)]));
}

/** The series with no rows, which stands for one that is not there. */
export function noSeries(name?: string): Series {
  return labelled(new Series(constantColumn(0, 'null'), name));
}

/** Default labels are labels like any others here, and are never matched by position. */
function labelled(series: Series): Series {
  return series.picked(null, pinned(series.index));
}

/** The part of an operand that meets the series of each name. */
export function partsByName(
  method: string,
  dict: DictOfSeries,
  operand: unknown,
  axis: Axis,
): (name: string) => unknown {
  if (isTable(operand)) {
    const parts = seriesByName(method, operand);
    return (name) => parts.get(name) ?? noSeries();
  }
  if (!(operand instanceof Series)) return () => operand;
  if (axis === 'columns') return (name) => operand.get(name) ?? null;
  const takesText = [undefined, 'string', 'any'].includes(dict.indexType);
  if (!takesText && operand.index.dtype === 'string' && operand.length > 0) {
    throw new LabelError(
      `${method}: a series is matched to the rows, but its labels are text and theirs are not. ` +
        "To match it to the names, pass { axis: 'columns' }.",
    );
  }
  const series = labelled(operand);
  return () => series;
}

/** The series of `dict`, and then an empty one for each name that only the tables among `operands` have. */
export function withNamesOf(method: string, dict: DictOfSeries, operands: readonly unknown[]): DictOfSeries {
  const names = operands.filter(isTable).flatMap(({ columns }) => columns);
  const added = [...new Set(names)].filter((name) => !dict.byName.has(name));
  return added.length === 0
    ? dict
    : dict.holding(method, [...dict, ...added.map((name) => [name, noSeries()] as const)]);
}
