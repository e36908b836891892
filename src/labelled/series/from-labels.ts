/** Series from values that come with their labels, or from labels alone. */

import { pickRows } from '../../../exec/column/rows.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { toColumn } from '../../../exec/values/to-column.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { badArgument, checkTuples } from '../../lazy/arguments.js';
import { checkedIndex, defaultIndex } from '../index/core.js';
import { asIndex, type IndexLike, levelsOf } from '../index/from.js';
import { Series } from './core.js';
import type { Imported, SeriesOptions } from './from.js';

type Options<D extends Dtype> = Pick<SeriesOptions<D>, 'name' | 'dtype'>;

const OPTIONS = { name: optional(text(undefined, [])), dtype: optional(dtypeOption) };

/**
 * A series from each label with its value: a `Map`, an object, or any iterable of pairs.
 *
 * @example Series.fromPairs({ Oslo: 763, Lima: 6 })
 */
export function fromPairs<T, const D extends Dtype = never>(
  pairs: Iterable<readonly [label: unknown, value: T]> | Readonly<Record<string, T>>,
  options?: Options<D> & { readonly unique?: boolean },
): Series<Imported<T, D>>;
export function fromPairs(given: unknown, options?: unknown): Series {
  const method = 'fromPairs';
  const { name, dtype, unique } = resolveOptions({ ...OPTIONS, unique: flag(true) }, options, method);
  const isRecord = isPlainObject(given) && !(Symbol.iterator in given);
  const [labels, values] = checkTuples(method, ['label', 'value'], isRecord ? Object.entries(given) : given);
  const column = toColumn(values, { dtype, place: (row) => `${method}: row ${row}` });
  return new Series(column, name, checkedIndex(method, levelsOf(method, labels), unique));
}

/**
 * A series that has one value under each of some labels, or so many times.
 *
 * @example Series.fromValue(0, ['a', 'b'])
 */
export function fromValue<T, const D extends Dtype = never>(
  value: T,
  index: IndexLike | number,
  options?: Options<D>,
): Series<Imported<T, D>>;
export function fromValue(value: unknown, labels: unknown, options?: unknown): Series {
  const { name, dtype } = resolveOptions(OPTIONS, options, 'fromValue');
  if (typeof labels === 'number' && !(Number.isSafeInteger(labels) && labels >= 0)) {
    throw badArgument('fromValue', 'the length', 'a whole number from 0 up', labels);
  }
  const index = typeof labels === 'number' ? defaultIndex(labels) : asIndex('fromValue', labels);
  const one = toColumn([value], { dtype, place: () => 'fromValue' });
  return new Series(
    { dtype: one.dtype, parts: pickRows(one.parts, one.dtype, new Int32Array(index.length)) },
    name,
    index,
  );
}
