/** What `loc` and `iloc` take, besides labels, positions, lists of them and boolean series. */
import { oneOf, resolveOptions } from '../../planner/functions/options.js';
import type { Closed } from '../../planner/functions/time/ranges.js';
import { badArgument, checkInteger } from './arguments.js';

/** A range of labels. Make one with `between`. */
export class Between {
  /** @internal */
  constructor(
    readonly first: unknown,
    readonly last: unknown,
    readonly closed: Closed,
  ) {}

  /** @internal */
  get skipsFirst(): boolean {
    return this.first !== undefined && (this.closed === 'right' || this.closed === 'none');
  }

  /** @internal */
  get skipsLast(): boolean {
    return this.last !== undefined && (this.closed === 'left' || this.closed === 'none');
  }
}

/** A range of positions. Make one with `slice`. */
export class Slice {
  /** @internal */
  constructor(
    readonly start: number | undefined,
    readonly end: number | undefined,
    readonly step: number,
  ) {}
}

/** A selector for each level of a hierarchy. Make one with `levels`. */
export class Levels {
  /** @internal */
  constructor(readonly selectors: readonly unknown[]) {}
}

/** Selects everything on an axis, or in a level. */
export const all: unique symbol = Symbol('all');

/**
 * Selects the labels from `first` to `last`. Both are included, unless only the `'left'`, the `'right'` or `'none'` is
 * `closed`. Either may be `undefined` or `null` for no limit, or an ISO prefix such as `'2024-03'`. Row labels must be
 * ascending; columns are taken from the one to the other as they stand.
 */
export function between(first: unknown, last?: unknown, options?: { readonly closed?: Closed }): Between {
  const { closed } = resolveOptions({ closed: oneOf('both', 'left', 'right', 'none') }, options, 'between');
  return new Between(first ?? undefined, last ?? undefined, closed);
}

/** Selects the positions from `start` up to `end`, which is left out. Negative ones count from the end. */
export function slice(start?: number | null, end?: number | null, step = 1): Slice {
  const bound = (what: string, value: unknown): number | undefined =>
    value === undefined || value === null ? undefined : checkInteger('slice', what, value);
  if (checkInteger('slice', 'the step', step) === 0) throw badArgument('slice', 'the step', 'other than 0', step);
  return new Slice(bound('the start', start), bound('the end', end), step);
}

/**
 * Selects in a hierarchy by level, the outermost first: for each, a label, a list of them, `between` or `all`.
 *
 * @example frame.loc(levels(all, [2023, 2024]))
 */
export function levels(...selectors: unknown[]): Levels {
  return new Levels(selectors);
}
