import { type ByAxis, type Container, linesOf, type OnAxis } from '../axes.js';
import { pinned } from '../index/core.js';
import type { AddLevelOptions, FlattenOptions, LevelKey, LevelKeys, RepeatOptions } from '../index/levels.js';
import { type LabelOrderOptions, labelOrder, ORDER_OPTIONS } from '../index/order.js';
import type { Relabeller, RelabelOptions } from '../index/relabel.js';

type LevelNames = string | undefined | readonly (string | undefined)[];

/** An index's own methods, applied to the labels of a series or a frame. */
export class Relabelling<Results extends ByAxis> {
  /**
   * The same values under new labels: from a function of each, a list of them all, or a `Map` or object whose keys are
   * the ones to change.
   *
   * @example frame.relabel((name: string) => name.toUpperCase(), { axis: 'columns' })
   */
  relabel<A extends keyof Results = 'rows'>(labels: Relabeller, options?: RelabelOptions & OnAxis<A>): Results[A];
  relabel(this: Container, labels: Relabeller, given?: unknown): unknown {
    const [lines, options] = linesOf('relabel', this, given, ['level', 'dtype', 'unique']);
    return lines.relabel(lines.labels.relabel(labels, options));
  }

  /** With one more level, by default the outermost: the same label everywhere, or those of an index or a series. */
  addLevel<A extends keyof Results = 'rows'>(label: unknown, options?: AddLevelOptions & OnAxis<A>): Results[A];
  addLevel(this: Container, label: unknown, given?: unknown): unknown {
    const [lines, options] = linesOf('addLevel', this, given, ['name', 'position']);
    return lines.relabel(lines.labels.addLevel(label, options));
  }

  /** Without some levels of the labels, by default the outermost. */
  dropLevel<A extends keyof Results = 'rows'>(levels?: LevelKeys, options?: RepeatOptions & OnAxis<A>): Results[A];
  dropLevel(this: Container, levels?: LevelKeys, given?: unknown): unknown {
    const [lines, options] = linesOf('dropLevel', this, given, ['unique']);
    return lines.relabel(lines.labels.dropLevel(levels, options));
  }

  /** With the levels in another order, which names each once. The values stay: `sortIndex()` regroups them. */
  reorderLevels<A extends keyof Results = 'rows'>(order: readonly LevelKey[], options?: OnAxis<A>): Results[A];
  reorderLevels(this: Container, order: readonly LevelKey[], given?: unknown): unknown {
    const [lines] = linesOf('reorderLevels', this, given, []);
    return lines.relabel(lines.labels.reorderLevels(order));
  }

  /** With one level, whose labels are the arrays of the hierarchy, or with a `separator` their parts joined as text. */
  flattenLevels<A extends keyof Results = 'rows'>(options?: FlattenOptions & OnAxis<A>): Results[A];
  flattenLevels(this: Container, given?: unknown): unknown {
    const [lines, options] = linesOf('flattenLevels', this, given, ['separator', 'unique']);
    return lines.relabel(lines.labels.flatten(options));
  }

  /** With another name for the index, or in a hierarchy one for each level. */
  renameLevels<A extends keyof Results = 'rows'>(names: LevelNames, options?: OnAxis<A>): Results[A];
  renameLevels(this: Container, names: LevelNames, given?: unknown): unknown {
    const [lines] = linesOf('renameLevels', this, given, []);
    return lines.relabel(lines.labels.rename(names));
  }

  /**
   * In the order of the labels, with nulls last. Those that tie stay as they came.
   *
   * @example frame.sortIndex({ level: ['year', 'city'], descending: [true, false] })
   */
  sortIndex(options?: LabelOrderOptions & OnAxis<keyof Results>): Results['rows'];
  sortIndex(this: Container, given?: unknown): unknown {
    const [lines, options] = linesOf('sortIndex', this, given, ORDER_OPTIONS);
    const order = labelOrder('sortIndex', lines.labels, options);
    if (order.every((position, place) => position === place)) return this;
    return lines.relabel(pinned(lines.labels).picked(order), order);
  }
}
