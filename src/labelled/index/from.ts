/** Indexes from JavaScript values. */
import { type Level, levelOf } from '../../../exec/labels/level.js';
import { isNumberArray, isPlainObject } from '../../../exec/values/kinds.js';
import { toColumn } from '../../../exec/values/to-column.js';
import { LazuliError, SchemaError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { isMoment } from '../../../planner/types/traits.js';
import { checkItems } from '../../lazy/arguments.js';
import { shapeMismatch } from '../errors.js';
import { checkedIndex, defaultIndex, Index, trustedIndex } from './core.js';

export interface IndexOptions {
  /** Its name, which it has as a column in files and SQL. */
  readonly name?: string;
  /** The dtype, which every label must fit. Left out, it is inferred, and is `'object'` for labels of mixed kinds. */
  readonly dtype?: Dtype;
  /** False lets labels repeat. What needs them to be unique then throws. */
  readonly unique?: boolean;
}

/** An index, or the labels to make one of. */
export type IndexLike<L = unknown> = Index<L> | (Iterable<L> & object);

export const indexOption: Option<IndexLike | undefined> = optional({
  expects: 'an Index or an array of labels',
  accepts: (value): value is IndexLike => typeof value === 'object' && value !== null && Symbol.iterator in value,
  samples: [],
});

const INDEX_OPTIONS = { name: optional(text(undefined, [])), dtype: optional(dtypeOption), unique: flag(true) };

/**
 * An index of the labels in an array or any other iterable. Arrays of one length make a hierarchy.
 *
 * @example Index.from(['a', 'b', 'a'], { unique: false })
 */
export function from<L>(labels: IndexLike<L>, options?: IndexOptions): Index<L> {
  const { name, dtype, unique } = resolveOptions(INDEX_OPTIONS, options, 'Index.from');
  const levels = levelsOf('Index.from', labels, dtype);
  const ownName = labels instanceof Index || hasColumn(labels) ? labels.name : undefined;
  return checkedIndex('Index.from', levels.with(0, { ...levels[0], name: name ?? ownName }), unique);
}

/** What was given as an index. Labels that are not yet one must be unique, and are read as those of `beside` are. */
export function asIndex(method: string, given: unknown, beside?: Index): Index {
  if (given instanceof Index) return given;
  return checkedIndex(method, beside ? levelsBeside(method, given, beside) : levelsOf(method, given), true);
}

/** The index for a container of `length` rows, from its option `index`. */
export function indexFor(method: string, given: unknown, length: number): Index {
  const index = given === undefined ? defaultIndex(length) : asIndex(method, given);
  if (index.length !== length) throw shapeMismatch(method, 'the index', [index.length], [length]);
  return index;
}

/** The levels of an index, of a series' values, or of any other labels. */
export function levelsOf(method: string, given: unknown, dtype?: Dtype): readonly Level[] {
  if (given instanceof Index && dtype === undefined) return given.levels;
  if (hasColumn(given) && dtype === undefined) return [levelOf(given.column, given.name)];
  const labels = isNumberArray(given) ? given : checkItems(method, 'the labels', given);
  const [first] = labels;
  const isTuple = (label: unknown): boolean => Array.isArray(label) && label.length === (first as unknown[]).length;
  if (dtype === undefined && Array.isArray(first) && first.length > 1 && (labels as unknown[]).every(isTuple)) {
    return tupleLevels(method, labels as unknown[][], first.length);
  }
  return [importLevel(method, labels, dtype)];
}

/**
 * The levels of labels that are to meet those of `index`. A plain list has no names or dtypes of its own, so it takes
 * the index's names, and is read as its dates if it can be.
 */
export function levelsBeside(method: string, given: unknown, index: Index): readonly Level[] {
  const levels = levelsOf(method, given);
  if (given instanceof Index || hasColumn(given) || levels.length !== index.depth) return levels;
  return levels.map((level, i) => {
    const dtype = index.dtypes[i];
    const mayFit = isMoment(dtype) && (level.dtype === 'string' || isMoment(level.dtype));
    const fitted = mayFit ? ifItFits(level, dtype) : undefined;
    return { ...(fitted ?? level), name: index.names[i] };
  });
}

/** The level in another dtype, if that holds all its labels with nothing lost. */
export function ifItFits(level: Level, dtype: Dtype): Level | undefined {
  try {
    return importLevel('', trustedIndex([level], true).toArray(), dtype);
  } catch (error) {
    if (error instanceof LazuliError) return undefined;
    throw error;
  }
}

/** A series, which cannot be named here, since it has an index itself. */
function hasColumn(value: unknown): value is { column: Parameters<typeof levelOf>[0]; name: string | undefined } {
  return (value as { column?: { parts?: unknown } } | null)?.column?.parts !== undefined;
}

export function tupleLevels(
  method: string,
  tuples: readonly unknown[][],
  depth: number,
  dtypes?: readonly Dtype[],
): Level[] {
  return Array.from({ length: depth }, (_, i) =>
    importLevel(
      method,
      tuples.map((tuple) => tuple[i]),
      dtypes?.[i],
    ),
  );
}

export function importLevel(method: string, labels: ArrayLike<unknown>, dtype?: Dtype): Level {
  const place = (row: number): string => `${method}: the label at position ${row}`;
  // An array or an object is one label, whatever is in it, and must come back as it went in.
  const isCompound = Array.isArray(labels[0]) || isPlainObject(labels[0]);
  try {
    return levelOf(toColumn(labels, { place, dtype: dtype ?? (isCompound ? 'object' : undefined) }));
  } catch (error) {
    if (dtype !== undefined || !(error instanceof SchemaError)) throw error;
    return levelOf(toColumn(labels, { place, dtype: 'object' }));
  }
}
