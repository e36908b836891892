import { listRows } from '../../../exec/column/rows.js';
import { concatLevels, type Level, levelOf, partsOf, pickLabels } from '../../../exec/labels/level.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { LabelError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, optional, resolveOptions } from '../../../planner/functions/options.js';
import { checkDtype, type Dtype, sameDtype } from '../../../planner/types/dtype.js';
import { isMoment, isNumeric } from '../../../planner/types/traits.js';
import { badArgument } from '../../lazy/arguments.js';
import type { ValueOf } from '../../lazy/types/values.js';
import { shapeMismatch } from '../errors.js';
import { nameOfLabel } from '../frame/column-labels.js';
import { Series } from '../series/core.js';
import { sameIndex } from './align.js';
import { checkedIndex, type Index, trustedIndex } from './core.js';
import { type IndexLike, ifItFits, levelsBeside, levelsOf } from './from.js';
import { flatLevel, type LevelKeys, levelOption, levelPositions, type RepeatOptions, uniqueOption } from './levels.js';

/** New labels: a function of each old one and its position, a `Map` or object with some of them, or a list of them all. */
export type Relabeller<L = unknown> =
  | { bivariant(label: L, position: number): unknown }['bivariant']
  | ReadonlyMap<unknown, unknown>
  | Readonly<Record<string, unknown>>
  | IndexLike;

export interface RelabelOptions extends RepeatOptions {
  /** The level to change, or each of several. By default it is whole labels that change. */
  readonly level?: LevelKeys;
  /** The dtype of the new labels, if it is not to be inferred. */
  readonly dtype?: Dtype;
}

export interface ChangeLevelsOptions extends RepeatOptions {
  /** The level to change, or several. By default it is all of them. */
  readonly level?: LevelKeys;
}

export interface IndexCastOptions extends ChangeLevelsOptions {
  /** False gives null for a label that does not fit, in place of an error. */
  readonly strict?: boolean;
}

/** Other labels for the same rows. */
export class IndexRelabelling<L> {
  /**
   * New labels, from a function of each, a list of them all, or a `Map`, an object or a labelled series, whose keys are
   * the ones to change.
   *
   * @example index.relabel({ a: 'A' })
   * @example hierarchy.relabel((year) => Number(year) + 1, { level: 'year' })
   */
  relabel<New>(fn: (label: L, position: number) => New, options?: RepeatOptions): Index<New>;
  relabel(labels: Relabeller, options?: RelabelOptions): Index;
  relabel(this: Index<L>, labels: unknown, given?: unknown): Index {
    const declared = { level: levelOption, dtype: optional(dtypeOption), unique: uniqueOption(this) };
    const { level, dtype, unique } = resolveOptions(declared, given, 'relabel');
    const relabelOne = (old: Level): readonly Level[] => relabelled(trustedIndex([old], true), labels, dtype);
    const levels =
      level === undefined ? relabelled(this, labels, dtype) : changeLevels('relabel', this, level, relabelOne);
    return checkedIndex('relabel', levels, unique);
  }

  /** The labels in another dtype. In a hierarchy, that is every level's, or those of `level`. */
  cast<const D extends Dtype>(
    dtype: D,
    options?: IndexCastOptions,
  ): Index<L extends readonly unknown[] ? unknown[] : ValueOf<D>>;
  cast(this: Index<L>, given: Dtype, options?: unknown): Index {
    const declared = { level: levelOption, strict: flag(true), unique: uniqueOption(this) };
    const { level, strict, unique } = resolveOptions(declared, options, 'cast');
    const dtype = checkDtype(given);
    return checkedIndex(
      'cast',
      changeLevels('cast', this, level, (old) => [castLevel(old, dtype, strict)]),
      unique,
    );
  }

  /** The index with `label` in place of each null, in every level or in those of `level`. */
  fillNull(label: unknown, options?: ChangeLevelsOptions): Index<NonNullable<L>>;
  fillNull(this: Index<L>, label: unknown, options?: unknown): Index {
    return filled('fillNull', this, label, options, () => [null]);
  }

  /** Like `fillNull`, for each label that `isFalsy`. */
  fillFalsy(label: unknown, options?: ChangeLevelsOptions): Index<NonNullable<L>>;
  fillFalsy(this: Index<L>, label: unknown, options?: unknown): Index {
    return filled('fillFalsy', this, label, options, (labels) => labels.filter(labels.isFalsy()).unique().toArray());
  }
}

function filled(
  method: string,
  index: Index,
  label: unknown,
  given: unknown,
  missingIn: (level: Index) => unknown[],
): Index {
  const { level, unique } = resolveOptions({ level: levelOption, unique: uniqueOption(index) }, given, method);
  const fill = (old: Level): readonly Level[] => {
    const labels = trustedIndex([old], true);
    return replaced(
      labels,
      missingIn(labels).map((missing) => [missing, label]),
    );
  };
  return checkedIndex(method, changeLevels(method, index, level, fill), unique);
}

function changeLevels(
  method: string,
  index: Index,
  keys: unknown,
  change: (level: Level) => readonly Level[],
): Level[] {
  const chosen = keys === undefined ? undefined : levelPositions(method, index, keys);
  return index.levels.flatMap((level, position) => ((chosen?.includes(position) ?? true) ? change(level) : [level]));
}

/** Mixed labels are JavaScript values, which the engine does not cast. */
export function castLevel(level: Level, dtype: Dtype, strict = true): Level {
  if (sameDtype(level.dtype, dtype)) return level;
  if (level.dtype !== 'object' && dtype !== 'object')
    return levelOf(new Series(partsOf(level), level.name).cast(dtype, { strict }).column, level.name);
  const labels = trustedIndex([level], true).toArray();
  const asText = (label: unknown): string | null => (label === null ? null : nameOfLabel(label));
  const [imported] = levelsOf(
    'cast',
    dtype === 'string' ? labels.map(asText) : labels,
    dtype === 'object' ? dtype : undefined,
  );
  if (imported.dtype === 'object' && dtype !== 'object') return castLevel(castLevel(level, 'string'), dtype, strict);
  return castLevel({ ...imported, name: level.name }, dtype, strict);
}

function relabelled(index: Index, labels: unknown, dtype: Dtype | undefined): readonly Level[] {
  const levels = newLevels(index, labels);
  const { length } = levels[0].column;
  if (length !== index.length) throw shapeMismatch('relabel', 'the new labels', [length], [index.length]);
  const names = levels.length === index.depth ? index.names : [];
  return levels.map((level, i) => ({ ...(dtype ? castLevel(level, dtype) : level), name: level.name ?? names[i] }));
}

function newLevels(index: Index, labels: unknown): readonly Level[] {
  if (labels instanceof Map) return replaced(index, [...labels]);
  if (labels instanceof Series && !labels.index.isDefault && !sameIndex(labels.index, index))
    return replaced(index, labels.toPairs());
  if (isPlainObject(labels)) {
    // The keys of an object are text, whatever they were written as.
    const labelOf = (key: string): unknown =>
      isNumeric(index.dtype) && String(Number(key)) === key ? Number(key) : key;
    return replaced(
      index,
      Object.entries(labels).map(([key, label]) => [labelOf(key), label]),
    );
  }
  if (typeof labels === 'function') {
    const results = index.toArray().map((label, position) => labels(label, position));
    return index.length === 0 ? index.levels : levelsLike(index, results);
  }
  if (typeof labels === 'object' && labels !== null && Symbol.iterator in labels) return levelsOf('relabel', labels);
  throw badArgument('relabel', 'the new labels', 'a function, a Map, an object or a list', labels);
}

/** The levels with some whole labels replaced. An old label that the index lacks is passed over. */
function replaced(index: Index, pairs: readonly (readonly [old: unknown, label: unknown])[]): readonly Level[] {
  const { length, lookup } = index;
  const sources = listRows({ start: 0, end: length });
  const labels: unknown[] = [];
  for (const [old, label] of pairs) {
    if (index.find(old) < 0) continue;
    for (const row of listRows(lookup.rowsIn(lookup.spanOf(old, false)!))) sources[row] = length + labels.length;
    labels.push(label);
  }
  if (labels.length === 0) return index.levels;
  const added = levelsBeside('relabel', labels, index);
  if (!sources.some((source) => source < length)) {
    const rows = sources.map((source) => source - length);
    return added.map((level) => pickLabels(level, rows));
  }
  if (added.length !== index.depth && index.depth > 1)
    throw new LabelError(
      `relabel: each new label must be an array of ${index.depth}. Pass { level } to change one level.`,
    );
  const alike = added.length === index.depth ? added : [flatLevel(trustedIndex(added, true))];
  return index.levels.map((level, i) => pickLabels(concatLevels([level, { ...alike[i], name: level.name }]), sources));
}

/** The levels of labels that take the place of some in `index`. A `Date` cannot say that it is a day, so the index does. */
function levelsLike(index: Index, labels: readonly unknown[]): Level[] {
  return levelsOf('relabel', labels).map((level, i) => {
    const mayBeDays = index.dtypes[i] === 'date' && isMoment(level.dtype);
    return (mayBeDays && ifItFits(level, 'date')) || level;
  });
}
