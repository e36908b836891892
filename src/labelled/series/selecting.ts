import type { ValueOptions } from '../../../exec/values/export.js';
import { rowReader } from '../../../exec/values/from-column.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import {
  type LabelSelector,
  onlyPositionOf,
  type PositionSelector,
  positionIn,
  rowsByLabel,
  rowsByPosition,
} from '../index/select.js';
import { checkValueOptions } from '../value-options.js';
import type { Series } from './core.js';

function valueAt(method: string, series: Series, position: number, options: unknown): unknown {
  return (options === undefined ? series.reader : rowReader(series.table, 0, checkValueOptions(method, options)))(
    position,
  );
}

/** Values by label and by position. */
export class SeriesSelecting<T> {
  /** The value with a label, which in a hierarchy is an array. An unknown or repeated label is a `LabelError`. */
  at<const Options extends ValueOptions = Defaults>(label: unknown, options?: Options): HandedOut<T, Options>;
  at(this: Series<T>, label: unknown, options?: unknown): unknown {
    return valueAt('at', this, onlyPositionOf('at', this.index, label), options);
  }

  /** The value with a label, or `undefined` if there is no such label. */
  get<const Options extends ValueOptions = Defaults>(
    label: unknown,
    options?: Options,
  ): HandedOut<T, Options> | undefined;
  get(this: Series<T>, label: unknown, options?: unknown): unknown {
    return this.index.find(label) < 0
      ? undefined
      : valueAt('get', this, onlyPositionOf('get', this.index, label), options);
  }

  /** The value at a position, which counts from the end if it is negative. One past either end is a `LabelError`. */
  iat<const Options extends ValueOptions = Defaults>(position: number, options?: Options): HandedOut<T, Options>;
  iat(this: Series<T>, position: number, options?: unknown): unknown {
    return valueAt('iat', this, positionIn('iat', this.length, position), options);
  }

  /**
   * The values that a label, a list of labels, a boolean series, `between` or `levels` selects, always as a series. An
   * ISO prefix such as `'2024-03'` selects a period of dates. An unknown label is a `LabelError`.
   */
  loc(selector: LabelSelector): Series<T>;
  loc(this: Series<T>, selector: LabelSelector): Series<T> {
    return this.picked(rowsByLabel('loc', this.index, selector));
  }

  /** The values that a position, a list of positions or of booleans, or `slice` selects, always as a series. */
  iloc(selector: PositionSelector): Series<T>;
  iloc(this: Series<T>, selector: PositionSelector): Series<T> {
    return this.picked(rowsByPosition('iloc', this.index, selector));
  }
}
