/** Values of any dtype as 64-bit words that are ordered as they are, which a loop can compare without making bigints. */
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column, IntColumn } from '../../column/column.js';
import { keyOf } from '../../column/keys.js';
import { asInt64 } from '../../column/numbers.js';
import { Ordering } from '../../column/order.js';

/** Two halves for each row, the low one first. */
export type Words = Int32Array;

export function wordsOf(column: Column, dtype: Dtype): Words {
  const key = column.kind === 'float' ? (keyOf(column, dtype) as IntColumn) : column;
  const words = asInt64(key.kind === 'int' ? key.values : new Ordering(key.length).refine(key, dtype).denseRanks());
  return new Int32Array(words.buffer, words.byteOffset, words.length * 2);
}

/** Negative if row `a` is the lesser, positive if it is the greater, and otherwise 0. */
export function compareWords(words: Words, a: number, b: number): number {
  const high = words[2 * a + 1] - words[2 * b + 1];
  return high !== 0 ? high : (words[2 * a] >>> 0) - (words[2 * b] >>> 0);
}
