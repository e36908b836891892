/** What the sections on indexes share. */
import { Index, IndexHierarchy } from '../../src/index.js';

export const letters = Index.from(['b', 'c', 'a'], { name: 'key' });
export const repeats = Index.from(['a', 'a', 'b', 'a'], { unique: false });
export const numbers = Index.from([1, 2, 6]);
export const grid = IndexHierarchy.fromProduct(['a', 'b'], [1, 2], { names: ['letter', 'number'] });

/** The labels of each index as short text, with `['a', 1]` as `a1`. */
export function spelt(...indexes: Index[]): string[] {
  return indexes.map((index) => Array.from(index, (label) => [label].flat().join('')).join(' '));
}
