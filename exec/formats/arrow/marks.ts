/** The metadata by which a field remembers a dtype that its Arrow or Parquet type does not tell. */
import { category, type Dtype, kindOf, timestamp } from '../../../planner/types/dtype.js';
import { zoneOf } from '../../../planner/types/traits.js';
import type { ArrowField } from './types.js';

const KEY = 'lazuli';
const VERSION = 1;

export type Mark =
  | { readonly dtype: 'bigint' }
  | { readonly dtype: 'category'; readonly categories: readonly string[] }
  | { readonly dtype: 'timestamp'; readonly unit: 's' };

export function metadataFor(mark: Mark | undefined): Map<string, string> {
  return new Map(mark && [[KEY, JSON.stringify({ version: VERSION, ...mark })]]);
}

/**
 * The dtype of a field whose type alone gives `stored`. A mark is passed over if it is of an unknown version, or if it
 * does not suit the type, as when another program has cast the column and kept its metadata.
 */
export function markedDtype(stored: Dtype, field: ArrowField | undefined): Dtype {
  const text = field?.metadata.get(KEY);
  if (text === undefined) return stored;
  try {
    const mark = JSON.parse(text) as Mark & { readonly version: number };
    if (mark.version !== VERSION) return stored;
    if (mark.dtype === 'bigint' && stored === 'int64') return 'bigint';
    if (mark.dtype === 'category' && stored === 'string') return category(mark.categories);
    const inSeconds = mark.dtype === 'timestamp' && kindOf(stored) === 'timestamp';
    return inSeconds ? timestamp(mark.unit, zoneOf(stored)) : stored;
  } catch {
    return stored;
  }
}
