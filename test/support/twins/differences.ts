/** Differences that hold for the functions of more than one family. */
import { isKind } from '../../../planner/types/dtype.js';
import { isFloat } from '../../../planner/types/traits.js';
import { type Difference, failed } from './declare.js';

export const fullWidth: Difference = {
  reason: 'Integers are computed in 64 bits and decimals in 38 digits, where DuckDB overflows at a narrower type.',
  when: ({ dtypes, ours, theirs }) => failed(theirs) && !failed(ours) && !dtypes.some(isFloat),
};

export const float32BesideDecimal: Difference = {
  reason: 'A float32 and a decimal meet as float64. DuckDB rounds the decimal to float32.',
  when: ({ dtypes }) => dtypes.includes('float32') && dtypes.some((dtype) => isKind(dtype, 'decimal')),
};

export const notFinite: Difference = {
  reason: 'NaN, an infinity or an overflow gives NaN or an infinity, where DuckDB mostly fails.',
  when: ({ ours }) => typeof ours === 'number' && !Number.isFinite(ours),
};

export const categoryOrder: Difference = {
  reason: "Text beside a category is ordered by the category's list, and must be on it. DuckDB compares both as text.",
  when: ({ dtypes }) => dtypes.includes('string') && dtypes.some((dtype) => isKind(dtype, 'category')),
};
