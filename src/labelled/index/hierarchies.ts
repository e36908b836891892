/** Hierarchies from tuples, products and trees. */
import { concatLevels, type Level, pickLabels } from '../../../exec/labels/level.js';
import { mixedKey } from '../../../exec/labels/mixed.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { LimitError, SchemaError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, listOf, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { badArgument, checkItems, splitOptions } from '../../lazy/arguments.js';
import { shapeMismatch, showLabel } from '../errors.js';
import { checkedIndex, type Index } from './core.js';
import { type IndexLike, levelsOf, tupleLevels } from './from.js';
import { castLevel } from './relabel.js';

export interface HierarchyOptions {
  /** A name for each level. */
  readonly names?: readonly string[];
  /** A dtype for each level. */
  readonly dtypes?: readonly Dtype[];
  /** False lets labels repeat. */
  readonly unique?: boolean;
}

export interface TupleOptions extends HierarchyOptions {
  /** A part that stands for the one above it, as `''` or null does in a table that writes each outer label once. */
  readonly continuation?: unknown;
}

/** Objects or `Map`s within each other, whose keys are the outer labels, with lists of inner labels as the leaves. */
export type LabelTree =
  ReadonlyMap<unknown, LabelTree | IndexLike> | { readonly [label: string]: LabelTree | IndexLike };

type LabelOf<Labels> = Labels extends Iterable<infer L> ? ([L] extends [readonly unknown[]] ? L : [L]) : never;
type Product<Factors> = Factors extends readonly [infer First, ...infer Rest]
  ? [...LabelOf<First>, ...Product<Rest>]
  : Factors extends readonly []
    ? []
    : unknown[];

export const HIERARCHY_OPTIONS = {
  names: optional(listOf(text(undefined, []))),
  dtypes: optional(listOf(dtypeOption)),
  unique: flag(true),
};

const anyLabel: Option<unknown> = { expects: 'a label', accepts: (_): _ is unknown => true, samples: [] };

const MOST_LABELS = 2 ** 31 - 1;
const MOST_LEVELS = 256;

/**
 * A hierarchy of the labels given, each an array with an item for each level.
 *
 * @example IndexHierarchy.fromTuples([['a', 1], ['a', 2]], { names: ['letter', 'number'] })
 */
export function fromTuples<L extends readonly unknown[] | []>(tuples: Iterable<L>, options?: TupleOptions): Index<L> {
  const method = 'fromTuples';
  const { continuation, ...shared } = resolveOptions({ ...HIERARCHY_OPTIONS, continuation: anyLabel }, options, method);
  const labels = checkItems(method, 'the labels', tuples);
  const depth = checkTuples(method, labels, shared);
  const whole = continuation === undefined ? (labels as unknown[][]) : continued(labels as unknown[][], continuation);
  return hierarchyOf(method, tupleLevels(method, whole, depth, shared.dtypes), shared);
}

/**
 * A hierarchy of every combination of a label from each list, the first being outermost. An index or a series gives
 * its name and dtype, and a hierarchy all its levels.
 *
 * @example IndexHierarchy.fromProduct(['a', 'b'], [1, 2, 3], { names: ['letter', 'number'] })
 */
export function fromProduct<Factors extends readonly IndexLike[]>(...levels: Factors): Index<Product<Factors>>;
export function fromProduct<Factors extends readonly IndexLike[]>(
  ...args: [...levels: Factors, options: HierarchyOptions]
): Index<Product<Factors>>;
export function fromProduct(...args: unknown[]): Index {
  const method = 'fromProduct';
  const [lists, given] = splitOptions(args);
  const options = resolveOptions(HIERARCHY_OPTIONS, given, method);
  const factors = lists.map((list) => levelsOf(method, list));
  const rows = productRows(
    method,
    factors.map(([{ column }]) => column.length),
  );
  const levels = factors.flatMap((factor, i) => factor.map((level) => pickLabels(level, rows[i])));
  return hierarchyOf(method, levels, options);
}

/**
 * A hierarchy of the paths through a tree, whose leaves must all be equally deep. Use a `Map` for outer labels that are
 * not strings.
 *
 * @example IndexHierarchy.fromTree({ a: [1, 2], b: [1] })
 */
export function fromTree(tree: LabelTree, given?: HierarchyOptions): Index<unknown[]> {
  const method = 'fromTree';
  const options = resolveOptions(HIERARCHY_OPTIONS, given, method);
  if (!isBranch(tree)) throw badArgument(method, 'the tree', 'an object or a Map', tree);
  const all = [...leavesOf(tree, [])];
  const leaves = all.filter(({ levels }) => levels[0].column.length > 0);
  if (leaves.length === 0) {
    const depth = options.names?.length ?? options.dtypes?.length ?? (all[0]?.path.length ?? 1) + 1;
    return hierarchyOf(method, tupleLevels(method, [], depth), options);
  }
  const [first] = leaves;
  const misfit = leaves.find(
    ({ path, levels }) => path.length !== first.path.length || levels.length !== first.levels.length,
  );
  if (misfit) {
    throw new SchemaError(
      `${method}: the labels under ${showLabel(misfit.path)} are not as deep as those under ${showLabel(first.path)}. ` +
        'Give every branch the same depth.',
    );
  }
  const owners = Int32Array.from(leaves.flatMap(({ levels }, leaf) => Array(levels[0].column.length).fill(leaf)));
  const paths = leaves.map(({ path }) => path);
  const outer = tupleLevels(method, paths, first.path.length).map((level) => pickLabels(level, owners));
  const inner = first.levels.map((_, i) => concatLevels(leaves.map(({ levels }) => levels[i])));
  return hierarchyOf(method, [...outer, ...inner], options);
}

/** The number of levels, which every label must have. */
export function checkTuples(method: string, labels: readonly unknown[], { names, dtypes }: HierarchyOptions): number {
  const depth = names?.length ?? dtypes?.length ?? (labels[0] as unknown[] | undefined)?.length ?? 0;
  requireLevels(method, depth);
  const misfit = labels.findIndex((label) => !Array.isArray(label) || label.length !== depth);
  if (misfit < 0) return depth;
  throw new SchemaError(
    `${method}: each label must be an array of ${depth}, but ${showLabel(labels[misfit])} is at position ${misfit}.`,
  );
}

/** The levels with the names and dtypes that were asked for. */
export function hierarchyOf<L extends readonly unknown[]>(
  method: string,
  levels: readonly Level[],
  { names, dtypes, unique = true }: HierarchyOptions,
): Index<L> {
  requireLevels(method, levels.length);
  for (const [what, list] of Object.entries({ names, dtypes })) {
    if (list && list.length !== levels.length)
      throw shapeMismatch(method, `the ${what}`, [list.length], [levels.length]);
  }
  const fitted = levels.map((level, i) => ({
    ...(dtypes ? castLevel(level, dtypes[i]) : level),
    name: names?.[i] ?? level.name,
  }));
  return checkedIndex(method, fitted, unique);
}

/** For each of some lists, its row in every combination of them. The last changes fastest. */
export function productRows(method: string, lengths: readonly number[]): Int32Array[] {
  const total = checkLabelCount(
    method,
    lengths.reduce((product, length) => product * length, 1),
  );
  let run = total;
  return lengths.map((length) => {
    run /= length;
    const rows = new Int32Array(total);
    for (let row = 0; row < total; row++) rows[row] = Math.floor(row / run) % length;
    return rows;
  });
}

export function checkLabelCount(method: string, count: number): number {
  if (count <= MOST_LABELS) return count;
  throw new LimitError(`${method} would give ${count} labels, but an index holds at most ${MOST_LABELS}. Use fewer.`);
}

function requireLevels(method: string, depth: number): void {
  if (depth >= 2) return;
  throw new SchemaError(`${method}: a hierarchy needs two levels or more. Use Index.from() for one.`);
}

function continued(tuples: readonly unknown[][], continuation: unknown): unknown[][] {
  const mark = mixedKey(continuation);
  let above: unknown[] | undefined;
  return tuples.map((tuple) => {
    above = tuple.map((part, level) => (above && mixedKey(part) === mark ? above[level] : part));
    return above;
  });
}

function isBranch(node: unknown): node is LabelTree {
  return node instanceof Map || isPlainObject(node);
}

function* leavesOf(
  tree: LabelTree,
  above: readonly unknown[],
): Generator<{ path: unknown[]; levels: readonly Level[] }> {
  if (above.length >= MOST_LEVELS)
    throw new LimitError(
      `fromTree: the tree is more than ${MOST_LEVELS} levels deep. Check that it does not hold itself.`,
    );
  for (const [label, node] of tree instanceof Map ? tree : Object.entries(tree)) {
    const path = [...above, label];
    if (isBranch(node)) yield* leavesOf(node, path);
    else yield { path, levels: levelsOf(`fromTree, under ${showLabel(path)}`, node) };
  }
}
