import { text } from './options.js';
import type { ScalarTable } from './row.js';

const search = { input: 'string', returns: 'bool', nulls: 'propagate', canFail: false } as const;
const likeOptions = { escape: text('', ['', '\\', 'a']) };

export const strings = {
  /** Whether all of the value matches an SQL pattern, in which `%` is any text and `_` any one character. */
  like: {
    ...search,
    sql: ['str_like'],
    operator: 'LIKE',
    params: ['string'] as [pattern: 'string'],
    options: likeOptions,
  },
  /** Like `like`, but ignoring case. */
  ilike: {
    ...search,
    sql: ['str_ilike'],
    operator: 'ILIKE',
    params: ['string'] as [pattern: 'string'],
    options: likeOptions,
  },
} as const satisfies ScalarTable;
