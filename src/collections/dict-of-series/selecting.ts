import type { ValueOptions } from '../../../exec/values/export.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { type LabelSelector, type PositionSelector, positionIn } from '../../labelled/index/select.js';
import type { Series } from '../../labelled/series/core.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import { isLabel } from './aligning.js';
import { alignedBlock, blockByLabel, blockByPosition, cellsOf } from './blocks.js';
import { requireSeries } from './columns.js';
import { type DictOfSeries, inSeries } from './core.js';
import { noSeries } from './operands.js';

export interface AlocOptions {
  /** False ignores the values of a boolean series or table, so that it selects by its labels like any other. */
  readonly useBool?: boolean;
}

export const ALOC_OPTIONS = { useBool: flag(true) };

/** Cells by label and by position. Rows are picked from each series on its own, and one that loses them all stays. */
export class DictSelecting<T> {
  /** The value with a label in the named series. An unknown or repeated label is a `LabelError`. */
  at<const Options extends ValueOptions = Defaults>(
    label: unknown,
    name: string,
    options?: Options,
  ): HandedOut<T, Options>;
  at(this: DictOfSeries, label: unknown, name: string, options?: ValueOptions): unknown {
    const series = requireSeries('at', this, name);
    return inSeries(name, () => series.at(label, options));
  }

  /** The value at position `row` of the series at position `column`. Negative ones count from the end. */
  iat<const Options extends ValueOptions = Defaults>(
    row: number,
    column: number,
    options?: Options,
  ): HandedOut<T, Options>;
  iat(this: DictOfSeries, row: number, column: number, options?: ValueOptions): unknown {
    const series = this.series[positionIn('iat', this.width, column)];
    return inSeries(series.name!, () => series.iat(row, options));
  }

  /**
   * What a frame's `loc` would select, or the cells where a boolean `DictOfSeries` or frame is true. A label that any
   * chosen series lacks is a `LabelError`.
   */
  loc(rows: LabelSelector, columns?: LabelSelector): DictOfSeries<T>;
  loc(this: DictOfSeries, rows: unknown, columns?: unknown): DictOfSeries {
    return cellsOf('loc', blockByLabel('loc', this, rows, columns));
  }

  /** Like `loc`, by position within each series. */
  iloc(rows: PositionSelector, columns?: PositionSelector): DictOfSeries<T>;
  iloc(this: DictOfSeries, rows: unknown, columns?: unknown): DictOfSeries {
    return cellsOf('iloc', blockByPosition('iloc', this, rows, columns));
  }

  /** The rows that `aloc` selects from one series, as a series. It is empty if there is none of that name. */
  aloc(rows: LabelSelector, name: string, options?: AlocOptions): Series<T>;
  /**
   * Like `loc`, but passes over the labels and names that are not there. `rows` may also be a series, which selects by
   * its labels; a boolean for each row; a list with a selector for each series; or a `DictOfSeries` or frame, whose
   * series select from those of their names. `columns` may also be a boolean for each series.
   *
   * @example sensors.aloc(sensors.gt(0), ['wind', 'rain'])
   */
  aloc(rows: LabelSelector, columns?: LabelSelector, options?: AlocOptions): DictOfSeries<T>;
  aloc(this: DictOfSeries, rows: unknown, ...rest: unknown[]): Series | DictOfSeries {
    const [columns, options] = isPlainObject(rest[0]) ? [undefined, rest[0]] : rest;
    const { useBool } = resolveOptions(ALOC_OPTIONS, options, 'aloc');
    const cells = cellsOf('aloc', alignedBlock('aloc', this, [rows, columns], useBool));
    return isLabel(columns) ? (cells.series[0] ?? noSeries()) : cells;
  }
}
