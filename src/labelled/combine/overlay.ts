/** Laying containers over each other. */
import { SchemaError } from '../../../planner/errors.js';
import { resolveOptions } from '../../../planner/functions/options.js';
import { badArgument, splitOptions } from '../../lazy/arguments.js';
import type { HasRows } from '../../lazy/tabular.js';
import { callTerm } from '../../lazy/terms.js';
import type { Nullable, United } from '../../lazy/types/rows.js';
import type { OperandValue } from '../../lazy/types/values.js';
import type { Container } from '../axes.js';
import {
  computeColumns,
  constantColumn,
  type InputColumn,
  overwritten,
  requireCommonDtype,
  rowFlags,
} from '../columnwise.js';
import { type Grid, type Placement, placedColumns } from '../frame/aligning.js';
import { assemble, Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { frameOf, like } from './containers.js';
import { MEETING_OPTIONS, type MeetingOptions, meet } from './meeting.js';

type RowsOf<Part> = Part extends HasRows<infer Row> ? Row : never;

/**
 * The first value that is not null at each label.
 *
 * @example Series.overlay(measured, estimated, { labels: 'first' })
 */
export function overlaySeries<Parts extends readonly Series[]>(...series: Parts): Series<OperandValue<Parts[number]>>;
export function overlaySeries<Parts extends readonly Series[]>(
  ...seriesAndOptions: [...Parts, MeetingOptions]
): Series<OperandValue<Parts[number]>>;
export function overlaySeries(...args: unknown[]): Container {
  return overlaid('Series', args);
}

/** The first value that is not null in each cell. Rows and columns match by label. */
export function overlayFrames<Parts extends readonly Frame[]>(
  ...frames: Parts
): Frame<Nullable<United<RowsOf<Parts[number]>>>>;
export function overlayFrames<Parts extends readonly Frame[]>(
  ...framesAndOptions: [...Parts, MeetingOptions]
): Frame<Nullable<United<RowsOf<Parts[number]>>>>;
export function overlayFrames(...args: unknown[]): Container {
  return overlaid('Frame', args);
}

function overlaid(kind: 'Series' | 'Frame', args: readonly unknown[]): Container {
  const method = `${kind}.overlay`;
  const [given, options] = splitOptions(args);
  const parts = given.flat().map((part) => checkKind(method, kind, part));
  if (parts.length === 0) throw new SchemaError(`${method} needs at least one ${kind}.`);
  const { grid, layers } = layersOf(method, parts, options);
  const stacks = layers[0].columns.map((_, position) => layers.map(({ columns }) => columns[position]));
  for (const stack of stacks) {
    const typed = stack.find(({ dtype }) => dtype !== 'null') ?? stack[0];
    for (const column of stack) requireCommonDtype(method, typed, column);
  }
  const columns = computeColumns(grid.index.length, stacks, (terms) => callTerm('fillNull', terms));
  return like(parts[0], assemble(columns, { ...grid, name: parts[0].name }));
}

export class SeriesUpdating<T> {
  /** The series with the values of `other`, nulls too, at each label that that has. The rest stay. */
  update<Other>(other: Series<Other>, options?: MeetingOptions): Series<T | Other>;
  update(this: Series, other: unknown, options?: unknown): Container {
    return updated(this, checkKind('update', 'Series', other), options);
  }
}

export class FrameUpdating<Row> {
  /** The frame with the values of `other`, nulls too, in each cell that that has. The rest stay. */
  update<Other>(other: Frame<Other>, options?: MeetingOptions): Frame<Nullable<United<Row | Other>>>;
  update(this: Frame, other: unknown, options?: unknown): Container {
    return updated(this, checkKind('update', 'Frame', other), options);
  }
}

function updated(container: Container, other: Container, options: unknown): Container {
  const {
    grid,
    layers: [old, fresh],
  } = layersOf('update', [container, other], options);
  const { rows, columns: positions } = fresh.placement;
  const where = rows ? rowFlags(rows, 'present') : constantColumn(grid.index.length, 'bool', true);
  const changed = [...old.columns.keys()].filter((position) => !positions || positions[position] >= 0);
  const overwrites = changed.map((position) => ({
    column: old.columns[position],
    where,
    value: fresh.columns[position],
  }));
  const columns = [...old.columns];
  for (const [i, column] of overwritten('update', grid.index.length, overwrites).entries())
    columns[changed[i]] = column;
  return like(container, assemble(columns, { ...grid, name: container.name }));
}

interface Layer {
  readonly placement: Placement;
  readonly columns: readonly InputColumn[];
}

function layersOf(method: string, parts: readonly Container[], options: unknown): { grid: Grid; layers: Layer[] } {
  const { labels } = resolveOptions(MEETING_OPTIONS, options, method);
  const frames = parts.map(frameOf);
  const rows = meet(
    method,
    frames.map(({ index }) => index),
    labels,
  );
  const columns = meet(
    method,
    frames.map(({ columnIndex }) => columnIndex),
    labels,
  );
  const grid = { index: rows.index, columnIndex: columns.index };
  const layers = frames.map((frame, i) => {
    const placement = { rows: rows.positions[i], columns: columns.positions[i] };
    return { placement, columns: placedColumns(method, frame, placement, grid) };
  });
  return { grid, layers };
}

function checkKind(method: string, kind: 'Series' | 'Frame', part: unknown): Container {
  if (part instanceof (kind === 'Series' ? Series : Frame)) return part as Container;
  throw badArgument(method, 'each argument', `a ${kind}`, part);
}
