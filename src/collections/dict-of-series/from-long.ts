import { levelOf } from '../../../exec/labels/level.js';
import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, flag, resolveOptions } from '../../../planner/functions/options.js';
import { nameOfLabel } from '../../labelled/frame/column-labels.js';
import { Frame } from '../../labelled/frame/core.js';
import { checkedIndex } from '../../labelled/index/core.js';
import type { Series } from '../../labelled/series/core.js';
import { positionOf, requireColumn } from '../../labelled/tables.js';
import { badArgument, checkNames } from '../../lazy/arguments.js';
import { LONG_NAMES } from './converting.js';
import { DictOfSeries, type DictOfSeriesOptions, inSeries, type NamedSeries } from './core.js';
import { checkSettings, requireDistinct, SETTING_NAMES } from './from.js';

export interface FromLongOptions extends DictOfSeriesOptions {
  /** The column of labels, or several. By default it is the frame's index, or if none is set all the other columns. */
  readonly index?: string | readonly string[];
  /** The column that names the series of each row, by default `'variable'`. */
  readonly columns?: string;
  /** The column of values, by default `'value'`. */
  readonly values?: string;
  /** False lets a label repeat within a series. */
  readonly unique?: boolean;
}

const OPTIONS = { columns: LONG_NAMES.variableName, values: LONG_NAMES.valueName, unique: flag(true) };

/**
 * The series in a frame that has a row for each value, as first seen. It is `pivot` without the padding.
 *
 * @example DictOfSeries.fromLong(readings, { index: 'time', columns: 'sensor', values: 'reading' })
 */
export function fromLong<T = unknown>(frame: Frame, options?: FromLongOptions): DictOfSeries<T>;
export function fromLong(frame: unknown, options?: unknown): DictOfSeries {
  const method = 'DictOfSeries.fromLong';
  if (!(frame instanceof Frame)) throw badArgument(method, 'the first argument', 'a frame', frame);
  const given = checkOptionNames(['index', ...Object.keys(OPTIONS), ...SETTING_NAMES], options, method);
  const { index, columns, values, unique, ...settings } = given;
  const chosen = resolveOptions(OPTIONS, { columns, values, unique }, method);
  const bare = frame.resetIndex();
  const others = frame.index.isDefault ? bare.columns : bare.columns.slice(0, frame.index.depth);
  const labels =
    index === undefined
      ? others.filter((name) => name !== chosen.columns && name !== chosen.values)
      : checkNames(method, [index]);
  const columnOf = (name: string): Series => {
    requireColumn(method, bare.table, name);
    return bare.seriesAt(positionOf(bare.table, name)!);
  };
  const levels = labels.map((name) => levelOf(columnOf(name).column, name));
  const stacked = levels.length > 0 ? checkedIndex(method, levels, false) : bare.index;
  const [names, cells] = [chosen.columns, chosen.values].map((name) => columnOf(name).picked(null, stacked));
  if (names.nullCount() > 0)
    throw new SchemaError(`${method}: '${chosen.columns}' has a null, which names no series. Drop or fill it first.`);
  const named = Array.from(cells.groups(names), ([key, series]): NamedSeries => {
    const name = nameOfLabel(key);
    return [
      name,
      series.picked(
        null,
        inSeries(name, () => checkedIndex(method, series.index.levels, chosen.unique)),
      ),
    ];
  });
  return new DictOfSeries(method, requireDistinct(method, named), checkSettings(method, settings));
}
