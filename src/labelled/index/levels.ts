import { textLevel } from '../../../exec/labels/heading.js';
import { type Level, pickLabels } from '../../../exec/labels/level.js';
import { findLevels, type LevelKey, type LevelKeys, levelOption } from '../../../planner/bind/levels.js';
import { LabelError } from '../../../planner/errors.js';
import { flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import { badArgument, checkInteger, checkString } from '../../lazy/arguments.js';
import { shapeMismatch } from '../errors.js';
import { nameOfLabel } from '../frame/column-labels.js';
import { Series } from '../series/core.js';
import { checkedIndex, Index, trustedIndex } from './core.js';
import { importLevel, levelsOf } from './from.js';

export { type LevelKey, type LevelKeys, levelOption };

export interface RepeatOptions {
  /** False lets the new labels repeat, and true does not. By default they may if the old ones could. */
  readonly unique?: boolean;
}

export interface AddLevelOptions {
  /** The name of the new level. */
  readonly name?: string;
  /** Its position among the levels: by default 0, the outermost. -1 is the innermost. */
  readonly position?: number;
}

export interface FlattenOptions extends RepeatOptions {
  /** Joins the parts of each label that are not null into text, with this between them. */
  readonly separator?: string;
}

const optionalText = optional(text(undefined, []));

/** The option `unique` of a method that makes new labels from those of `index`. */
export function uniqueOption(index: Index): Option<boolean> {
  return flag(!index.allowsRepeats);
}

/** The positions of some levels, which must be at least one, and none of them twice. */
export function levelPositions(method: string, index: Index, keys: unknown): number[] {
  const checked = [keys].flat().map((key) => {
    if (typeof key === 'string' || Number.isInteger(key)) return key as LevelKey;
    throw badArgument(method, 'a level', 'a name or a position', key);
  });
  return findLevels(method, index.names, checked);
}

/** The given levels of an index, or all of them if none are given. */
export function chosenLevels(method: string, index: Index, keys: unknown): readonly Level[] {
  return keys === undefined ? index.levels : levelPositions(method, index, keys).map((i) => index.levels[i]);
}

/** Adding, dropping, reordering and naming levels. A flat index has one. */
export class IndexLevels<L> {
  /** Each row's label in one level, or in several. They may repeat: `unique()` gives the distinct ones. */
  level<const Position extends number>(level: Position): Index<L extends readonly unknown[] ? L[Position] : L>;
  level(levels: LevelKeys): Index;
  level(this: Index<L>, keys: unknown): Index {
    return trustedIndex(chosenLevels('level', this, keys ?? []), true);
  }

  /** A hierarchy with one more level, which has the same label in every row, or else those of an index or a series. */
  addLevel(label: unknown, options?: AddLevelOptions): Index<unknown[]>;
  addLevel(this: Index<L>, label: unknown, given?: unknown): Index {
    const { name, position = 0 } = resolveOptions({ name: optionalText, position: levelOption }, given, 'addLevel');
    const place = checkInteger('addLevel', "the option 'position'", position);
    if (place > this.depth || place < -this.depth - 1)
      throw badArgument('addLevel', "the option 'position'", `from ${-this.depth - 1} to ${this.depth}`, place);
    const added =
      label instanceof Index || label instanceof Series
        ? levelsOf('addLevel', label)
        : [pickLabels(importLevel('addLevel', [label]), new Int32Array(this.length))];
    const { length } = added[0].column;
    if (length !== this.length) throw shapeMismatch('addLevel', 'the new level', [length], [this.length]);
    const named = added.with(0, { ...added[0], name: name ?? added[0].name });
    return trustedIndex(
      this.levels.toSpliced(place < 0 ? place + this.depth + 1 : place, 0, ...named),
      this.allowsRepeats,
    );
  }

  /** The index without some levels, by default the outermost. If one is left, it is flat. */
  dropLevel(levels?: LevelKeys, options?: RepeatOptions): Index;
  dropLevel(this: Index<L>, keys: unknown = 0, given?: unknown): Index {
    const { unique } = resolveOptions({ unique: uniqueOption(this) }, given, 'dropLevel');
    const dropped = levelPositions('dropLevel', this, keys);
    if (dropped.length === this.depth)
      throw new LabelError('dropLevel: an index needs at least one level. Use resetIndex() to drop all the labels.');
    const kept = this.levels.filter((_, position) => !dropped.includes(position));
    return checkedIndex('dropLevel', kept, unique);
  }

  /** The index with its levels in another order, which names each once. The rows stay: `sort()` regroups them. */
  reorderLevels(order: readonly LevelKey[]): Index;
  reorderLevels(this: Index<L>, order: unknown): Index {
    if (!Array.isArray(order)) throw badArgument('reorderLevels', 'the order', 'an array of levels', order);
    if (order.length !== this.depth) throw shapeMismatch('reorderLevels', 'the order', [order.length], [this.depth]);
    return trustedIndex(chosenLevels('reorderLevels', this, order), this.allowsRepeats);
  }

  /** One level, whose labels are the arrays of the hierarchy, or with a `separator` their parts joined as text. */
  flatten(options: FlattenOptions & { readonly separator: string }): Index<string>;
  flatten(options?: FlattenOptions): Index<L>;
  flatten(this: Index<L>, given?: unknown): Index {
    const declared = { separator: optionalText, unique: uniqueOption(this) };
    const { separator, unique } = resolveOptions(declared, given, 'flatten');
    if (separator === undefined)
      return trustedIndex([flatLevel(unique ? this.requireUnique('flatten') : this)], !unique);
    const read = this.reader({ int64: 'bigint', decimal: 'string' });
    const texts = Array.from({ length: this.length }, (_, position) => nameOfLabel(read(position), separator));
    return checkedIndex('flatten', [textLevel(texts)], unique);
  }

  /** The same labels under another name, or in a hierarchy one for each level. `undefined` takes a name away. */
  rename(names: string | undefined | readonly (string | undefined)[]): Index<L>;
  rename(this: Index<L>, given: unknown): Index {
    const names = given === undefined ? this.names.fill(undefined) : [given].flat();
    if (names.length !== this.depth) throw shapeMismatch('rename', 'the names', [names.length], [this.depth]);
    const levels = this.levels.map((level, i) => ({
      ...level,
      name: names[i] === undefined ? undefined : checkString('rename', 'a name', names[i]),
    }));
    return trustedIndex(levels, this.allowsRepeats);
  }
}

/** All the labels as one level. Those of a hierarchy are arrays. */
export function flatLevel(index: Index): Level {
  if (index.depth === 1) return index.levels[0];
  const read = index.reader();
  const tuples = Array.from({ length: index.length }, (_, position) => read(position));
  return importLevel('flatten', tuples, 'object');
}
