import { all, between, Index, levels, slice } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { grid, letters, numbers, repeats, spelt } from '../indexes.js';

export default {
  title: 'Finding labels',
  entries: [
    {
      from: {
        'static-frame Index': ['loc_to_iloc'],
        'static-frame IndexHierarchy': ['loc_to_iloc'],
        'saddle Index': ['get'],
        'pandas Index': ['get_loc', 'slice_indexer'],
      },
      call: 'index.positionsOf(selector)',
      note: 'Always gives an array.',
      run: () => [letters.positionsOf(['a', 'b']), grid.positionsOf(between(['a', 2], 'b')), repeats.positionsOf('a')],
      gives: [
        [2, 0],
        [1, 2, 3],
        [0, 1, 3],
      ],
    },
    {
      from: { 'saddle Index': ['apply'], 'pandas Index': ['get_indexer_non_unique'] },
      call: "index.positionsOf(labels, { unknown: 'skip' })",
      run: () => repeats.positionsOf(['b', 'z', 'a'], { unknown: 'skip' }),
      gives: [2, 0, 1, 3],
    },
    {
      from: { 'saddle Index': ['getIndexer'], 'pandas Index': ['get_indexer'] },
      call: "index.positionsOf(labels, { unknown: 'null' })",
      run: () => letters.positionsOf(Index.from(['a', 'z']), { unknown: 'null' }),
      gives: [2, null],
    },
    {
      from: { 'saddle Index': ['firsts', 'getFirst', 'getLast'] },
      call: "index.positionsOf(labels, { keep: 'first' })",
      run: () => [repeats.positionsOf(['b', 'a'], { keep: 'first' }), repeats.positionsOf('a', { keep: 'last' })],
      gives: [[2, 0], [3]],
    },
    {
      from: {
        'static-frame IndexHierarchy': ['__contains__'],
        'saddle Index': ['contains'],
        'pandas Index': ['__contains__'],
      },
      call: 'index.has(label)',
      run: () => [letters.has('a'), grid.has(['a', 2]), grid.has(['a', 3])],
      gives: [true, true, false],
    },
    {
      from: { 'static-frame Index': ['isin'], 'static-frame IndexHierarchy': ['isin'], 'pandas Index': ['isin'] },
      call: 'index.isIn(labels)',
      run: () => [letters.isIn(['a']).toArray(), grid.isIn([['a', 2]]).toArray()],
      gives: [
        [false, false, true],
        [false, true, false, false],
      ],
    },
    {
      from: { 'saddle Index': ['exists', 'findOne'] },
      call: 'index.toArray().some(fn), index.toArray().findIndex(fn)',
      run: () => [numbers.toArray().some((n) => n > 5), numbers.toArray().findIndex((n) => n > 1)],
      gives: [true, 1],
    },
    {
      from: {
        'static-frame Index': ['iloc_searchsorted'],
        'static-frame IndexHierarchy': ['iloc_searchsorted'],
        'saddle Index': ['lsearch', 'rsearch'],
        'pandas Index': ['searchsorted'],
      },
      call: 'index.searchSorted(labels, { side })',
      note: 'The order is checked.',
      run: () => [
        numbers.searchSorted(2),
        numbers.searchSorted([2, 9], { side: 'right' }),
        grid.searchSorted([['a', 5]]),
      ],
      gives: [1, [2, 3], [2]],
    },
    {
      from: { 'static-frame Index': ['loc_searchsorted'], 'static-frame IndexHierarchy': ['loc_searchsorted'] },
      call: 'index.slice(index.searchSorted(label)).first()',
      note: 'Gives null past the end.',
      run: () => [
        ...[3, 9].map((label) => numbers.slice(numbers.searchSorted(label)).first()),
        grid.slice(grid.searchSorted('b')).first(),
      ],
      gives: [6, null, ['b', 1]],
    },
    {
      from: { 'saddle Index': ['next', 'prev'] },
      call: 'index.labelAfter(label), index.labelBefore(label)',
      note: 'They give `undefined` at the ends.',
      run: () => [letters.labelAfter('c'), letters.labelBefore('c'), letters.labelAfter('a')],
      gives: ['a', 'b', undefined],
    },
    {
      from: { 'saddle Index': ['count'] },
      call: 'index.countOf(label)',
      run: () => repeats.countOf('a'),
      gives: 3,
    },
    {
      from: { 'saddle Index': ['counts'], 'pandas Index': ['value_counts'] },
      call: 'index.counts()',
      run: () => repeats.counts().toPairs(),
      gives: [
        ['a', 3],
        ['b', 1],
      ],
    },
    {
      from: { 'saddle Index': ['isUnique', 'isContiguous'], 'pandas Index': ['is_unique', 'has_duplicates'] },
      call: 'index.isUnique, index.isContiguous',
      run: () => [repeats, repeats.head(3), letters].map((index) => [index.isUnique, index.isContiguous]),
      gives: [
        [false, false],
        [false, true],
        [true, true],
      ],
    },
    {
      from: { 'saddle Index': ['isMonotonic'], 'pandas Index': ['is_monotonic_increasing', 'is_monotonic_decreasing'] },
      call: 'index.isSorted({ descending })',
      run: () => [letters.isSorted(), numbers.isSorted(), numbers.isSorted({ descending: true })],
      gives: [false, true, false],
    },
    {
      from: { 'saddle Index': ['ord'], 'data-forge IIndex': ['getLessThan', 'getLessThanOrEqualTo', 'getGreaterThan'] },
      call: 'index.lt(label), index.le(label), index.gt(label)',
      note: 'The dtype decides the order, so there is no comparator to pass around.',
      run: () => [letters.lt('b'), letters.le('b'), letters.gt('b')].map((mask) => mask.toArray()),
      gives: [
        [false, false, true],
        [true, false, true],
        [false, true, false],
      ],
    },
    {
      from: {
        'static-frame Index': ['selectors.*'],
        'static-frame IndexHierarchy': ['loc'],
        'saddle Index': ['sliceBy'],
      },
      call: 'index.loc(selector)',
      run: () => spelt(letters.loc(['a', 'b']), numbers.loc(between(2, 6)), grid.loc(levels(all, 2))),
      gives: ['a b', '2 6', 'a2 b2'],
    },
    {
      from: {
        'static-frame IndexHierarchy': ['iloc', '__getitem__'],
        'saddle Index': ['slice', 'take'],
        'pandas Index': ['take'],
      },
      call: 'index.iloc(selector)',
      run: () => spelt(letters.iloc([2, 0]), grid.iloc(slice(0, 4, 2))),
      gives: ['a b', 'a1 b1'],
    },
    {
      from: { 'saddle Index': ['at', 'raw', 'first', 'last'] },
      call: 'index.iat(position), index.first(), index.last()',
      run: () => [letters.iat(1), letters.first(), letters.last(), letters.head(0).last()],
      gives: ['c', 'b', 'a', null],
    },
    {
      from: { 'saddle Index': ['without'], 'pandas Index': ['delete', 'drop'] },
      call: 'index.dropIloc(positions), index.dropLoc(labels)',
      run: () => spelt(letters.dropIloc([0, 2]), letters.dropLoc('c')),
      gives: ['c', 'b a'],
    },
    {
      from: {
        'static-frame Index': ['head', 'tail'],
        'static-frame IndexHierarchy': ['head', 'tail'],
        'saddle Index': ['head', 'tail'],
      },
      call: 'index.head(n), index.tail(n)',
      run: () => spelt(letters.head(2), letters.tail(1), grid.head(1), grid.tail(2)),
      gives: ['b c', 'a', 'a1', 'b1 b2'],
    },
    {
      from: { 'static-frame Index': ['sample'], 'static-frame IndexHierarchy': ['sample'] },
      call: 'index.sample(n, { seed })',
      run: () => [letters, grid].map((index: Index) => index.sample(2, { seed: 1 }).intersection(index).length),
      gives: [2, 2],
    },
  ],
} satisfies Section;
