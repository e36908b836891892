import { type Dtype, isKind } from '../../planner/types/dtype.js';
import { isMoment } from '../../planner/types/traits.js';
import { fromScalars } from '../column/build.js';
import { type Column, intColumn } from '../column/column.js';
import { compare } from '../column/compare.js';
import { and, filledMask, type Mask } from '../column/mask.js';
import { gather } from '../column/take.js';

/** The rows that are not null, false, zero, NaN or empty. */
export function truthyRows(column: Column, dtype: Dtype): Mask {
  return and(truthyValues(column, dtype), column.valid);
}

function truthyValues(column: Column, dtype: Dtype): Mask {
  const differsFrom = (value: number): Mask => compare('ne', column, fromScalars([value], dtype), dtype);
  switch (column.kind) {
    case 'float':
      return and(differsFrom(0), differsFrom(Number.NaN));
    case 'dictionary':
      return gather(truthyValues(column.dictionary.values, dtype), column.codes);
    case 'bytes':
    case 'list':
      return compare('gt', intColumn(column.offsets.subarray(1)), intColumn(column.offsets.subarray(0, -1)), 'int32');
    case 'object':
      return Uint8Array.from(column.values, (value) => (value ? 1 : 0));
    default:
      if (column.kind === 'struct' || isMoment(dtype) || dtype === 'time') return filledMask(column.length, 1);
      return differsFrom(isKind(dtype, 'category') ? dtype.categories.indexOf('') : 0);
  }
}
