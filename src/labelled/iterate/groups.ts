import { bucketRows } from '../../../exec/column/buckets.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { sideOf } from '../../../exec/labels/grid.js';
import { type Level, levelOf, pickLabels } from '../../../exec/labels/level.js';
import { distinctLabels, type Labels } from '../../../exec/labels/match.js';
import { SchemaError } from '../../../planner/errors.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { badArgument, splitOptions } from '../../lazy/arguments.js';
import { keyTerms } from '../../lazy/selections.js';
import type { AllChecked, AnyName, Argument } from '../../lazy/types/names.js';
import type { ValueAt } from '../../lazy/types/rows.js';
import type { ComputedKey } from '../../lazy/types/selections.js';
import { type Container, type Lines, linesOf, linesOn, type OnAxis } from '../axes.js';
import { shapeMismatch } from '../errors.js';
import { columnsOf } from '../frame/aligning.js';
import { Frame } from '../frame/core.js';
import { trustedIndex } from '../index/core.js';
import { chosenLevels, type LevelKeys } from '../index/levels.js';
import { Series } from '../series/core.js';
import { requireColumn } from '../tables.js';
import { type Entries, entriesOf } from './entries.js';

export interface GroupsOptions {
  /** Levels of the labels to group by, after any other keys. */
  readonly level?: LevelKeys;
  /** Groups come as first `'seen'`, the default, or `'sorted'`. With `'runs'`, one ends wherever the key changes. */
  readonly order?: 'seen' | 'sorted' | 'runs';
}

type RowOptions = (GroupsOptions & OnAxis<'rows'>) | undefined;
type OtherKey<Row> = ComputedKey<Row> | Series;
type Keys<Row> = readonly Argument<AnyName<Row>, OtherKey<Row>>[];
type SeriesKeys = readonly (Series | readonly Series[])[];
type KeyOf<Row, Given> = Given extends readonly [infer Name extends string] ? ValueAt<Row, Name> : unknown;

export class FrameGroups<Row> {
  /** The columns in groups, by levels of their labels or by series that are matched to them. */
  groups(...keysAndOptions: readonly [...SeriesKeys, GroupsOptions & { readonly axis: 'columns' }]): Entries<Frame>;
  /**
   * The rows for each distinct key, under that key, which is an array if there are several. Keys are names, expressions
   * or series, which are matched by label. To aggregate, `groupBy` is much faster.
   *
   * @example for (const [origin, flights] of frame.groups('origin')) console.log(origin, flights.height);
   */
  groups<const Given extends Keys<Row> | readonly [...Keys<Row>, RowOptions]>(
    ...keysAndOptions: AllChecked<Row, Given, OtherKey<Row> | RowOptions>
  ): Entries<Frame<Row>, KeyOf<Row, Given>>;
  groups(this: Frame, ...args: unknown[]): Entries {
    return groupsOf(this, args);
  }
}

export class SeriesGroups<T> {
  /** The values for each distinct key, under that key. Keys are series, matched by label, and by default this one. */
  groups(...keysAndOptions: SeriesKeys | readonly [...SeriesKeys, GroupsOptions | undefined]): Entries<Series<T>>;
  groups(this: Series, ...args: readonly unknown[]): Entries {
    return groupsOf(this, args);
  }
}

function groupsOf(container: Container, args: readonly unknown[]): Entries {
  const [by, given] = splitOptions(args);
  const [lines, { level, ...options }] = linesOf('groups', container, given, ['level', 'order']);
  const { order } = resolveOptions({ order: oneOf('seen', 'sorted', 'runs') }, options, 'groups');
  const keys = by.flat().flatMap((key) => keyLevels(container, lines, key));
  if (level !== undefined) keys.push(...chosenLevels('groups', lines.labels, level));
  if (keys.length === 0) {
    if (container instanceof Frame) throw new SchemaError("groups needs a key, or the option 'level'.");
    keys.push(levelOf(container.column, container.name));
  }
  return order === 'runs' ? runs(lines, keys) : gathered(lines, keys, order);
}

function keyLevels(container: Container, { axis, labels }: Lines, key: unknown): Level[] {
  if (key instanceof Series) return [levelOf(key.reindex(labels).column, key.name)];
  if (!(container instanceof Frame) || axis === 'columns') throw badArgument('groups', 'a key', 'a series', key);
  const bare = container.resetIndex();
  if (typeof key === 'string') requireColumn('groups', bare.table, key);
  const computed = bare.follow({ kind: 'select', inputs: [bare.query], terms: keyTerms('groups', [key]) });
  if (computed.height !== container.height)
    throw shapeMismatch('groups', 'a key', [computed.height], [container.height]);
  return columnsOf(computed).map((column) => levelOf(column, column.name));
}

function gathered(lines: Lines, keys: Labels, order: 'seen' | 'sorted'): Entries {
  const { labels, length, places } = sideOf(keys, lines.labels.length, order);
  const [starts, positions] = withScratch(() => {
    const buckets = bucketRows(places, length);
    return [buckets.starts.slice(), buckets.rows.slice()];
  });
  // Gathering once and slicing is ten times as fast as gathering each of many small groups.
  let inOrder: Lines | undefined;
  return entriesOf(trustedIndex(labels, false), (i) => {
    inOrder ??= linesOn(lines.pick(positions), lines.axis);
    return inOrder.pick({ start: starts[i], end: starts[i + 1] });
  });
}

function runs(lines: Lines, keys: Labels): Entries {
  const { ids } = distinctLabels(keys);
  const starts = ids.map((_, row) => row).filter((row) => ids[row] !== ids[row - 1]);
  const labels = keys.map((key) => pickLabels(key, starts));
  return entriesOf(trustedIndex(labels, true), (i) =>
    lines.pick({ start: starts[i], end: starts[i + 1] ?? ids.length }),
  );
}
