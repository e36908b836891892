import { checkOptionNames, flag, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { type Closed, ranges } from '../../../planner/functions/time/ranges.js';
import { badArgument, checkNames, checkString } from '../arguments.js';
import { outputTerms } from '../selections.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { Name } from '../types/names.js';
import type { Flat, Untyped } from '../types/rows.js';
import { GroupBy } from './group-by.js';

/** An interval such as `'15m'` or `'1mo'`. Along integers, a number or a count such as `'3i'`. */
export type Step = string | number;

export interface UpsampleOptions<Key extends string = string> {
  /** How far apart the rows or windows are. */
  readonly every: Step;
  /** The columns whose values each make a series of their own. */
  readonly groupBy?: Key | readonly Key[];
}

export interface DynamicGroupOptions<Key extends string = string, Bounded extends boolean = boolean>
  extends UpsampleOptions<Key> {
  /** How long a window is, by default `every`. A longer one makes windows overlap. */
  readonly period?: Step;
  /** How far the windows are shifted. */
  readonly offset?: Step;
  /** Which ends belong to a window: `'left'`, the default, `'right'`, `'both'` or `'none'`. */
  readonly closed?: Closed;
  /** What a window's row is labelled with: its `'left'` end, the default, its `'right'` end or its first value. */
  readonly label?: 'left' | 'right' | 'datapoint';
  /** Where the first window starts: where `dt.truncate` puts the first value, by default, or at that value itself. */
  readonly startBy?: 'window' | 'datapoint';
  /** Whether to add the columns `_lower_boundary` and `_upper_boundary`. */
  readonly includeBoundaries?: Bounded;
}

type WindowKeys<Row, Column, Key, Bounded> = [Row] extends [infer Known extends object]
  ? string extends Column | Key
    ? Untyped
    : Flat<
        Pick<Known, Key & keyof Known> &
          Record<
            (Column & string) | (Bounded extends true ? '_lower_boundary' | '_upper_boundary' : never),
            NonNullable<Known[Column & keyof Known]>
          >
      >
  : Untyped;

type Upsampled<Row, Kept> = [Row] extends [infer Known extends object]
  ? Flat<{
      [Column in keyof Known]: string extends Kept
        ? Known[Column] | null
        : Column extends Kept
          ? Known[Column]
          : Known[Column] | null;
    }>
  : unknown;

const { closed, startBy } = ranges.windowStarts.options;
const WINDOW_CHOICES = { closed, startBy, label: oneOf('left', 'right', 'datapoint'), includeBoundaries: flag(false) };
const DYNAMIC_OPTION_NAMES = ['every', 'period', 'offset', 'groupBy', ...Object.keys(WINDOW_CHOICES)];

function stepText(verb: string, option: string, step: unknown): string {
  if (typeof step === 'string') return step;
  if (Number.isSafeInteger(step)) return `${step}i`;
  throw badArgument(verb, `the option '${option}'`, "an interval such as '1h', or a whole number", step);
}

/** The verbs for rows that are spread along time, or along integers. The rows need not be sorted. */
export class TimeSeriesVerbs<Row, Kind extends FrameKind> {
  /**
   * Groups the rows by the windows of time that they fall in. `agg` then gives a row for each window that is not
   * empty, in the order of time. A row whose `column` is null is in none.
   *
   * @example frame.groupByDynamic('date', { every: '1w', groupBy: 'origin' }).agg({ flights: len() })
   */
  groupByDynamic<
    const Column extends Name<Row>,
    const Key extends Name<Row> = never,
    const Bounded extends boolean = false,
  >(
    column: Column,
    options: DynamicGroupOptions<Key, Bounded>,
  ): GroupBy<Row, WindowKeys<Row, Column, Key, Bounded>, Kind>;
  groupByDynamic(this: Tabular<Row, Kind>, name: unknown, given: unknown): unknown {
    const verb = 'groupByDynamic';
    const column = checkString(verb, 'the name of a column', name);
    const { every, period, offset, groupBy = [], ...choices } = checkOptionNames(DYNAMIC_OPTION_NAMES, given, verb);
    const { label, includeBoundaries, ...edges } = resolveOptions(WINDOW_CHOICES, choices, verb);
    const windows = {
      every: stepText(verb, 'every', every),
      period: period === undefined || period === every ? undefined : stepText(verb, 'period', period),
      offset: offset === undefined ? undefined : stepText(verb, 'offset', offset),
      ...edges,
    };
    const step = { kind: verb, column, keys: outputTerms(verb, [groupBy]), windows, label, includeBoundaries } as const;
    return new GroupBy(this, (terms) => ({ ...step, inputs: [this.query], terms }));
  }

  /**
   * A row at each step from the least value of `column` to the greatest, with nulls where the frame has none.
   * As in Polars, a row that falls between two steps is left out.
   *
   * @example frame.upsample('date', { every: '1d', groupBy: 'symbol' })
   */
  upsample<const Column extends Name<Row>, const Key extends Name<Row> = never>(
    column: Column,
    options: UpsampleOptions<Key>,
  ): Frames<Upsampled<Row, Column | Key>>[Kind];
  upsample(this: Tabular<Row, Kind>, name: unknown, given: unknown): unknown {
    const column = checkString('upsample', 'the name of a column', name);
    const { every, groupBy = [] } = checkOptionNames(['every', 'groupBy'], given, 'upsample');
    const keys = checkNames('upsample', [groupBy]);
    return this.follow({
      kind: 'upsample',
      inputs: [this.query],
      column,
      every: stepText('upsample', 'every', every),
      keys,
    });
  }
}
