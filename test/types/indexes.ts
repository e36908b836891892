import { Frame, Index, IndexHierarchy, type Series } from 'lazuli-frame';
import { typeOf } from './same.js';

const letters = Index.from(['a', 'b']);
const grid = IndexHierarchy.fromProduct(letters, [1, 2], { names: ['letter', 'number'] });

typeOf(grid.toArray()).is<[string, number][]>();
typeOf(IndexHierarchy.fromProduct(grid, [true]).first()).is<[string, number, boolean] | null>();
typeOf(grid.level(1)).is<Index<number>>();
typeOf(grid.flatten({ separator: '_' })).is<Index<string>>();
typeOf(letters.union([1])).is<Index<string | number>>();
typeOf(letters.relabel((label) => label.length)).is<Index<number>>();
typeOf(letters.positionsOf('a')).is<number[]>();
typeOf(letters.positionsOf('a', { unknown: 'null' })).is<(number | null)[]>();
typeOf(letters.searchSorted('a')).is<number>();
typeOf(letters.searchSorted(['a'])).is<number[]>();
typeOf(letters.join(['b'], { how: 'left' }).right).is<(number | null)[]>();
typeOf(letters.str.lenChars()).is<Series<number>>();
typeOf(letters.eq(letters)).is<Series<boolean>>();

export const anyIndex: Index = grid;
export const anyHierarchy: IndexHierarchy = grid;
Frame.fromColumns({ n: [1, 2, 3, 4] }, { index: grid });

// @ts-expect-error .str needs strings
Index.from([1]).str.toUppercase();
