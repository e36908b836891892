/** The arithmetic of windows, which needs nothing but the number of rows. */
import { SchemaError } from '../../../planner/errors.js';
import { count, flag, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';

export interface WindowOptions {
  /** The number of rows in a window. */
  readonly size: number;
  /** How far each window starts after the one before: by default 1. With `size`, they tile. */
  readonly step?: number;
  /** Where the first window starts: by default 0. It may be negative, which `partial` then cuts short. */
  readonly start?: number;
  /** How much longer each window is than the one before: by default 0. With `{ step: 0, grow: 1 }` they expand. */
  readonly grow?: number;
  /** Whether to keep the windows that either end cuts short. They are left out by default. */
  readonly partial?: boolean;
  /** The row whose label a window takes: its `'last'`, which is the default, or its `'first'`. */
  readonly label?: 'last' | 'first';
  /** How many rows after that one the label is taken from. A window is left out if there is no such row. */
  readonly labelShift?: number;
}

/** The rows from `start` up to `end`, and the row that labels them. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly label: number;
}

const offset: Option<number> = {
  default: 0,
  expects: 'a whole number',
  accepts: (value): value is number => Number.isSafeInteger(value),
  samples: [],
};

export const WINDOW_OPTIONS = {
  size: count(undefined, 1),
  step: count(1),
  start: offset,
  grow: count(0),
  partial: flag(false),
  label: oneOf('last', 'first'),
  labelShift: offset,
};

export function resolveWindows(method: string, given: unknown): Required<WindowOptions> {
  const options = resolveOptions(WINDOW_OPTIONS, given, method);
  if (options.step > 0 || options.grow > 0) return options;
  throw new SchemaError(
    `${method}: with a step of 0 the windows would all be the same. Add { grow: 1 } to expand them.`,
  );
}

/** The windows over `length` rows. None is empty, and their labels never go back. */
export function* windowSpans(length: number, options: Required<WindowOptions>): Generator<Span> {
  const { size, step, grow, partial, labelShift } = options;
  for (let from = options.start, to = from + size; from < length; from += step, to += step + grow) {
    if (to > length && !partial) return;
    const [start, end] = [Math.max(from, 0), Math.min(to, length)];
    const label = (options.label === 'last' ? end - 1 : start) + labelShift;
    const isWanted = partial ? start < end : from >= 0;
    if (isWanted && label >= 0 && label < length) yield { start, end, label };
    if (step === 0 && to >= length) return;
  }
}
