/** All the series of a `DictOfSeries` end to end. Work across them starts here, and so pads nothing. */
import { concatLevels, levelOf, partsOf } from '../../../exec/labels/level.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { constantColumn } from '../../labelled/columnwise.js';
import { sameIndex } from '../../labelled/index/align.js';
import { defaultIndex, type Index, pinned, trustedIndex } from '../../labelled/index/core.js';
import { endToEnd, operandsOf } from '../../labelled/index/sets.js';
import { type DictOfSeries, inSeries } from './core.js';

/** The labels of each index in turn. */
export function stackedLabels(method: string, indexes: readonly Index[]): Index {
  const [first = defaultIndex(0), ...others] = indexes;
  return trustedIndex(endToEnd(operandsOf(method, first, others)), true);
}

/** The values of each column in turn. They are `'object'`s if no other dtype holds them all. */
export function stackedValues(columns: readonly ColumnParts[]): ColumnParts {
  if (columns.length === 0) return constantColumn(0, 'null');
  return partsOf(concatLevels(columns.map((column) => levelOf(column))));
}

/** For each value, the position of the series that it is from. */
export function stackedOwners({ series, size }: DictOfSeries): Int32Array {
  const owners = new Int32Array(size);
  let start = 0;
  for (const [position, { length }] of series.entries()) {
    owners.fill(position, start, start + length);
    start += length;
  }
  return owners;
}

/** The index of each series, none of which may repeat a label. */
export function uniqueIndexes(method: string, dict: DictOfSeries): Index[] {
  return Array.from(dict, ([name, { index }]) => inSeries(name, () => index.requireUnique(method)));
}

/** The index that all the series have, if they have the same. */
export function commonIndex({ series }: DictOfSeries): Index | undefined {
  const first = series[0]?.index ?? pinned(defaultIndex(0));
  return series.every(({ index }) => sameIndex(index, first)) ? first : undefined;
}
