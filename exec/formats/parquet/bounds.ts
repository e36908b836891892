/** What a row group's statistics say of its columns, as far as they can be trusted. */
import { isKind } from '../../../planner/types/dtype.js';
import { compareScalars, type Scalar } from '../../../planner/types/scalar.js';
import { isFloat } from '../../../planner/types/traits.js';
import { bytesColumn } from '../../column/column.js';
import { getterOf } from '../../column/read.js';
import { decodeUtf8 } from '../../column/utf8.js';
import { withScratch } from '../../kernels/scratch.js';
import { ANYTHING, type Span, type Summary } from '../statistics.js';
import { SAFE_INTEGERS } from '../stored.js';
import { PlainValues } from './encodings.js';
import { type FileMetaData, Physical, type RowGroup, type Statistics } from './format.js';
import { toLogical } from './logical.js';
import type { Leaf } from './schema.js';

function statisticsOf(group: RowGroup, leaf: number): Statistics {
  return group.field_1[leaf]?.field_3?.field_12 ?? {};
}

/** Whether the statistics of an int64 leaf show a value past 2^53. */
export function showsLargeValues(footer: FileMetaData, leaf: number): boolean {
  return footer.field_4.some((group) => {
    const {
      field_1: oldMax,
      field_2: oldMin,
      field_5: max = oldMax,
      field_6: min = oldMin,
    } = statisticsOf(group, leaf);
    return [min, max].some((bytes) => {
      const value = bytes?.length === 8 ? new DataView(bytes.buffer, bytes.byteOffset).getBigInt64(0, true) : 0n;
      return value < SAFE_INTEGERS.min || value > SAFE_INTEGERS.max;
    });
  });
}

const NAN: Span = { min: Number.NaN, max: Number.NaN };

/** For a leaf that is a whole column. */
export function summaryOf(footer: FileMetaData, group: RowGroup, leaf: Leaf): Summary {
  if (leaf.dtype === 'null') return ANYTHING;
  const statistics = statisticsOf(group, leaf.index);
  const { field_3: nullCount, field_9: nanCount } = statistics;
  if (nullCount === group.field_3) return { nulls: true, spans: [] };
  const span = spanOf(trustedEnds(footer, statistics, leaf), leaf);
  // Writers leave NaN out of the bounds.
  return { nulls: nullCount !== 0n, spans: isFloat(leaf.dtype) && nanCount !== 0n ? [span, NAN] : [span] };
}

type Ends = readonly [min?: Uint8Array, max?: Uint8Array];

function trustedEnds(footer: FileMetaData, statistics: Statistics, { physical, annotation, dtype, index }: Leaf): Ends {
  // These have no order in Parquet, or another than ours.
  if (physical === Physical.int96 || annotation.kind === 'interval' || isKind(dtype, 'category')) return [];
  const inBytes = physical === Physical.bytes || physical === Physical.fixedBytes;
  if (inBytes && annotation.kind === 'decimal' && misordersDecimals(footer)) return [];

  const { field_1: oldMax, field_2: oldMin, field_5: max, field_6: min } = statistics;
  if (min || max) {
    const order = footer.field_7?.[index];
    const [byType, byFloatTotalOrder] = [order?.field_1, order?.field_2];
    return !order || byType || byFloatTotalOrder ? [min, max] : [];
  }
  // The old fields compare everything as signed, bytes too.
  const unsigned = annotation.kind === 'integer' && !annotation.signed;
  return inBytes || unsigned ? [] : [oldMin, oldMax];
}

/** Until it took the name parquet-cpp-arrow, the C++ writer got the order of negative decimals wrong. */
function misordersDecimals({ field_6: writer }: FileMetaData): boolean {
  return writer !== undefined && decodeUtf8(writer).startsWith('parquet-cpp version');
}

function spanOf(ends: Ends, leaf: Leaf): Span {
  try {
    const [min, max] = ends.map((bytes) => bytes && scalarOf(bytes, leaf));
    // A NaN among the values left some writers' bounds meaningless.
    if (Number.isNaN(min) || Number.isNaN(max)) return {};
    return min !== undefined && max !== undefined && compareScalars(min, max) > 0 ? {} : { min, max };
  } catch {
    // Bounds that are not values of their column say nothing.
    return {};
  }
}

function scalarOf(bytes: Uint8Array, leaf: Leaf): Scalar {
  const isUuid = leaf.annotation.kind === 'uuid';
  if ((leaf.dtype === 'string' && !isUuid) || leaf.dtype === 'binary') return bytes;
  return withScratch(() => {
    const stored =
      leaf.physical === Physical.bytes
        ? bytesColumn(Int32Array.of(0, bytes.length), bytes)
        : new PlainValues(bytes, leaf).read(1);
    return getterOf(toLogical(stored, leaf), isUuid ? 'binary' : leaf.dtype)(0);
  });
}
