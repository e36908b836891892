/** Differences that hold for the functions of more than one family. */
import { isKind } from '../../../planner/types/dtype.js';
import { isDuration, isFloat } from '../../../planner/types/traits.js';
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

export const textAsTime: Difference = {
  reason:
    'Text beside a time or a duration must spell one. DuckDB also takes a date for a time, and a number for seconds.',
  when: ({ dtypes, ours }) =>
    failed(ours) && dtypes.includes('string') && dtypes.some((dtype) => dtype === 'time' || isDuration(dtype)),
};

export const textAsBytes: Difference = {
  reason: 'Text beside binary stands for its UTF-8 bytes. DuckDB reads escapes in it, and refuses all but ASCII.',
  when: ({ dtypes, theirs }) => failed(theirs) && dtypes.includes('string') && dtypes.includes('binary'),
};
