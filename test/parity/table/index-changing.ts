import { Index, IndexHierarchy } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { grid, letters, numbers, repeats, spelt } from '../indexes.js';

export default {
  title: 'Changing and combining indexes',
  entries: [
    {
      from: {
        'static-frame Index': ['relabel'],
        'static-frame IndexHierarchy': ['relabel'],
        'saddle Index': ['map'],
        'pandas Index': ['map'],
      },
      call: 'index.relabel(labels, { level })',
      note: 'Takes a function, a `Map`, an object or a list.',
      run: () =>
        spelt(
          letters.relabel((label) => label + label),
          letters.relabel({ a: 'z' }),
          grid.relabel(new Map([[2, 5]]), { level: 1 }),
        ),
      gives: ['bb cc aa', 'b c z', 'a1 a5 b1 b5'],
    },
    {
      from: {
        'static-frame Index': ['rename'],
        'static-frame IndexHierarchy': ['rename'],
        'pandas Index': ['rename', 'set_names'],
      },
      call: 'index.rename(names)',
      run: () => [letters.rename('x').name, grid.rename(['x', 'y']).names],
      gives: ['x', ['x', 'y']],
    },
    {
      from: { 'static-frame Index': ['astype'], 'static-frame IndexHierarchy': ['astype'], 'pandas Index': ['astype'] },
      call: 'index.cast(dtype, { level })',
      run: () => [Index.from(['2024-03-01']).cast('date').dtype, grid.cast('string', { level: 1 }).first()],
      gives: ['date', ['a', '1']],
    },
    {
      from: { 'static-frame Index': ['level_add'], 'static-frame IndexHierarchy': ['level_add'] },
      call: 'index.addLevel(label, { name, position })',
      run: () => spelt(letters.addLevel('x'), grid.head(2).addLevel('x')),
      gives: ['xb xc xa', 'xa1 xa2'],
    },
    {
      from: {
        'static-frame IndexHierarchy': ['level_drop'],
        'saddle Index': ['dropLevel'],
        'pandas Index': ['droplevel'],
      },
      call: 'index.dropLevel(levels, { unique })',
      note: 'Takes the levels themselves, not a count. The default is the outermost.',
      run: () => spelt(grid.head(2).dropLevel(), grid.dropLevel(-1, { unique: false })),
      gives: ['1 2', 'a a b b'],
    },
    {
      from: { 'saddle Index': ['split'] },
      call: '[index.dropLevel(-1, { unique: false }), index.level(-1)]',
      run: () => spelt(grid.dropLevel(-1, { unique: false }), grid.level(-1)),
      gives: ['a a b b', '1 2 1 2'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['rehierarch'] },
      call: 'index.reorderLevels(order).sort()',
      note: 'Without `sort`, the rows stay where they are.',
      run: () => spelt(grid.reorderLevels([1, 0]).sort()),
      gives: ['1a 1b 2a 2b'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['flat'], 'pandas Index': ['to_flat_index'] },
      call: 'index.flatten({ separator })',
      run: () => [grid.flatten().depth, grid.flatten().first(), grid.flatten({ separator: '_' }).first()],
      gives: [1, ['a', 1], 'a_1'],
    },
    {
      from: { 'saddle Index': ['toUniqueIndex'] },
      call: 'index.numberRepeats()',
      run: () => spelt(repeats.numberRepeats()),
      gives: ['a0 a1 b0 a2'],
    },
    {
      from: {
        'static-frame Index': ['unique'],
        'static-frame IndexHierarchy': ['unique'],
        'saddle Index': ['distinct', 'uniques'],
        'pandas Index': ['unique', 'drop_duplicates'],
      },
      call: 'index.unique({ keep })',
      note: 'They come as first seen. For one level, call `level` first.',
      run: () => spelt(repeats.unique(), grid.level(1).unique()),
      gives: ['a b', '1 2'],
    },
    {
      from: {
        'static-frame Index': ['sort'],
        'static-frame IndexHierarchy': ['sort'],
        'saddle Index': ['sorted'],
        'pandas Index': ['sort_values'],
      },
      call: 'index.sort({ descending, level, key })',
      run: () => spelt(letters.sort(), numbers.sort({ key: (n) => n % 3 }), grid.sort({ descending: [true, false] })),
      gives: ['a b c', '6 1 2', 'b1 b2 a1 a2'],
    },
    {
      from: { 'saddle Index': ['argSort'], 'pandas Index': ['argsort'] },
      call: 'index.argSort()',
      run: () => letters.argSort(),
      gives: [2, 0, 1],
    },
    {
      from: { 'saddle Index': ['reversed'] },
      call: 'index.reverse()',
      run: () => spelt(letters.reverse()),
      gives: ['a c b'],
    },
    {
      from: { 'static-frame Index': ['roll'], 'static-frame IndexHierarchy': ['roll'] },
      call: 'index.roll(n)',
      run: () => spelt(letters.roll(1), grid.roll(-1)),
      gives: ['a b c', 'a2 b1 b2 a1'],
    },
    {
      from: { 'static-frame Index': ['union'], 'static-frame IndexHierarchy': ['union'], 'pandas Index': ['union'] },
      call: 'index.union(...others)',
      note: 'The result is ascending only if all of them are.',
      run: () => spelt(letters.union(['d', 'a']), numbers.union([3], [0]), grid.union([['a', 3]])),
      gives: ['b c a d', '0 1 2 3 6', 'a1 a2 a3 b1 b2'],
    },
    {
      from: {
        'static-frame Index': ['intersection'],
        'static-frame IndexHierarchy': ['intersection'],
        'pandas Index': ['intersection'],
      },
      call: 'index.intersection(...others)',
      run: () =>
        spelt(
          letters.intersection(['a', 'b']),
          grid.intersection([
            ['b', 1],
            ['c', 1],
          ]),
        ),
      gives: ['b a', 'b1'],
    },
    {
      from: {
        'static-frame Index': ['difference'],
        'static-frame IndexHierarchy': ['difference'],
        'pandas Index': ['difference'],
      },
      call: 'index.difference(...others)',
      run: () => spelt(letters.difference(['c'], ['z']), grid.difference(grid.head(3))),
      gives: ['b a', 'b2'],
    },
    {
      from: { 'pandas Index': ['symmetric_difference'] },
      call: 'index.symmetricDifference(other)',
      run: () => spelt(numbers.symmetricDifference([2, 3])),
      gives: ['1 3 6'],
    },
    {
      from: { 'saddle Index': ['concat'], 'pandas Index': ['append'] },
      call: 'index.concat(...others, { unique })',
      run: () => spelt(letters.concat(['a'], { unique: false })),
      gives: ['b c a a'],
    },
    {
      from: { 'saddle Index': ['join', 'union', 'intersect'], 'pandas Index': ['join'] },
      call: 'index.join(other, { how })',
      note: "Gives `{ index, left, right }`, with null for no position. The default is `'inner'`.",
      run: () =>
        (['left', 'full', 'inner'] as const)
          .map((how) => numbers.join([2, 3], { how }))
          .map(({ index, left, right }) => [...spelt(index), left, right]),
      gives: [
        ['1 2 6', [0, 1, 2], [null, 0, null]],
        ['1 2 3 6', [0, 1, null, 2], [null, 0, 1, null]],
        ['2', [1], [0]],
      ],
    },
    {
      from: { 'static-frame Index': ['isna', 'notna'], 'pandas Index': ['isna', 'notna'] },
      call: 'index.isNull(), index.isNotNull()',
      note: 'NaN is not missing: see `isNan`.',
      run: () => [Index.from([1, null]).isNull().toArray(), Index.from([1, null]).isNotNull().toArray()],
      gives: [
        [false, true],
        [true, false],
      ],
    },
    {
      from: { 'static-frame Index': ['dropna'], 'pandas Index': ['dropna'] },
      call: 'index.dropNulls()',
      run: () => spelt(Index.from([1, null, 0]).dropNulls()),
      gives: ['1 0'],
    },
    {
      from: { 'static-frame Index': ['fillna'], 'static-frame IndexHierarchy': ['fillna'], 'pandas Index': ['fillna'] },
      call: 'index.fillNull(label)',
      run: () =>
        spelt(
          Index.from([1, null]).fillNull(0),
          IndexHierarchy.fromTuples([
            ['a', null],
            ['a', 1],
          ]).fillNull(0),
        ),
      gives: ['1 0', 'a0 a1'],
    },
    {
      from: { 'static-frame Index': ['isfalsy', 'notfalsy'] },
      call: 'index.isFalsy(), index.isFalsy().not()',
      run: () => [Index.from([1, 0, null]).isFalsy().toArray(), Index.from(['a', '']).isFalsy().not().toArray()],
      gives: [
        [false, true, true],
        [true, false],
      ],
    },
    {
      from: { 'static-frame Index': ['dropfalsy'] },
      call: 'index.dropFalsy()',
      run: () => spelt(Index.from([1, 0, null]).dropFalsy()),
      gives: ['1'],
    },
    {
      from: { 'static-frame Index': ['fillfalsy'] },
      call: 'index.fillFalsy(label)',
      run: () => Index.from(['a', '']).fillFalsy('z').toArray(),
      gives: ['a', 'z'],
    },
  ],
} satisfies Section;
