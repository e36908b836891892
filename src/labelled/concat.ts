import { isPlainObject } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';
import { checkOptionNames, flag, oneOf, optional, resolveOptions } from '../../planner/functions/options.js';
import { badArgument, checkItems } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { type Frames, type HasRows, notAFrame, Tabular } from '../lazy/tabular.js';
import type { United } from '../lazy/types/rows.js';
import type { Literal } from '../lazy/types/values.js';
import type { Container } from './axes.js';
import { concatenated } from './combine/concatenating.js';
import { isContainer } from './combine/containers.js';
import { MEETING_OPTIONS, type MeetingOptions } from './combine/meeting.js';
import type { Frame } from './frame/core.js';
import type { Axis } from './index/select.js';
import { fillOf } from './pairing.js';
import { Series } from './series/core.js';

export interface ConcatOptions {
  /** By default all the frames must have the same columns. `'diagonal'` fills those that one lacks with null. */
  readonly how?: 'vertical' | 'diagonal';
}

export interface LabelledConcatOptions extends MeetingOptions {
  /** The axis that grows, and on which each part keeps its labels. On the other, the parts are matched by label. */
  readonly axis?: Axis;
  /** Stands for the value at a label that a part lacks. By default it is null. */
  readonly fillValue?: Literal;
  /** False lets labels repeat. */
  readonly unique?: boolean;
  /** True gives the axis that grows the default labels. */
  readonly freshLabels?: boolean;
}

/** Parts by the outer label that each is to have. */
type Keyed<Part> = ReadonlyMap<unknown, Part> | Readonly<Record<string, Part>>;

type RowsOf<Part> = Part extends HasRows<infer Row> ? Row : never;

const CONCAT_OPTIONS = { how: oneOf('vertical', 'diagonal') };
const LABELLED_OPTIONS = {
  axis: oneOf('rows', 'columns'),
  ...MEETING_OPTIONS,
  unique: optional(flag(true)),
  freshLabels: flag(false),
};

/**
 * The rows of each frame in turn. Columns match by name, and each takes the dtype that holds all its parts. The result
 * is lazy if any of the frames is.
 */
export function concat<Parts extends readonly (Frame | LazyFrame)[] | []>(
  frames: Parts,
  options?: ConcatOptions,
): Frames<United<RowsOf<Parts[number]>>>[Parts[number] extends Frame ? 'eager' : 'lazy'];
/** The values of each series in turn, with their labels. The keys of a map or an object become an outer level of those. */
export function concat<T>(
  series: readonly Series<T>[] | Keyed<Series<T>>,
  options?: LabelledConcatOptions & { readonly axis?: 'rows' },
): Series<T>;
/**
 * Frames and series along an axis, with their labels. A series is one column or row, under its name. The keys of a map
 * or an object become an outer level of labels.
 *
 * @example concat({ north, south }, { axis: 'columns' })
 */
export function concat(
  parts: readonly (Frame | Series)[] | Keyed<Frame | Series>,
  options: LabelledConcatOptions & { readonly axis: Axis },
): Frame;
export function concat(frames: Keyed<Frame>, options?: LabelledConcatOptions): Frame;
export function concat(given: unknown, options?: unknown): Container | LazyFrame {
  if (given instanceof Tabular || given instanceof Series)
    throw new SchemaError('concat takes the frames in one array: concat([a, b]).');
  const keyed = isPlainObject(given) ? new Map(Object.entries(given)) : given instanceof Map ? given : undefined;
  const parts = checkItems('concat', 'the frames', keyed?.values() ?? given);
  if (parts.length === 0) throw new SchemaError('concat: there is nothing to stack. Give at least one frame.');
  const hasAxis = isPlainObject(options) && options.axis !== undefined;
  const isLabelled = keyed || hasAxis || parts.some((part) => part instanceof Series);
  return isLabelled ? withLabels(parts, keyed && [...keyed.keys()], options) : stacked(parts, options);
}

function withLabels(given: readonly unknown[], keys: unknown[] | undefined, options: unknown): Container {
  const parts = given.map((part) => {
    if (part instanceof LazyFrame)
      throw new SchemaError('concat: labels cannot be matched lazily. Collect each frame first.');
    if (isContainer(part)) return part;
    throw badArgument('concat', 'each part', 'a Frame or a Series', part);
  });
  const { fillValue, ...rest } = checkOptionNames([...Object.keys(LABELLED_OPTIONS), 'fillValue'], options, 'concat');
  const settings = resolveOptions(LABELLED_OPTIONS, rest, 'concat');
  return concatenated('concat', parts, { ...settings, keys, fill: fillOf('concat', fillValue) });
}

function stacked(frames: readonly unknown[], options: unknown): Frame | LazyFrame {
  const parts = frames.map((part) => {
    if (part instanceof Tabular) return part;
    throw notAFrame('concat', part);
  });
  const { how } = resolveOptions(CONCAT_OPTIONS, options, 'concat');
  const lead = parts.find((part) => part instanceof LazyFrame) ?? parts[0];
  return lead.follow({ kind: 'concat', inputs: parts.map((part) => part.query), how });
}
