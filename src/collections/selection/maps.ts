/** Values by key to and from arrays, with a selection for each dimension. */
import { isList, isPlainObject } from '../../../exec/values/kinds.js';
import { LabelError } from '../../../planner/errors.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { shapeMismatch, showLabel } from '../../labelled/errors.js';
import { Series } from '../../labelled/series/core.js';
import { badArgument, checkTuples } from '../../lazy/arguments.js';
import { Selection } from './core.js';

export interface MapToArrayOptions<Fill = unknown> {
  /** Stands where there is no value. By default it is null. */
  readonly fillValue?: Fill;
  /** What a key that is not in its selection does: `'throw'` a `LabelError`, the default, or `'skip'`. */
  readonly unknown?: 'throw' | 'skip';
}

type Keyed<T> = Series<T> | Iterable<readonly [key: unknown, value: T]> | Readonly<Record<string, T>>;

/** Arrays of `T`s, nested once for each of the axes. */
type Arrays<Axes, T> = Axes extends readonly [unknown, ...infer Inner] ? Arrays<Inner, T>[] : T;

/** The values in `Source`, in maps that are nested once for each of the axes. */
type Maps<Axes, Source> = Axes extends readonly [Selection<infer K>, ...infer Inner]
  ? Map<K, Maps<Inner, Source extends ArrayLike<infer Item> ? Item : unknown>>
  : Source;

/** The values that are under a key for each of the axes, be they nested or in one array. */
type Leaf<Axes, T> = Axes extends readonly [unknown, ...infer Inner]
  ? T extends Keyed<infer Value>
    ? Leaf<Inner, Value>
    : T
  : T;

type Several = readonly [Selection, ...Selection[]];

/**
 * The values of a map, an object or a series in an array, each at the position that the selection gives its key. With a
 * selection for each of several dimensions the arrays are nested, and either the maps are too, or each key is an array.
 *
 * @example Selection.mapToArray({ Oslo: 763 }, Selection.from(['Lima', 'Oslo'])) // [null, 763]
 */
export function mapToArray<T, Fill = null>(
  values: Keyed<T>,
  axis: Selection,
  options?: MapToArrayOptions<Fill>,
): (T | Fill)[];
export function mapToArray<Values extends Keyed<unknown>, const Axes extends Several, Fill = null>(
  values: Values,
  axes: Axes,
  options?: MapToArrayOptions<Fill>,
): Arrays<Axes, Leaf<Axes, Values> | Fill>;
export function mapToArray(values: unknown, given: unknown, options?: unknown): unknown[] {
  const method = 'Selection.mapToArray';
  const axes = checkAxes(method, given);
  const { fillValue = null, ...others } = checkOptionNames(['fillValue', 'unknown'], options, method);
  const { unknown } = resolveOptions({ unknown: oneOf('throw', 'skip') }, others, method);

  const filled = (depth: number): unknown[] =>
    Array.from({ length: axes[depth].length }, () => (depth + 1 < axes.length ? filled(depth + 1) : fillValue));
  const put = (target: unknown[], depth: number, key: unknown, value: unknown): void => {
    const isInnermost = depth + 1 === axes.length;
    if (!axes[depth].has(key)) {
      const spansAxes = !isInnermost && Array.isArray(key) && key.length === axes.length - depth;
      if (spansAxes) put(target, depth, key[0], [[key.length === 2 ? key[1] : key.slice(1), value]]);
      else if (unknown === 'throw') throw unknownKey(method, key, depth);
      return;
    }
    const position = axes[depth].at(key);
    if (isInnermost) target[position] = value;
    else putAll(target[position] as unknown[], depth + 1, value);
  };
  const putAll = (target: unknown[], depth: number, keyed: unknown): void => {
    const pairs = keyed instanceof Series ? keyed.toPairs() : isPlainObject(keyed) ? Object.entries(keyed) : keyed;
    const [keys, items] = checkTuples(method, ['key', 'value'], pairs);
    for (const [i, key] of keys.entries()) put(target, depth, key, items[i]);
  };

  const array = filled(0);
  putAll(array, 0, values);
  return array;
}

/**
 * The items of an array in a map, each under the key that the selection has at its position. With a selection for each
 * dimension of nested arrays, the maps are nested too.
 *
 * @example Selection.arrayToMap([9, 763], Selection.from(['Lima', 'Oslo'])).get('Oslo') // 763
 */
export function arrayToMap<T, K>(array: ArrayLike<T>, axis: Selection<K>): Map<K, T>;
export function arrayToMap<Source extends ArrayLike<unknown>, const Axes extends Several>(
  array: Source,
  axes: Axes,
): Maps<Axes, Source>;
export function arrayToMap(array: unknown, given: unknown): unknown {
  const method = 'Selection.arrayToMap';
  const axes = checkAxes(method, given).map((axis) => axis.toArray());
  const mapOf = (items: unknown, depth: number): unknown => {
    if (depth === axes.length) return items;
    const [keys, what] = [axes[depth], `dimension ${depth} of the array`];
    if (!isList(items)) throw badArgument(method, what, 'an array or a typed array', items);
    if (items.length !== keys.length) throw shapeMismatch(method, what, [items.length], [keys.length]);
    const map = new Map<unknown, unknown>();
    for (const [position, key] of keys.entries()) if (!map.has(key)) map.set(key, mapOf(items[position], depth + 1));
    return map;
  };
  return mapOf(array, 0);
}

function checkAxes(method: string, given: unknown): Selection[] {
  const axes = Array.isArray(given) ? given : [given];
  if (axes.length > 0 && axes.every((axis) => axis instanceof Selection)) return axes;
  throw badArgument(method, 'the axes', 'a Selection, or an array with one for each dimension', given);
}

function unknownKey(method: string, key: unknown, depth: number): LabelError {
  return new LabelError(
    `${method}: ${showLabel(key)} is not in the selection of dimension ${depth}. Pass { unknown: 'skip' } to leave it out.`,
  );
}
