/** Containers end to end along one axis, matched by label on the other. */

import { totalLength } from '../../../exec/column/slice.js';
import { concatLevels, type Level, pickLabels } from '../../../exec/labels/level.js';
import { collectSync } from '../../../exec/runtime/query.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import type { Container } from '../axes.js';
import { asColumn, conformed } from '../columnwise.js';
import { columnsOf, inputsOf, placedColumns } from '../frame/aligning.js';
import { assemble, Frame } from '../frame/core.js';
import { requireSameDepth } from '../index/align.js';
import { checkedIndex, defaultIndex, type Index, trustedIndex } from '../index/core.js';
import { levelsOf } from '../index/from.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { frameOf } from './containers.js';
import { type Meeting, meet } from './meeting.js';

export interface Concatenation {
  readonly axis: Axis;
  readonly labels: Meeting;
  readonly fill: LiteralNode | undefined;
  /** Left undefined, labels may repeat if they may in any part. */
  readonly unique?: boolean | undefined;
  /** An outer label for each part. */
  readonly keys?: readonly unknown[] | undefined;
  readonly freshLabels?: boolean;
}

/** Series along the rows make a series. Otherwise a series is one column or one row, whose label is its key or its name. */
export function concatenated(method: string, parts: readonly Container[], settings: Concatenation): Container {
  const { axis, keys } = settings;
  const areSeries = parts.every((part) => part instanceof Series);
  const name = parts.every((part) => part.name === parts[0].name) ? parts[0].name : undefined;
  if (areSeries && axis === 'rows') {
    const stacked = ofFrames(method, parts.map(frameOf), settings, undefined);
    return new Series(columnsOf(stacked)[0], name, stacked.index);
  }
  const labelOf = (series: Series, i: number): unknown => (areSeries && keys ? keys[i] : (series.name ?? i));
  const frames = parts.map((part, i) => (part instanceof Series ? lineOf(method, part, labelOf(part, i), axis) : part));
  return areSeries
    ? ofFrames(method, frames, { ...settings, keys: undefined }, undefined)
    : ofFrames(method, frames, settings, name);
}

/** A series as a frame with one label on `axis`. */
export function lineOf(method: string, series: Series, label: unknown, axis: Axis): Frame {
  const own = trustedIndex(levelsOf(method, [label]), false);
  if (axis === 'columns') return assemble([series.column], { index: series.index, columnIndex: own });
  const grid = { index: own, columnIndex: series.index };
  const cells = inputsOf(method, series, { rows: null, columns: null }, grid);
  return assemble(
    cells.map((cell) => asColumn(cell, 1)),
    grid,
  );
}

function ofFrames(method: string, frames: readonly Frame[], settings: Concatenation, name: string | undefined): Frame {
  const { axis, labels, fill } = settings;
  const [rowLabels, columnLabels] = [frames.map(({ index }) => index), frames.map(({ columnIndex }) => columnIndex)];
  if (axis === 'columns') {
    const { index, positions } = meet(method, rowLabels, labels);
    const columns = frames.flatMap((frame, i) => conformed(method, columnsOf(frame), positions[i], fill));
    return assemble(columns, { index, columnIndex: labelsInTurn(method, columnLabels, settings), name });
  }
  const index = labelsInTurn(method, rowLabels, settings);
  const { index: columnIndex, positions } = meet(method, columnLabels, labels);
  const inputs = frames.map((frame, i) => {
    const grid = { index: defaultIndex(frame.height), columnIndex, fill };
    return assemble(placedColumns(method, frame, { rows: null, columns: positions[i] }, grid), grid).query;
  });
  const stacked = new Frame(collectSync({ kind: 'concat', inputs, how: 'vertical' }, {}));
  return assemble(columnsOf(stacked), { index, columnIndex, name });
}

/** The labels of each index in turn. Default ones start afresh. */
function labelsInTurn(method: string, indexes: readonly Index[], { keys, unique, freshLabels }: Concatenation): Index {
  const filled = indexes.filter(({ length }) => length > 0);
  if (freshLabels || (!keys && filled.every(({ isDefault }) => isDefault))) return defaultIndex(totalLength(indexes));
  const [first = indexes[0]] = filled;
  for (const index of filled) requireSameDepth(method, first, index);
  const levels =
    filled.length === 0
      ? first.levels
      : first.levels.map((_, depth) => concatLevels(filled.map((index) => index.levels[depth])));
  const outer = keys ? outerLevels(method, keys, indexes) : [];
  return checkedIndex(method, [...outer, ...levels], unique ?? !indexes.some(({ allowsRepeats }) => allowsRepeats));
}

function outerLevels(method: string, keys: readonly unknown[], indexes: readonly Index[]): Level[] {
  const owners = new Int32Array(totalLength(indexes));
  let start = 0;
  for (const [i, { length }] of indexes.entries()) {
    owners.fill(i, start, start + length);
    start += length;
  }
  return levelsOf(method, keys).map((level) => pickLabels(level, owners));
}
