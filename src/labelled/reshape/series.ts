import { resolveOptions } from '../../../planner/functions/options.js';
import { checkString } from '../../lazy/arguments.js';
import type { Untyped } from '../../lazy/types/rows.js';
import { RESET_INDEX_OPTIONS, type ResetIndexOptions } from '../../lazy/verbs/labels.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { LONE_COLUMN } from './cells.js';
import type { StackOptions } from './stacking.js';

/** The ways from a series to a frame. */
export class SeriesReshaping<T> {
  /** A frame with the values as its only column, under the same labels. Without any name, that is `'value'`. */
  toFrame<Name extends string = string>(name?: Name): Frame<string extends Name ? Untyped : Record<Name, T>>;
  toFrame(this: Series, name: unknown = this.name ?? LONE_COLUMN): Frame {
    return new Frame(this.alias(checkString('toFrame', 'the name', name)).table, undefined, this.index);
  }

  /** A frame whose columns are the innermost level of the labels, as first seen. Empty cells are null. */
  unstack(options?: StackOptions): Frame;
  unstack(this: Series, options?: StackOptions): Frame {
    return new Frame(this.alias(LONE_COLUMN).table, this.name, this.index).unstack(options);
  }

  /** The series without its labels, or without some of their levels. */
  resetIndex(options: ResetIndexOptions & { readonly drop: true }): Series<T>;
  /** A frame of the labels, or of some of their levels, and then the values. */
  resetIndex(options?: ResetIndexOptions & { readonly drop?: false }): Frame;
  resetIndex(this: Series, given?: unknown): unknown {
    const options = resolveOptions(RESET_INDEX_OPTIONS, given, 'resetIndex');
    const frame = this.toFrame().resetIndex(options);
    return options.drop ? new Series(this.column, this.name, frame.index) : frame;
  }
}
